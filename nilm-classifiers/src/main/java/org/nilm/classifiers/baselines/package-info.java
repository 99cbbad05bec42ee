/** Pipelines that ignore the mains. A method that does not beat them has learnt nothing. */
@NullMarked
package org.nilm.classifiers.baselines;

import org.jspecify.annotations.NullMarked;
