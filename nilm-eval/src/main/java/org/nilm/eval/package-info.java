/** Runs benchmark configs from Java. */
@NullMarked
package org.nilm.eval;

import org.jspecify.annotations.NullMarked;
