/** The entry point of the command line. */
@NullMarked
package org.nilm.cli;

import org.jspecify.annotations.NullMarked;
