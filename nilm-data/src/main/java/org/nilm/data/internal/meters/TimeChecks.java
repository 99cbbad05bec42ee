package org.nilm.data.internal.meters;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.TimeRange;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.internal.readings.Strays;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Words;

/** What every timed table goes through: stray times are dropped, the span is bounded, and disorder is reported. */
public final class TimeChecks {
    private static final long MOST_SAMPLES = 2_000_000_000L;
    private static final long SAMPLES_ALWAYS_ALLOWED = 10_000_000;
    private static final long SAMPLES_PER_READING = 200;

    private TimeChecks() {}

    /** The columns without their stray times. Duplicates and disorder, which reading has mended, are noted too. */
    public static List<Column> withoutStrays(List<Column> columns, ReaderNotes notes) {
        report(columns, Readings::duplicates, "Duplicate timestamps, merged by their mean", notes);
        report(columns, Readings::unordered, "Rows out of time order, now sorted", notes);
        return columns.stream().map(column -> withoutStrays(column, notes)).toList();
    }

    /** The span of some meters, on the first one's clock. It is refused if nearly all of its grid would be empty. */
    public static TimeRange span(List<Meter> meters) {
        Meter lead = meters.get(0);
        Instant from = meters.stream()
                .map(meter -> meter.span().from())
                .min(Comparator.naturalOrder())
                .orElseThrow();
        Instant to = meters.stream()
                .map(meter -> meter.span().to())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Duration period = lead.cadence().period();
        long samples = Duration.between(from, to).dividedBy(period);
        long readings = meters.stream()
                .mapToLong(meter -> meter.readings().size())
                .max()
                .orElseThrow();
        if (samples > Math.min(MOST_SAMPLES, Math.max(SAMPLES_ALWAYS_ALLOWED, SAMPLES_PER_READING * readings))) {
            throw new InputException(lead.column().file() + ": " + Words.count(readings, "reading") + " about "
                    + Durations.format(period) + " apart are spread from " + from + " to " + to + ". That is " + samples
                    + " samples, past the limit of " + SAMPLES_PER_READING + " for each reading and " + MOST_SAMPLES
                    + " in all. Correct or remove the rows with wrong times, or set a longer "
                    + Words.option("row-period") + ".");
        }
        return Grid.covering(new TimeRange(from, to), period, lead.span().from())
                .range();
    }

    private static Column withoutStrays(Column column, ReaderNotes notes) {
        Readings all = column.readings();
        Readings kept = Strays.removedFrom(all);
        if (kept.size() < all.size()) {
            Instant furthest = Instant.ofEpochMilli(kept.first() > all.first() ? all.first() : all.last());
            notes.add(
                    "Dropped " + Words.count(all.size() - kept.size(), "stray timestamp")
                            + " far from the rest, such as " + furthest + ", in",
                    column.title());
        }
        return column.withReadings(kept);
    }

    private static void report(
            List<Column> columns, ToLongFunction<Readings> count, String opening, ReaderNotes notes) {
        boolean oneTable = columns.stream()
                        .map(column -> List.of(column.file(), count.applyAsLong(column.readings())))
                        .distinct()
                        .count()
                == 1;
        for (Column column : columns) {
            long found = count.applyAsLong(column.readings());
            if (found > 0) {
                notes.add(opening, oneTable ? Long.toString(found) : found + " in " + column.title());
            }
        }
    }
}
