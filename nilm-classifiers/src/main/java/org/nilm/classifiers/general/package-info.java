/** The built-in model, which needs no training, and the job that makes it. */
@NullMarked
package org.nilm.classifiers.general;

import org.jspecify.annotations.NullMarked;
