package org.nilm.data.internal.readings;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * How often a meter reports.
 *
 * <p>Missing rows are filled up to a limit that depends on the clock:
 *
 * <ul>
 *   <li>Regular: 1.5 periods, so a missing row is a gap; up to 5 s for periods of a second or so.
 *   <li>Irregular: Twice the 99th percentile of its steps, from 5 to 20 periods.
 * </ul>
 *
 * @param regular whether its readings keep to a grid
 * @param maxFill the longest time between two readings that is the meter's normal behaviour, and not an outage
 */
public record Cadence(Duration period, boolean regular, Duration maxFill) {
    private static final int SAMPLED_BLOCKS = 12;

    /** Loggers that aim at one reading a second skip a few now and then. */
    private static final long ALWAYS_FILLED_MILLIS = 5000;

    private static final long[] ROUND_MILLIS = LongStream.concat(
                    LongStream.of(1, 2, 5, 10, 20, 25, 40, 50, 100, 200, 250, 500),
                    LongStream.of(
                                    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 30, 60, 120, 180, 300, 600, 900, 1800,
                                    3600, 7200, 21_600, 43_200, 86_400)
                            .map(seconds -> 1000 * seconds))
            .toArray();

    /** The cadence of readings, at their stated period if there is one. A lone reading stands for a second. */
    public static Cadence of(Readings readings, @Nullable Duration stated) {
        long[] steps = sortedSteps(readings);
        if (steps.length == 0) {
            steps = new long[] {stated == null ? 1000 : stated.toMillis()};
        }
        long period = stated == null ? usualStep(steps) : stated.toMillis();
        boolean regular =
                Arrays.stream(steps).filter(step -> step % period == 0).count() >= 0.99 * steps.length;
        long longStep = steps[(int) (0.99 * (steps.length - 1))];
        long maxFill = regular ? period * 3 / 2 : Math.max(5 * period, Math.min(2 * longStep, 20 * period));
        return new Cadence(
                Duration.ofMillis(period),
                regular,
                Duration.ofMillis(Math.max(maxFill, Math.min(ALWAYS_FILLED_MILLIS, 5 * period))));
    }

    /** The step of a clock that keeps to a grid, or else a round number near the mean of those that are no outage. */
    private static long usualStep(long[] steps) {
        long median = steps[(steps.length - 1) / 2];
        if (2 * Arrays.stream(steps).filter(step -> step == median).count() >= steps.length
                && Arrays.stream(steps)
                                .filter(step -> step % median == 0 || step > 3 * median)
                                .count()
                        >= 0.9 * steps.length) {
            return median;
        }
        long bound = 3 * steps[(int) (0.75 * (steps.length - 1))];
        double mean =
                Arrays.stream(steps).filter(step -> step <= bound).average().orElseThrow();
        long shortest = steps[0];
        boolean thinned = shortest >= 10_000
                && Arrays.stream(steps).allMatch(step -> step % shortest == 0)
                && steps[steps.length / 5] == shortest;
        return thinned
                ? shortest
                : Arrays.stream(ROUND_MILLIS)
                        .boxed()
                        .min(Comparator.comparingDouble(round -> Math.abs(Math.log(round / mean))))
                        .orElseThrow();
    }

    private static long[] sortedSteps(Readings readings) {
        List<ReadingsBlock> blocks = readings.blocks();
        int sampled = Math.min(SAMPLED_BLOCKS, blocks.size());
        LongStream.Builder steps = LongStream.builder();
        for (int i = 0; i < sampled; i++) {
            int index = (int) ((long) i * blocks.size() / sampled);
            long[] times = readings.times(blocks.get(index));
            for (int row = 1; row < times.length; row++) {
                steps.add(times[row] - times[row - 1]);
            }
            if (index > 0) {
                steps.add(times[0] - blocks.get(index - 1).last());
            }
        }
        long[] sorted = steps.build().toArray();
        Arrays.sort(sorted);
        return sorted;
    }
}
