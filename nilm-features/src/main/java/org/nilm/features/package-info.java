/** The plug point for describing events by named columns. */
@NullMarked
package org.nilm.features;

import org.jspecify.annotations.NullMarked;
