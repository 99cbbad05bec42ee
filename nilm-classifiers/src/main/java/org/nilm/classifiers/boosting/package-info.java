/** A pipeline of boosted trees over windows of the mains. */
@NullMarked
package org.nilm.classifiers.boosting;

import org.jspecify.annotations.NullMarked;
