/** Chooses among columns, and validates without training on the future. */
@NullMarked
package org.nilm.features.selection;

import org.jspecify.annotations.NullMarked;
