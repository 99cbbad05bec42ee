package org.nilm.classifiers.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.internal.Blobs;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.table.Standardiser;
import smile.base.svm.KernelMachine;
import smile.classification.DecisionTree;
import smile.classification.KNN;
import smile.data.DataFrame;
import smile.math.MathEx;
import smile.regression.RegressionTree;
import smile.stat.distribution.Distribution;
import smile.stat.distribution.GaussianDistribution;

/** The stored arrays answer as Smile's own objects do. */
class AgreementWithSmileTest {
    private final Examples training = standardised(Blobs.of(150, 3, 1.5, 1));
    private final double[][] rows =
            standardised(Blobs.of(60, 3, 1.5, 2)).features().rows();
    private final DataFrame frame = DataFrame.of(rows);

    private static Examples standardised(Examples examples) {
        return examples.withFeatures(examples.features().map(Standardiser.fit(examples.features())::apply));
    }

    @Test
    void knn() {
        KNN<double[]> smile = KNN.fit(training.features().rows(), training.labels(), 5);
        Classifier.Fitted fitted = new Knn().fit(training, 1);
        for (double[] row : rows) {
            double[] expected = new double[3];
            smile.predict(row, expected);
            assertThat(fitted.probabilities(row)).containsExactly(expected, within(1e-9));
        }
    }

    @Test
    void naiveBayes() {
        Distribution[][] densities = new Distribution[3][4];
        for (int label = 0; label < 3; label++) {
            FeatureTable own = training.features()
                    .selectRows(IntStream.iterate(label, row -> row < 150, row -> row + 3)
                            .toArray());
            Arrays.setAll(
                    densities[label],
                    column -> new GaussianDistribution(
                            MathEx.mean(own.column(column)),
                            Math.sqrt(MathEx.var(own.column(column)) * 49 / 50 + 1e-3)));
        }
        var smile = new smile.classification.NaiveBayes(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0}, densities);
        Classifier.Fitted fitted = new NaiveBayes().fit(training, 1);
        for (double[] row : rows) {
            double[] expected = new double[3];
            smile.predict(row, expected);
            assertThat(fitted.probabilities(row)).containsExactly(expected, within(1e-9));
        }
    }

    @ParameterizedTest
    @EnumSource
    void svm(Svm.Kernel kernel) {
        Svm options = new Svm().withKernel(kernel).withC(1).withGamma(0.3);
        List<KernelMachine<double[]>> smile = SupportVectors.train(training, options, 1);
        SupportVectors stored = SupportVectors.fit(training, options, 1);
        for (double[] row : rows) {
            double[] expected =
                    smile.stream().mapToDouble(machine -> machine.score(row)).toArray();
            assertThat(stored.scores(row)).containsExactly(expected, within(1e-9));
        }
    }

    @Test
    void svmFindsTheWidestMargin() {
        // The margin between 1 and 3 gives the score 2 - x, whatever lies behind them.
        FeatureTable table = new FeatureTable(List.of("x"), new double[][] {{0}, {1}, {3}, {7}});
        SupportVectors stored = SupportVectors.fit(
                Examples.of(table, new int[] {0, 0, 1, 1}, 2),
                new Svm().withKernel(Svm.Kernel.LINEAR).withC(100),
                1);
        assertThat(stored.scores(new double[] {-1})[0]).isCloseTo(3, within(0.01));
        assertThat(stored.probabilities(new double[] {2})).containsExactly(new double[] {0.5, 0.5}, within(0.01));
    }

    @Test
    void randomForest() {
        // Leaves of one row are pure, so a tree's vote is its probability.
        RandomForest options =
                new RandomForest().withTrees(20).withMaxDepth(100).withMaxRows(1000);
        List<DecisionTree> smile = Forest.grow(training, options, 1);
        Classifier.Fitted fitted = options.fit(training, 1);
        for (int row = 0; row < rows.length; row++) {
            double[] expected = new double[3];
            for (DecisionTree tree : smile) {
                expected[tree.predict(frame.get(row))] += 1.0 / 20;
            }
            assertThat(fitted.probabilities(rows[row])).containsExactly(expected, within(1e-6));
        }
    }

    @Test
    void gradientBoosting() {
        GradientBoosting options = new GradientBoosting()
                .withRounds(10)
                .withLeaves(6)
                .withShrinkage(0.2)
                .withMaxRows(1000);
        List<List<RegressionTree>> smile = BoostedClasses.grow(training, options, 1);
        Classifier.Fitted fitted = options.fit(training, 1);
        for (int row = 0; row < rows.length; row++) {
            var tuple = frame.get(row);
            double[] expected = smile.stream()
                    .mapToDouble(trees -> trees.stream()
                            .mapToDouble(tree -> 0.2 * tree.predict(tuple))
                            .sum())
                    .toArray();
            MathEx.softmax(expected);
            assertThat(fitted.probabilities(rows[row])).containsExactly(expected, within(1e-6));
        }
    }
}
