/** The plug point for data formats. */
@NullMarked
package org.nilm.data.formats;

import org.jspecify.annotations.NullMarked;
