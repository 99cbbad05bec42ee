/** Scores models, arrays and events, and runs benchmarks. */
@NullMarked
package org.nilm.eval;

import org.jspecify.annotations.NullMarked;
