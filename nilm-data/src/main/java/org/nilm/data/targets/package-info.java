/** What is estimated and where: ranges of houses, targets, channels, and what "on" means. */
@NullMarked
package org.nilm.data.targets;

import org.jspecify.annotations.NullMarked;
