package org.nilm.classifiers.learners;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.internal.trees.FlatTrees;
import org.nilm.classifiers.support.Probabilities;
import org.nilm.classifiers.support.Sampling;
import org.nilm.data.State;
import smile.base.cart.CART;
import smile.base.cart.Loss;
import smile.data.DataFrame;
import smile.data.type.DataTypes;
import smile.data.type.StructField;
import smile.math.MathEx;
import smile.regression.RegressionTree;

/** A fitted {@link GradientBoosting}: for each class, trees whose sum is its log-odds. */
record BoostedClasses(List<FlatTrees> byClass) implements Classifier.Fitted {
    private static final int MAX_DEPTH = 20;
    private static final int LEAF_SIZE = 2;

    static BoostedClasses fit(Examples examples, GradientBoosting options, long seed) {
        int columns = examples.features().columns().size();
        return new BoostedClasses(grow(examples, options, seed).stream()
                .map(trees -> FlatTrees.ofRegression(trees, columns, options.shrinkage()))
                .toList());
    }

    /** Smile's own booster takes no row weights and does not damp its leaves, so only its trees are used. */
    static List<List<RegressionTree>> grow(Examples examples, GradientBoosting options, long seed) {
        double[][] rows = examples.features().rows();
        DataFrame frame = DataFrame.of(rows);
        int[][] order = CART.order(frame);
        SplittableRandom random = new SplittableRandom(seed);
        double[][] logits = new double[rows.length][examples.classes()];
        List<List<RegressionTree>> byClass = Stream.<List<RegressionTree>>generate(ArrayList::new)
                .limit(examples.classes())
                .toList();
        for (int round = 0; round < options.rounds(); round++) {
            double[][] probabilities =
                    Arrays.stream(logits).map(Probabilities::softmax).toArray(double[][]::new);
            int[] sample = Sampling.bootstrap(examples.weights(), random);
            for (int label = 0; label < examples.classes(); label++) {
                MathEx.setSeed(random.nextInt(1, Integer.MAX_VALUE));
                RegressionTree tree = new RegressionTree(
                        frame,
                        new NewtonStep(examples.labels(), label, probabilities),
                        new StructField("residual", DataTypes.DoubleType),
                        MAX_DEPTH,
                        options.leaves(),
                        LEAF_SIZE,
                        (frame.ncol() + 1) / 2,
                        sample,
                        order);
                byClass.get(label).add(tree);
                FlatTrees flat = FlatTrees.ofRegression(List.of(tree), frame.ncol(), options.shrinkage());
                for (int row = 0; row < rows.length; row++) {
                    logits[row][label] += flat.sum(rows[row]);
                }
            }
        }
        return byClass;
    }

    static BoostedClasses load(State state) {
        List<FlatTrees> byClass = new ArrayList<>();
        while (byClass.size() < state.integer("classes")) {
            byClass.add(FlatTrees.load(state.child("class", byClass.size())));
        }
        return new BoostedClasses(byClass);
    }

    @Override
    public double[] probabilities(double[] row) {
        return Probabilities.softmax(
                byClass.stream().mapToDouble(trees -> trees.sum(row)).toArray());
    }

    @Override
    public void save(State state) {
        state.put("classes", byClass.size());
        for (int label = 0; label < byClass.size(); label++) {
            byClass.get(label).save(state.child("class", label));
        }
    }

    /** The residuals of one class, and for a leaf the damped Newton step that reduces them. */
    private static final class NewtonStep implements Loss {
        private static final double DAMPING = 1;

        private final double[] residuals;

        NewtonStep(int[] labels, int label, double[][] probabilities) {
            residuals = new double[labels.length];
            Arrays.setAll(residuals, row -> (labels[row] == label ? 1 : 0) - probabilities[row][label]);
        }

        @Override
        public double output(int[] rows, int[] counts) {
            double gradient = 0;
            double curvature = DAMPING;
            for (int row : rows) {
                double size = Math.abs(residuals[row]);
                gradient += counts[row] * residuals[row];
                curvature += counts[row] * size * (1 - size);
            }
            return gradient / curvature;
        }

        @Override
        public double intercept(double[] targets) {
            return 0;
        }

        @Override
        public double[] response() {
            return residuals;
        }

        @Override
        public double[] residual() {
            return residuals;
        }
    }
}
