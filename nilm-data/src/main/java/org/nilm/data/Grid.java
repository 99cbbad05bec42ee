package org.nilm.data;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.nilm.data.support.Durations;

/** A regular clock: {@code size} intervals of one {@code period}, each stamped with its start. */
public record Grid(Instant start, Duration period, int size) {
    public Grid {
        if (period.toMillis() <= 0 || size < 0) {
            throw new IllegalArgumentException("A grid cannot have " + size + " intervals of " + period);
        }
    }

    /** The fewest intervals that cover a range, with boundaries a whole number of periods from {@code anchor}. */
    public static Grid covering(TimeRange range, Duration period, Instant anchor) {
        long step = period.toMillis();
        long from = range.from().toEpochMilli();
        long first = from - Math.floorMod(from - anchor.toEpochMilli(), step);
        long size = range.isEmpty() ? 0 : (range.to().toEpochMilli() - first + step - 1) / step;
        if (size > Integer.MAX_VALUE - 8) {
            throw new InputException(range + " holds " + size + " samples of " + Durations.format(period)
                    + ", more than a series can. Choose a longer period or a shorter range.");
        }
        return new Grid(Instant.ofEpochMilli(first), period, (int) size);
    }

    public long millisAt(int index) {
        return start.toEpochMilli() + index * period.toMillis();
    }

    public Instant timeAt(int index) {
        return Instant.ofEpochMilli(millisAt(index));
    }

    /** The interval that holds an instant. It is negative, or at least {@code size}, outside the grid. */
    public long indexOf(Instant time) {
        return Math.floorDiv(time.toEpochMilli() - start.toEpochMilli(), period.toMillis());
    }

    public TimeRange range() {
        return new TimeRange(start, timeAt(size));
    }

    public double periodSeconds() {
        return period.toMillis() / 1000.0;
    }

    /** The whole number of samples nearest to a duration, and at least one. */
    public int samples(Duration duration) {
        return Durations.samples(duration, period);
    }

    /** The intervals {@code from} up to {@code to} of the same clock. They may lie outside this grid. */
    public Grid slice(int from, int to) {
        return new Grid(timeAt(from), period, to - from);
    }

    /** Consecutive pieces of at most {@code samples} intervals. */
    public List<Grid> chunks(int samples) {
        List<Grid> chunks = new ArrayList<>();
        for (long from = 0; from < size; from += samples) {
            chunks.add(slice((int) from, (int) Math.min(size, from + samples)));
        }
        return chunks;
    }
}
