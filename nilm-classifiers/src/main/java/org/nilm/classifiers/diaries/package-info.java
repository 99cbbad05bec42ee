/** Tunes a model in a house that has no circuit meters, from a diary of when its appliances ran. */
@NullMarked
package org.nilm.classifiers.diaries;

import org.jspecify.annotations.NullMarked;
