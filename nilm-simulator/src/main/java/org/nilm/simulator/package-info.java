/** Simulated houses in the layout of the HEMStoEC data set. */
@NullMarked
package org.nilm.simulator;

import org.jspecify.annotations.NullMarked;
