/** The checks that a metric must pass. */
@NullMarked
package org.nilm.eval.contract;

import org.jspecify.annotations.NullMarked;
