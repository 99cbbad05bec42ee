package org.nilm.data.internal.hemstoec;

import java.nio.ByteBuffer;
import java.util.function.IntPredicate;

/**
 * When one device's readings were taken, as runs of consecutive rows in rising time. Most runs have a constant step, so
 * a month takes kilobytes. Rows whose stamps cannot be used are in no run. It is a view of what {@link ClockBuilder}
 * wrote: a header, the runs, and the offsets of the readings in uneven runs.
 */
final class Clock {
    /** The numbers in the header. */
    enum Field {
        NAME,
        COLUMN,
        PERIOD,
        RUNS,
        READINGS,
        /** Stamps that do not advance. */
        REPEATED,
        /** Stamps that are no date, are far from their neighbours, or do not exist in the time zone. */
        INVALID,
        /** Steps that leave out seven seconds or more. */
        JUMPS,
        /** Steps back by about an hour, as when summer time ends. */
        HOURS_BACK,
        /** Steps over exactly the hour that Portugal skips when summer time begins. */
        HOURS_SKIPPED
    }

    static final int HEADER_BYTES = 4 * Field.values().length;
    static final int RUN_BYTES = 24;

    private final ByteBuffer bytes;
    private final int runs;

    Clock(ByteBuffer bytes) {
        this.bytes = bytes;
        this.runs = get(Field.RUNS);
    }

    int get(Field field) {
        return bytes.getInt(4 * field.ordinal());
    }

    int runs() {
        return runs;
    }

    long period() {
        return get(Field.PERIOD);
    }

    long first() {
        return start(0);
    }

    long last() {
        return end(runs - 1);
    }

    long start(int run) {
        return bytes.getLong(HEADER_BYTES + RUN_BYTES * run);
    }

    long end(int run) {
        return time(run, length(run) - 1);
    }

    int row(int run) {
        return bytes.getInt(HEADER_BYTES + RUN_BYTES * run + 8);
    }

    int length(int run) {
        return bytes.getInt(HEADER_BYTES + RUN_BYTES * run + 12);
    }

    /** The milliseconds between a run's readings, or 0 if they are uneven. */
    int step(int run) {
        return bytes.getInt(HEADER_BYTES + RUN_BYTES * run + 16);
    }

    long time(int run, int index) {
        int step = step(run);
        if (step > 0) {
            return start(run) + (long) index * step;
        }
        int firstOffset = bytes.getInt(HEADER_BYTES + RUN_BYTES * run + 20);
        return start(run) + bytes.getInt(HEADER_BYTES + RUN_BYTES * runs + 4 * (firstOffset + index));
    }

    /** The first run that ends at or after a time. */
    int runReaching(long time) {
        return firstWhere(runs, run -> end(run) >= time);
    }

    /** How many of a run's readings come before a time. */
    int countBefore(int run, long time) {
        if (time <= start(run) || time > end(run)) {
            return time <= start(run) ? 0 : length(run);
        }
        return firstWhere(length(run), index -> time(run, index) >= time);
    }

    private static int firstWhere(int size, IntPredicate holds) {
        int low = 0;
        for (int high = size; low < high; ) {
            int middle = (low + high) >>> 1;
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
