/** Feature sets, which describe each event by named columns. Any of them can be combined in an event pipeline. */
@NullMarked
package org.nilm.features.sets;

import org.jspecify.annotations.NullMarked;
