/** Scores, and the plug point for metrics. */
@NullMarked
package org.nilm.eval.metrics;

import org.jspecify.annotations.NullMarked;
