/**
 * What nilm's other modules need of this one, here and in the packages below. It is not promised to users, and may
 * change in any release.
 */
@NullMarked
package org.nilm.classifiers.support;

import org.jspecify.annotations.NullMarked;
