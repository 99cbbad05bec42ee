/**
 * Event detectors. They differ only in the test that marks a sample as a possible change, which each runs on total
 * power, reactive power and every phase. What follows is shared: marks of one ramp or inrush are joined, the step is
 * measured between the medians before and after it, and a step under {@code minStep}, or one that does not last for
 * {@code hold}, is dropped.
 */
@NullMarked
package org.nilm.events.detectors;

import org.jspecify.annotations.NullMarked;
