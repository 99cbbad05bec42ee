package org.nilm.data;

import java.time.Duration;
import java.time.Instant;

/** The instants from {@code from} up to, but not including, {@code to}. */
public record TimeRange(Instant from, Instant to) {
    public TimeRange {
        if (to.isBefore(from)) {
            throw new IllegalArgumentException("A range cannot end (" + to + ") before it starts (" + from + ")");
        }
    }

    public Duration length() {
        return Duration.between(from, to);
    }

    public boolean isEmpty() {
        return from.equals(to);
    }

    /** The instants in both ranges; an empty range if there are none. */
    public TimeRange intersection(TimeRange other) {
        Instant start = from.isAfter(other.from) ? from : other.from;
        Instant end = to.isBefore(other.to) ? to : other.to;
        return new TimeRange(start, end.isBefore(start) ? start : end);
    }

    @Override
    public String toString() {
        return from + " to " + to;
    }
}
