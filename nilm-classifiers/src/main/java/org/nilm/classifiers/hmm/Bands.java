package org.nilm.classifiers.hmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;

/** Consecutive ranges of a number, each with its median. Band {@code i} ends where {@code limits[i]} starts. */
record Bands(double[] limits, double[] medians) {
    private static final int CELLS = 128;

    int count() {
        return medians.length;
    }

    int of(double value) {
        int band = 0;
        while (band < limits.length && value >= limits[band]) {
            band++;
        }
        return band;
    }

    /**
     * The fewest bands within which the logarithm of the values deviates by no more than a tolerance. The cuts are
     * those of k-means, which dynamic programming solves exactly in one dimension.
     *
     * @param values positive, and at least one
     * @param emphasis a value weighs as its own power of this, so that rare large values get a band
     */
    static Bands fit(double[] values, double emphasis, double tolerance, int most) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        Cells cells = new Cells(sorted, emphasis);
        double[] cost = new double[CELLS + 1];
        Arrays.setAll(cost, end -> cells.scatter(0, end));
        List<int[]> lastCuts = new ArrayList<>();
        while (lastCuts.size() + 1 < most && cost[CELLS] > tolerance * tolerance * cells.weight[CELLS]) {
            int[] lastCut = new int[CELLS + 1];
            for (int end = CELLS; end > 0; end--) {
                for (int cut = 1; cut < end; cut++) {
                    double split = cost[cut] + cells.scatter(cut, end);
                    if (split < cost[end]) {
                        cost[end] = split;
                        lastCut[end] = cut;
                    }
                }
            }
            lastCuts.add(lastCut);
        }
        TreeSet<Integer> starts = new TreeSet<>(List.of(0, sorted.length));
        int end = CELLS;
        for (int round = lastCuts.size() - 1; round >= 0; round--) {
            if (lastCuts.get(round)[end] > 0) {
                end = lastCuts.get(round)[end];
                starts.add(cells.first[end]);
            }
        }
        return cutAt(sorted, starts.stream().mapToInt(Integer::intValue).toArray());
    }

    private static Bands cutAt(double[] sorted, int[] starts) {
        double[] medians = new double[starts.length - 1];
        double[] limits = new double[medians.length - 1];
        Arrays.setAll(medians, band -> sorted[(starts[band] + starts[band + 1]) / 2]);
        Arrays.setAll(limits, band -> Math.sqrt(sorted[starts[band + 1] - 1] * sorted[starts[band + 1]]));
        return new Bands(limits, medians);
    }

    /** Running sums over equal cells of the logarithm. */
    private static final class Cells {
        final int[] first = new int[CELLS + 1];
        final double[] weight = new double[CELLS + 1];
        final double[] sum = new double[CELLS + 1];
        final double[] squares = new double[CELLS + 1];

        Cells(double[] sorted, double emphasis) {
            double range = Math.log(sorted[sorted.length - 1] / sorted[0]);
            for (double value : sorted) {
                double log = Math.log(value / sorted[0]);
                int after = 1 + (int) Math.min(CELLS - 1, range > 0 ? log / range * CELLS : 0);
                double own = Math.exp(emphasis * log);
                first[after]++;
                weight[after] += own;
                sum[after] += own * log;
                squares[after] += own * log * log;
            }
            Arrays.parallelPrefix(first, Integer::sum);
            for (int cell = 1; cell <= CELLS; cell++) {
                weight[cell] += weight[cell - 1];
                sum[cell] += sum[cell - 1];
                squares[cell] += squares[cell - 1];
            }
        }

        double scatter(int from, int to) {
            double total = sum[to] - sum[from];
            return first[to] == first[from]
                    ? 0
                    : squares[to] - squares[from] - total * total / (weight[to] - weight[from]);
        }
    }
}
