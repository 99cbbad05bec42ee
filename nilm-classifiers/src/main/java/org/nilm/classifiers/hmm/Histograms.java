package org.nilm.classifiers.hmm;

import java.util.Arrays;
import org.nilm.data.State;

/** Smoothing and scaling of counts in bins. */
final class Histograms {
    /** Keeps weights from 0, where no path could recover, and from the denormal numbers that processors are slow on. */
    static final double TINY = 1e-60;

    private Histograms() {}

    /** Scales weights, in place, to sum to 1. */
    static void normalise(double[] weights) {
        double sum = 0;
        for (double weight : weights) {
            sum += weight;
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] = weights[i] / sum + TINY;
        }
    }

    /** Adds the counts {@code from} up to {@code to}, each spread as a bell some bins wide, to the same bins of a sum. */
    static void addBlurred(double[] counts, int from, int to, double width, double weight, double[] sum) {
        double[] bell = new double[(int) Math.ceil(4 * width) + 1];
        Arrays.setAll(bell, distance -> Math.exp(-0.5 * distance * distance / (width * width)));
        double scale = weight / (2 * Arrays.stream(bell).sum() - 1);
        for (int bin = from; bin < to; bin++) {
            int end = counts[bin] == 0 ? from : Math.min(to, bin + bell.length);
            for (int near = Math.max(from, bin - bell.length + 1); near < end; near++) {
                sum[near] += scale * counts[bin] * bell[Math.abs(near - bin)];
            }
        }
    }

    static double[] blurred(double[] counts, double width) {
        double[] sum = new double[counts.length];
        addBlurred(counts, 0, counts.length, width, 1, sum);
        return sum;
    }

    /** Shares that sum to 1, after a number of imagined counts is spread evenly. */
    static double[] shares(double[] counts, double imagined) {
        double total = Arrays.stream(counts).sum() + imagined;
        return Arrays.stream(counts)
                .map(count -> (count + imagined / counts.length) / total)
                .toArray();
    }

    /** A stored array, refused unless it has the length expected and no negative or missing value. */
    static double[] load(State state, String name, int length) {
        double[] values = state.doubles(name);
        if (values.length != length || !Arrays.stream(values).allMatch(value -> value >= 0 && Double.isFinite(value))) {
            throw new IllegalStateException("the array '" + name + "' has the wrong length or an impossible value");
        }
        return values;
    }
}
