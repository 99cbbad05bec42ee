package org.nilm.data.internal.meters;

import java.util.OptionalDouble;
import org.nilm.data.internal.readings.Readings;

/** What a channel's values look like, for telling units and counters apart. */
final class Profile implements Readings.Sink {
    /** No house draws this many kilowatts. */
    static final double WATTS_FOR_SURE = 60;

    private long count;
    private long large;
    private double sum;
    private boolean fractions;
    private long rises;
    private long falls;
    private double risen;
    private double previous = Double.NaN;

    /** The two lowest and the two highest different values. */
    private double lowest = Double.POSITIVE_INFINITY;

    private double nextLowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private double nextHighest = Double.NEGATIVE_INFINITY;

    private Profile() {}

    static Profile of(Readings readings) {
        Profile profile = new Profile();
        readings.scan(profile);
        return profile;
    }

    @Override
    public void add(long millis, double value) {
        if (Double.isNaN(value)) {
            return;
        }
        count++;
        large += Math.abs(value) > WATTS_FOR_SURE ? 1 : 0;
        sum += Math.abs(value);
        fractions |= value != Math.rint(value);
        rises += value > previous ? 1 : 0;
        falls += value < previous ? 1 : 0;
        risen += value > previous && previous > 0 ? value - previous : 0;
        previous = value;
        if (value < nextLowest && value != lowest) {
            nextLowest = Math.max(lowest, value);
            lowest = Math.min(lowest, value);
        }
        if (value > nextHighest && value != highest) {
            nextHighest = Math.min(highest, value);
            highest = Math.max(highest, value);
        }
    }

    double lowest() {
        return lowest;
    }

    double highest() {
        return highest;
    }

    double sizes() {
        return sum;
    }

    /** The lowest value, if it alone is negative. */
    OptionalDouble loneLow() {
        return lowest < 0 && nextLowest >= 0 && Double.isFinite(nextLowest)
                ? OptionalDouble.of(lowest)
                : OptionalDouble.empty();
    }

    double nextLowest() {
        return nextLowest;
    }

    /** The highest value, if it is more than twice any other. */
    OptionalDouble loneHigh() {
        return highest > 2 * nextHighest && Double.isFinite(nextHighest)
                ? OptionalDouble.of(highest)
                : OptionalDouble.empty();
    }

    /** Whether it creeps upwards as only a counter does, and not as a short ramp of power might. */
    boolean creeps() {
        return falls == 0
                && rises >= 10
                && 2 * risen < meanSize()
                && (fractions ? meanSize() > 1000 || rises >= 20 : meanSize() > 25_000);
    }

    double meanSize() {
        return sum / count;
    }

    boolean mayBeKilowatts() {
        return fractions && meanSize() < WATTS_FOR_SURE / 4 && large <= count / 1000;
    }

    /** Whether the values rise, apart from a reset now and then. */
    boolean counts() {
        return rises > 8 * falls && (rises > 1 || 100 * risen < meanSize());
    }

    /** Whether nothing speaks against a counter that stands still for most of the time. */
    boolean mayCount() {
        return falls == 0 || rises > 2 * falls;
    }

    boolean onlyRises() {
        return falls == 0 && rises >= 100;
    }

    /** The sum of a counter's steps. */
    double risen() {
        return risen;
    }
}
