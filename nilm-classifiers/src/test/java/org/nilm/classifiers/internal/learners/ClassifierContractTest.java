package org.nilm.classifiers.internal.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.data.State;
import org.nilm.data.options.Components;
import org.nilm.features.FeatureTable;

/** What every registered classifier promises. */
@ParameterizedClass
@MethodSource("classifiers")
record ClassifierContractTest(Classifier classifier) {
    private static final Examples OVERLAPPING = Blobs.of(90, 3, 1.5, 1);
    private static final Examples APART = Blobs.of(90, 3, 10, 2);
    private static final Examples APART_TEST = Blobs.of(60, 3, 10, 3);

    static Stream<Named<Classifier>> classifiers() {
        return Components.all(Classifier.class).stream().map(classifier -> Named.of(classifier.name(), classifier));
    }

    @Test
    void solvesAnEasyProblem() {
        assertThat(Blobs.accuracy(classifier.fit(APART, 1), APART_TEST)).isGreaterThan(0.95);
    }

    @Test
    void theSameSeedGivesTheSameAnswersWhileOtherThreadsTrain() {
        double[][] alone = Blobs.answers(classifier.fit(OVERLAPPING, 1), OVERLAPPING);
        List<double[][]> together = LongStream.of(1, 2, 1, 3)
                .parallel()
                .mapToObj(seed -> Blobs.answers(classifier.fit(OVERLAPPING, seed), OVERLAPPING))
                .toList();
        assertThat(together.get(0)).isDeepEqualTo(alone);
        assertThat(together.get(2)).isDeepEqualTo(alone);
    }

    @Test
    void aSavedClassifierAnswersIdentically() {
        Classifier.Fitted fitted = classifier.fit(OVERLAPPING, 1);
        assertThat(Blobs.answers(reloaded(fitted), APART)).isDeepEqualTo(Blobs.answers(fitted, APART));
    }

    @Test
    void leavesItsInputUnchanged() {
        Examples examples = Blobs.of(90, 3, 1.5, 1);
        Blobs.answers(classifier.fit(examples, 1), examples);
        assertThat(examples).usingRecursiveComparison().isEqualTo(Blobs.of(90, 3, 1.5, 1));
    }

    @Test
    void learnsAroundUnknownValuesAndConstantColumns() {
        Random random = new Random(1);
        FeatureTable holed = APART.features().map(row ->
                new double[] {row[0], random.nextInt(20) == 0 ? Double.NaN : row[1], Double.NaN, 7});
        Classifier.Fitted fitted = classifier.fit(APART.withFeatures(holed), 1);
        assertThat(Blobs.accuracy(fitted, APART_TEST)).isGreaterThan(0.9);
        for (double odd : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 1e300, -1e300, 0}) {
            double[] probabilities = fitted.probabilities(new double[] {odd, odd, odd, odd});
            assertThat(Arrays.stream(probabilities)).allMatch(probability -> probability >= 0);
            assertThat(Arrays.stream(probabilities).sum()).isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void oneRowOrOneClassIsCertain() {
        for (int[] rows : new int[][] {{1}, {1, 4, 7}}) {
            Classifier.Fitted fitted = reloaded(classifier.fit(APART.selectRows(rows), 1));
            assertThat(fitted.probabilities(new double[4])).containsExactly(0, 1, 0);
        }
    }

    @Test
    void oneRowOfEachClassIsEnoughToTrain() {
        Classifier.Fitted fitted = reloaded(classifier.fit(APART.selectRows(new int[] {0, 1, 2}), 1));
        assertThat(Arrays.stream(fitted.probabilities(new double[4])).sum()).isCloseTo(1, within(1e-9));
    }

    @Test
    void classesWithoutRowsOrWeightAreNeverPredicted() {
        int[] labels = Arrays.stream(APART.labels()).map(label -> 2 * label).toArray();
        double[] weights =
                Arrays.stream(labels).mapToDouble(label -> label == 2 ? 0 : 1).toArray();
        Classifier.Fitted fitted = reloaded(classifier.fit(new Examples(APART.features(), labels, 6, weights), 1));
        for (double[] answer : Blobs.answers(fitted, APART_TEST)) {
            assertThat(answer).hasSize(6);
            assertThat(answer[0] + answer[4]).isCloseTo(1, within(1e-9));
        }
        assertThat(Probabilities.best(fitted.probabilities(APART_TEST.features().rows()[2])))
                .isEqualTo(4);
    }

    @Test
    void rowsThatRepeatWithDifferentLabelsAreNoObstacle() {
        FeatureTable twoRows = OVERLAPPING.features().map(row -> new double[] {row[0] > 1500 ? 1 : 0, 0, 0, 0});
        Classifier.Fitted fitted = classifier.fit(OVERLAPPING.withFeatures(twoRows), 1);
        assertThat(fitted.probabilities(new double[] {1, 0, 0, 0})[2])
                .isGreaterThan(fitted.probabilities(new double[4])[2]);
    }

    @Test
    void heavyRowsOutweighLightOnesThatContradictThem() {
        Examples examples = Blobs.of(200, 2, 10, 4);
        int[] labels = examples.labels().clone();
        double[] weights = new double[labels.length];
        for (int row = 0; row < labels.length; row++) {
            boolean misleading = row % 5 >= 2;
            labels[row] = misleading ? 1 - labels[row] : labels[row];
            weights[row] = misleading ? 0.01 : 1;
        }
        Classifier.Fitted fitted = classifier.fit(new Examples(examples.features(), labels, 2, weights), 1);
        assertThat(Blobs.accuracy(fitted, Blobs.of(100, 2, 10, 5))).isGreaterThan(0.8);
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void damagedArraysNeverHangOrExhaustMemory() {
        State state = new State();
        classifier.fit(APART, 1).save(state);
        for (State.Entry entry : state.entries().values()) {
            if (entry instanceof State.Ints ints && ints.values().length > 0) {
                int sound = ints.values()[0];
                for (int damage : new int[] {-1, 0, Integer.MAX_VALUE - 9}) {
                    ints.values()[0] = damage;
                    Throwable thrown =
                            catchThrowable(() -> classifier.load(state).probabilities(new double[4]));
                    assertThat(thrown instanceof Error).as("%s", thrown).isFalse();
                }
                ints.values()[0] = sound;
            }
        }
    }

    private Classifier.Fitted reloaded(Classifier.Fitted fitted) {
        State state = new State();
        fitted.save(state);
        return classifier.load(state);
    }
}
