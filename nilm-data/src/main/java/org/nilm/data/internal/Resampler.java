package org.nilm.data.internal;

import java.time.Duration;
import java.util.Arrays;
import org.nilm.data.Grid;
import org.nilm.data.Series;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.reading.ReadOptions.Aggregate;
import org.nilm.data.support.reading.ReadOptions.Fill;

/**
 * Puts one channel's irregular readings on a grid as they stream past, in time order.
 *
 * <p>An interval with readings aggregates those that are not NaN. An interval with none is filled if the readings on
 * its two sides are numbers at most {@code maxFill} apart, or if it starts within the {@code readingPeriod} that the
 * reading before it stands for. Everything else is a gap.
 */
public final class Resampler {
    /** The choices of resampling, settled for one channel. */
    public record Rule(Aggregate aggregate, Fill fill, Duration readingPeriod, Duration maxFill) {
        public static Rule of(ReadOptions options, Duration readingPeriod, Duration defaultMaxFill) {
            Duration maxFill = options.maxFill();
            return new Rule(
                    options.aggregate(), options.fill(), readingPeriod, maxFill == null ? defaultMaxFill : maxFill);
        }

        /** How far outside a grid a reading can lie and still matter to it. Readers feed at least this margin. */
        public long marginMillis() {
            return Math.max(readingPeriod.toMillis(), maxFill.toMillis());
        }
    }

    private final Rule rule;
    private final long start;
    private final long period;
    private final float[] samples;

    private long interval;
    private long intervalEnd = Long.MIN_VALUE;
    private long lastTime;
    private float lastValue = Float.NaN;
    private int count;
    private double sum;
    private float[] held = new float[0];

    public Resampler(Grid grid, Rule rule) {
        this.rule = rule;
        this.start = grid.start().toEpochMilli();
        this.period = grid.period().toMillis();
        this.samples = Series.missing(grid).values();
    }

    /** Takes the next reading. NaN says that the meter reported no value then. */
    public void add(long epochMillis, float value) {
        if (epochMillis >= intervalEnd) {
            closeInterval();
            boolean adjacent = epochMillis < intervalEnd + period;
            long next = adjacent ? interval + 1 : Math.floorDiv(epochMillis - start, period);
            if (!adjacent) {
                fillUpTo(next, epochMillis, value);
            }
            interval = next;
            intervalEnd = start + (next + 1) * period;
        }
        lastTime = epochMillis;
        lastValue = value;
        if (!Float.isNaN(value)) {
            if (rule.aggregate() != Aggregate.MEAN) {
                hold(value);
            }
            sum += value;
            count++;
        }
    }

    /** The array being filled, for a reader that computes whole intervals itself, after adding the reading that follows them. */
    public float[] samples() {
        return samples;
    }

    public float[] finish() {
        closeInterval();
        fillUpTo(samples.length, lastTime, Float.NaN);
        return samples;
    }

    private void hold(float value) {
        if (count == held.length) {
            held = Arrays.copyOf(held, 2 * count + 16);
        }
        held[count] = value;
    }

    private void closeInterval() {
        if (count > 0 && interval >= 0 && interval < samples.length) {
            samples[(int) interval] = aggregate();
        }
        count = 0;
        sum = 0;
    }

    private float aggregate() {
        if (rule.aggregate() == Aggregate.MEDIAN || rule.aggregate() == Aggregate.MAX) {
            Arrays.sort(held, 0, count);
        }
        return switch (rule.aggregate()) {
            case MEAN -> (float) (sum / count);
            case MEDIAN -> (held[(count - 1) / 2] + held[count / 2]) / 2;
            case FIRST -> held[0];
            case LAST, MAX -> held[count - 1];
        };
    }

    private void fillUpTo(long next, long nextTime, float nextValue) {
        if (rule.fill() == Fill.NONE || Float.isNaN(lastValue)) {
            return;
        }
        boolean bridged =
                !Float.isNaN(nextValue) && nextTime - lastTime <= rule.maxFill().toMillis();
        long until = bridged ? nextTime : lastTime + rule.readingPeriod().toMillis();
        boolean linear =
                rule.fill() == Fill.LINEAR && !Float.isNaN(nextValue) && nextTime - lastTime <= rule.marginMillis();
        for (long i = Math.max(0, interval + 1); i < Math.min(next, samples.length); i++) {
            long time = start + i * period;
            // A reading that came late in its own interval must not spill into the start of a gap.
            if (!bridged && time + period / 2 >= until) {
                break;
            }
            double share = linear ? (double) (time - lastTime) / (nextTime - lastTime) : 0;
            samples[(int) i] = linear ? (float) (lastValue + share * (nextValue - lastValue)) : lastValue;
        }
    }
}
