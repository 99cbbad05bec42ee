package org.nilm.data.options;

import java.time.Duration;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Numbers;

/** Checks for the compact constructors of options records. Keys are spelled as in a config. */
public final class Require {
    private Require() {}

    public static void positive(String key, double value) {
        that(value > 0, key, "must be above 0, not " + Numbers.plain(value));
    }

    public static void positive(String key, Duration value) {
        that(
                !value.isNegative() && value.toMillis() > 0,
                key,
                "must be longer than 0s, not " + Durations.format(value));
    }

    public static void atLeast(String key, double value, double least) {
        that(value >= least, key, "must be at least " + Numbers.plain(least) + ", not " + Numbers.plain(value));
    }

    public static void between(String key, double value, double least, double most) {
        that(
                value >= least && value <= most,
                key,
                "must be from " + Numbers.plain(least) + " to " + Numbers.plain(most) + ", not "
                        + Numbers.plain(value));
    }

    public static void that(boolean holds, String key, String problem) {
        if (!holds) {
            throw new OptionException(key, problem);
        }
    }
}
