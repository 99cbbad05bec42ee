/** The event pipeline: a detector, feature sets and a classifier. */
@NullMarked
package org.nilm.classifiers.events;

import org.jspecify.annotations.NullMarked;
