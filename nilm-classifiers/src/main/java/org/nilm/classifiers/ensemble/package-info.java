/** A pipeline that blends others. */
@NullMarked
package org.nilm.classifiers.ensemble;

import org.jspecify.annotations.NullMarked;
