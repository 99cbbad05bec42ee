package org.nilm.classifiers.hmm;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nilm.data.Target;
import org.nilm.data.targets.Thresholds;

/**
 * Learns how many power levels a circuit has, and their watts. Level 0 is rest, which need not be 0 W.
 *
 * <p>Levels come from exact one-dimensional k-means on the logarithm of power. Levels are added until the readings lie
 * within about 20 % of theirs, so a constant load gets one and a washer five or six. Several training houses are
 * pooled.
 */
final class LevelLearner {
    private static final double EMPHASIS = 0.5;

    /** Levels are added until the power deviates from its level by no more than this share. */
    private static final double TOLERANCE = 0.2;

    private static final double REST_QUANTILE = 0.05;

    private LevelLearner() {}

    /** @param series the circuit's power, NaN where it was not measured */
    static Bands learn(List<float[]> series, Target target, int most) {
        return learn(
                series, Thresholds.riseAboveRest(target), running -> Bands.fit(running, EMPHASIS, TOLERANCE, most - 1));
    }

    /** @param rise the watts above its lowest from which a load runs */
    static Bands learn(List<float[]> series, double rise, Function<double[], Bands> cluster) {
        double[] sorted = series.stream()
                .flatMapToDouble(values -> IntStream.range(0, values.length).mapToDouble(i -> values[i]))
                .filter(Double::isFinite)
                .map(watts -> Math.max(0, watts))
                .toArray();
        Arrays.sort(sorted);
        if (sorted.length == 0) {
            return new Bands(new double[0], new double[] {0});
        }
        double on = sorted[(int) (REST_QUANTILE * sorted.length)] + rise;
        double[] running = Arrays.stream(sorted).filter(watts -> watts >= on).toArray();
        double rest = sorted[(sorted.length - running.length) / 2];
        if (running.length == 0) {
            return new Bands(new double[0], new double[] {rest});
        }
        Bands bands = cluster.apply(running);
        return new Bands(prepend(on, bands.limits()), prepend(rest, bands.medians()));
    }

    private static double[] prepend(double first, double[] others) {
        return DoubleStream.concat(DoubleStream.of(first), Arrays.stream(others))
                .toArray();
    }
}
