package org.nilm.features.selection;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.table.ConstantColumns;

/**
 * Ranks columns by minimal redundancy and maximal relevance. With I the mutual information, c the class and S the
 * columns chosen so far, the next column x is the one with the largest
 *
 * <pre>
 * I(x; c) − mean of I(x; s) over S    (MID)
 * I(x; c) / mean of I(x; s) over S    (MIQ)
 * </pre>
 *
 * <p>Information is counted with the rows' weights on bins of equal counts: the square root of a fifth of the rows,
 * from 2 to 10.
 *
 * <p>Source: H. Peng, F. Long and C. Ding, Feature selection based on mutual information, IEEE Transactions on Pattern
 * Analysis and Machine Intelligence 27(8), 2005.
 */
public final class Mrmr {
    /** How a column's mean mutual information with those already chosen counts against that with the class. */
    public enum Scheme {
        /** The difference. */
        MID,
        /** The quotient. */
        MIQ
    }

    private static final int MOST_BINS = 10;
    private static final int ROWS_PER_CELL = 5;
    /** Keeps the quotient finite for a column that is independent of those chosen. */
    private static final double LEAST_REDUNDANCY = 1e-4;

    private Mrmr() {}

    /** The positions of the best {@code count} columns, best first. Constant columns are never among them. */
    public static int[] rank(FeatureTable table, int[] labels, double[] weights, Scheme scheme, int count) {
        int[] candidates = ConstantColumns.others(table);
        int bins = Math.max(2, Math.min(MOST_BINS, (int) Math.sqrt((double) table.size() / ROWS_PER_CELL)));
        int[][] binned = Arrays.stream(candidates)
                .mapToObj(column -> bin(table.column(column), bins))
                .toArray(int[][]::new);
        double[] relevance = Arrays.stream(binned)
                .mapToDouble(column -> information(column, labels, weights))
                .toArray();
        double[] redundancy = new double[candidates.length];
        boolean[] taken = new boolean[candidates.length];
        int[] ranking = new int[Math.min(count, candidates.length)];
        for (int rank = 0; rank < ranking.length; rank++) {
            int best = -1;
            double bestScore = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < candidates.length; i++) {
                double score = rank == 0 ? relevance[i] : score(scheme, relevance[i], redundancy[i] / rank);
                if (!taken[i] && score > bestScore) {
                    best = i;
                    bestScore = score;
                }
            }
            taken[best] = true;
            ranking[rank] = candidates[best];
            for (int i = 0; i < candidates.length; i++) {
                redundancy[i] += taken[i] ? 0 : information(binned[i], binned[best], weights);
            }
        }
        return ranking;
    }

    private static double score(Scheme scheme, double relevance, double redundancy) {
        return scheme == Scheme.MID ? relevance - redundancy : relevance / Math.max(redundancy, LEAST_REDUNDANCY);
    }

    /** Bins of about equal counts. Equal values share a bin, and unknown values have one of their own. */
    static int[] bin(double[] values, int bins) {
        double[] sorted = Arrays.stream(values)
                .filter(Double::isFinite)
                .map(value -> value + 0.0)
                .sorted()
                .toArray();
        int[] starts = IntStream.rangeClosed(0, sorted.length)
                .filter(i -> i == 0 || i == sorted.length || sorted[i] > sorted[i - 1])
                .toArray();
        double[] distinct = Arrays.stream(starts, 0, starts.length - 1)
                .mapToDouble(start -> sorted[start])
                .toArray();
        return Arrays.stream(values)
                .mapToInt(value -> {
                    if (!Double.isFinite(value)) {
                        return bins;
                    }
                    // Adding 0 turns -0.0 into 0.0, which the search would tell apart.
                    int level = Arrays.binarySearch(distinct, value + 0.0);
                    double middle = (starts[level] + starts[level + 1]) / 2.0;
                    return distinct.length <= bins ? level : (int) (middle * bins / sorted.length);
                })
                .toArray();
    }

    /** Mutual information in nats, with each row counted by its weight. */
    static double information(int[] first, int[] second, double[] weights) {
        double[] firstSums = new double[Arrays.stream(first).max().orElse(0) + 1];
        double[] secondSums = new double[Arrays.stream(second).max().orElse(0) + 1];
        double[][] joint = new double[firstSums.length][secondSums.length];
        double total = 0;
        for (int row = 0; row < first.length; row++) {
            joint[first[row]][second[row]] += weights[row];
            firstSums[first[row]] += weights[row];
            secondSums[second[row]] += weights[row];
            total += weights[row];
        }
        double information = 0;
        for (int a = 0; a < firstSums.length; a++) {
            for (int b = 0; b < secondSums.length; b++) {
                if (joint[a][b] > 0) {
                    information += joint[a][b] / total * Math.log(joint[a][b] / firstSums[a] * total / secondSums[b]);
                }
            }
        }
        return information;
    }
}
