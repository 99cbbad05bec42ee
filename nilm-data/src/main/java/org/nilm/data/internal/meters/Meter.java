package org.nilm.data.internal.meters;

import java.time.Duration;
import java.time.Instant;
import org.nilm.data.Grid;
import org.nilm.data.TimeRange;
import org.nilm.data.internal.Resampler;
import org.nilm.data.internal.readings.Cadence;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.internal.readings.ReadingsWriter;
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.data.support.reading.ReadOptions;

/**
 * One channel's readings with all that it takes to put them on a grid.
 *
 * @param scale what turns a stored value into watts, or into the channel's own unit
 * @param ceiling the size of a scaled value above which it is a gap
 * @param held whether each value holds until the next one, so that a sample is their mean over time
 */
public record Meter(
        Column column,
        Readings readings,
        Cadence cadence,
        Resampler.Rule rule,
        double scale,
        double ceiling,
        boolean held) {

    /** A state that has not changed for longer than this is taken for a logger that stopped. */
    private static final Duration LONGEST_HOLD = Duration.ofDays(7);

    /** A column's values as they are. */
    public static Meter of(Column given, ReadOptions options) {
        Column column = given.atStarts(options.csv().rowPeriod());
        Cadence cadence = Cadence.of(column.readings(), options.csv().rowPeriod());
        Duration maxFill = column.onChange() ? LONGEST_HOLD : cadence.maxFill();
        Resampler.Rule rule = Resampler.Rule.of(options, cadence.period(), maxFill);
        return new Meter(column, column.readings(), cadence, rule, 1, Double.MAX_VALUE, column.onChange());
    }

    Meter times(double factor) {
        return new Meter(column, readings, cadence, rule, scale * factor, ceiling, held);
    }

    Meter below(double limit) {
        return new Meter(column, readings, cadence, rule, scale, limit, held);
    }

    /** A counter holds at its time whatever the table's other values do, so its times are never moved. */
    static Meter ofCounter(Column column, ReadOptions options) {
        return of(column.stampedAt(CsvOptions.Stamps.START), options).differenced();
    }

    /** The power of energy that is given in Wh for the period that starts at each reading. */
    Meter perInterval() {
        return times(3.6e6 / cadence.period().toMillis());
    }

    /** The same where the period changes part-way. */
    Meter perInterval(Intervals intervals) {
        Resampler.Rule holding =
                new Resampler.Rule(rule.aggregate(), rule.fill(), cadence.period(), intervals.longestHold());
        return new Meter(column, intervals.powers(), cadence, holding, scale, ceiling, true);
    }

    /** The power of a counter in Wh. The steps into and out of a fall are gaps: it was reset, or dropped out. */
    private Meter differenced() {
        ReadingsWriter rates = readings.writer();
        readings.scan(new Readings.Sink() {
            private long previousTime;
            private double previous = Double.NaN;
            private double beforeFall = Double.NaN;

            @Override
            public void add(long millis, double value) {
                if (Double.isNaN(value)) {
                    return;
                }
                if (!Double.isNaN(previous)) {
                    boolean broken = value < previous || value >= beforeFall;
                    beforeFall = value < previous ? previous : broken || value > previous ? Double.NaN : beforeFall;
                    rates.add(previousTime, broken ? Double.NaN : (value - previous) * 3.6e6 / (millis - previousTime));
                }
                previousTime = millis;
                previous = value;
            }
        });
        long[] lastKnown = {readings.last()};
        readings.scan((millis, value) -> lastKnown[0] = Double.isNaN(value) ? lastKnown[0] : millis);
        rates.add(lastKnown[0], Double.NaN);
        return new Meter(column, rates.finish().get(0), cadence, rule, scale, ceiling, true);
    }

    /** From the first reading, or the start of the period that it falls in, to the end of the last one's period. */
    public TimeRange span() {
        long period = cadence.period().toMillis();
        long first = readings.first();
        long from = cadence.regular() ? first : first - Math.floorMod(first, period);
        boolean counter = held && !readings.equals(column.readings());
        long last = counter ? Math.max(first, readings.last() - 1) : readings.last();
        return new TimeRange(
                Instant.ofEpochMilli(from), Instant.ofEpochMilli(from + ((last - from) / period + 1) * period));
    }

    public float[] read(Grid grid) {
        return read(grid, Outages.NONE);
    }

    float[] read(Grid grid, Outages outages) {
        long from = grid.millisAt(0);
        long to = grid.millisAt(grid.size());
        if (held) {
            TimeWeighted means = new TimeWeighted(grid, rule.maxFill().toMillis());
            readings.scan(from, to, (millis, value) -> means.add(millis, scaled(value)));
            return means.finish(column.onChange());
        }
        Resampler resampler = new Resampler(grid, rule);
        boolean masked = outages.concern(column.file());
        readings.scan(
                from,
                to,
                (millis, value) -> resampler.add(
                        millis, masked && value == 0 && outages.contain(millis) ? Float.NaN : scaled(value)));
        return resampler.finish();
    }

    private float scaled(double value) {
        double scaled = value * scale;
        return Math.abs(scaled) > ceiling ? Float.NaN : (float) scaled;
    }
}
