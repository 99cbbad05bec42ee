/** Published networks that map a window of mains to a window of one target, and the training that they share. */
@NullMarked
package org.nilm.classifiers.internal.reference;

import org.jspecify.annotations.NullMarked;
