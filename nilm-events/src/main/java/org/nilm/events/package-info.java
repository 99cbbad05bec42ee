/** Switching events, and the plug point for their detectors. */
@NullMarked
package org.nilm.events;

import org.jspecify.annotations.NullMarked;
