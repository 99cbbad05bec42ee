/**
 * Pipelines that describe each target as a few power levels: a factorial hidden Markov model, and combinatorial
 * optimisation.
 */
@NullMarked
package org.nilm.classifiers.hmm;

import org.jspecify.annotations.NullMarked;
