package org.nilm.data.internal.hemstoec;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.nilm.data.TimeRange;

/**
 * The part of a signal that one file holds. Times are in milliseconds.
 *
 * @param shift what is added to the clock's stamps to make them the starts of their intervals
 * @param first the time of the first reading that counts
 */
record SignalPart(
        DeviceSignal signal,
        DataFile file,
        Contents.Variable variable,
        int column,
        int clockColumn,
        long period,
        long shift,
        long first,
        long last) {
    SignalPart startingAt(long time) {
        return new SignalPart(signal, file, variable, column, clockColumn, period, shift, Math.max(first, time), last);
    }

    Clock clock() {
        return requireNonNull(
                requireNonNull(file.decoder().clocks().get(variable.clock())).get(clockColumn));
    }

    DeviceValues values() {
        return file.decoder().columns(variable).get(column);
    }

    PowerUnit unit() {
        return file.unit(variable);
    }

    /** The share of the readings that are clearly negative power. */
    double exporting() {
        return file.decoder().surveys(variable).get(column).exporting(unit());
    }

    TimeRange range() {
        return new TimeRange(Instant.ofEpochMilli(first), Instant.ofEpochMilli(last + period));
    }
}
