/** How components declare their options, and how they are found by name. */
@NullMarked
package org.nilm.data.options;

import org.jspecify.annotations.NullMarked;
