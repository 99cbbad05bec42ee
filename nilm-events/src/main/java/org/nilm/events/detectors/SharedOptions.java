package org.nilm.events.detectors;

import java.time.Duration;

/** The options that all built-in detectors share. */
final class SharedOptions {
    static final double MIN_STEP = 50;
    static final String MIN_STEP_HELP = "The smallest step that is an event, in W or var";
    static final Duration HOLD = Duration.ofSeconds(9);
    static final String HOLD_HELP = "How long a level must last; changes closer together are one event";

    private SharedOptions() {}
}
