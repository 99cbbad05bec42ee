package org.nilm.classifiers.boosting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.nilm.classifiers.boosting.Reservoir.Row;
import org.nilm.classifiers.internal.trees.FlatTrees;
import smile.data.DataFrame;
import smile.math.MathEx;

/** Grows one stage of trees on the rows of a reservoir, from the scores that earlier stages gave them. */
final class Booster {
    /** About as many rows, those with the steepest loss most likely, shape each tree. */
    private static final int ROWS_PER_TREE = 4000;

    private final float[][] features;
    private final double[] labels;
    private final double[] scores;
    private final double[] weights;
    private final Bins bins;
    private final DataFrame frame;

    /** @param reservoir not empty */
    Booster(Reservoir reservoir, Stages earlier) {
        List<Row> rows = reservoir.rows();
        features = rows.stream().map(Row::features).toArray(float[][]::new);
        labels = rows.stream().mapToDouble(Row::label).toArray();
        scores = Arrays.stream(features).mapToDouble(earlier::score).toArray();
        weights = rows.stream().mapToDouble(reservoir::weightOf).toArray();
        bins = new Bins(features);
        frame = HistogramTree.frameOf(bins);
    }

    /** @param gains to which each column's share in the fall of the loss is added */
    FlatTrees grow(Objective objective, int count, int leaves, double rate, double[] gains, SplittableRandom random) {
        MathEx.setSeed(random.nextLong());
        List<HistogramTree> trees = new ArrayList<>();
        for (int grown = 0; grown < count; grown++) {
            HistogramTree tree = new HistogramTree(frame, bins, step(objective, random), leaves);
            trees.add(tree);
            FlatTrees flat = FlatTrees.ofRegression(List.of(tree), gains.length, rate);
            for (int row = 0; row < scores.length; row++) {
                scores[row] += flat.sum(features[row]);
            }
            Arrays.setAll(gains, column -> gains[column] + tree.importance()[column]);
        }
        return FlatTrees.ofRegression(trees, gains.length, rate);
    }

    private HistogramTree.Step step(Objective objective, SplittableRandom random) {
        double[] slopes = new double[scores.length];
        double total = 0;
        for (int row = 0; row < scores.length; row++) {
            slopes[row] = objective.slope(labels[row], scores[row]);
            total += weights[row] * Math.abs(slopes[row]);
        }
        // Rows that fit already still have curvature, which keeps a leaf from overshooting.
        double floor = 0.2 * total / scores.length + Double.MIN_NORMAL;
        double scale = ROWS_PER_TREE / (total + floor * scores.length);
        int[] rows = new int[scores.length];
        float[] keptSlopes = new float[scores.length];
        float[] curvatures = new float[scores.length];
        int kept = 0;
        for (int row = 0; row < scores.length; row++) {
            double chance = Math.min(1, scale * (weights[row] * Math.abs(slopes[row]) + floor));
            if (random.nextDouble() < chance) {
                double weight = weights[row] / chance;
                rows[kept] = row;
                keptSlopes[kept] = (float) (weight * slopes[row]);
                curvatures[kept++] = (float) (weight * objective.curvature(labels[row], scores[row], slopes[row]));
            }
        }
        return new HistogramTree.Step(
                Arrays.copyOf(rows, kept), keptSlopes, curvatures, objective.damping(), objective.maxStep());
    }
}
