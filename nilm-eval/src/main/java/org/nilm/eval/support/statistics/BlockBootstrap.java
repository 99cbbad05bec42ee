package org.nilm.eval.support.statistics;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** The circular block bootstrap over days. Neighbouring days are drawn together, since habits and weather tie them. */
public final class BlockBootstrap {
    public static final int RESAMPLES = 2000;
    public static final int MIN_DAYS = 3;

    /** From so many houses on, intervals are over the choice of houses. */
    public static final int MIN_HOUSES = 5;

    private BlockBootstrap() {}

    /** A 95 % percentile interval. */
    public record Interval(double low, double high) {}

    /** The cube root of the number of days, the usual rate for estimating a variance. */
    static int blockLength(int days) {
        return Math.max(1, (int) Math.round(Math.cbrt(days)));
    }

    /**
     * The interval of a statistic. Draws depend on the numbers of days alone, so every pipeline of a task meets the same.
     *
     * @param days the number of days in each house; houses are resampled independently
     * @param statistic of how often each day of each house was drawn
     * @return nothing if a house has too few days
     */
    public static Optional<Interval> interval(int[] days, ToDoubleFunction<int[][]> statistic) {
        if (days.length == 0 || Arrays.stream(days).anyMatch(count -> count < MIN_DAYS)) {
            return Optional.empty();
        }
        return percentiles(random -> statistic.applyAsDouble(Arrays.stream(days)
                .mapToObj(count -> draw(count, blockLength(count), random))
                .toArray(int[][]::new)));
    }

    /** The interval of a statistic of how often each house was drawn. Houses are independent, so they are drawn singly. */
    public static Optional<Interval> overHouses(int houses, ToDoubleFunction<int[]> statistic) {
        return percentiles(random -> statistic.applyAsDouble(draw(houses, 1, random)));
    }

    private static Optional<Interval> percentiles(ToDoubleFunction<SplittableRandom> resample) {
        SplittableRandom random = new SplittableRandom(1);
        double[] values = new double[RESAMPLES];
        Arrays.setAll(values, unused -> resample.applyAsDouble(random));
        double[] defined = Arrays.stream(values).filter(Double::isFinite).toArray();
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        return defined.length == 0
                ? Optional.empty()
                : Optional.of(new Interval(percentile.evaluate(defined, 2.5), percentile.evaluate(defined, 97.5)));
    }

    private static int[] draw(int days, int length, SplittableRandom random) {
        int[] counts = new int[days];

        int start = 0;
        for (int drawn = 0; drawn < days; drawn++) {
            if (drawn % length == 0) {
                start = random.nextInt(days);
            }
            counts[(start + drawn % length) % days]++;
        }
        return counts;
    }
}
