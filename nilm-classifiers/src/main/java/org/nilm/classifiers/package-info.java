/** The plug points for classifiers and whole-signal models. {@link org.nilm.classifiers.TrainedModel} trains, stores and applies one. */
@NullMarked
package org.nilm.classifiers;

import org.jspecify.annotations.NullMarked;
