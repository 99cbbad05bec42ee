/** Houses and their series on a UTC clock, in watts, with NaN in gaps. Start at {@link org.nilm.data.DataSet}. */
@NullMarked
package org.nilm.data;

import org.jspecify.annotations.NullMarked;
