package org.nilm.classifiers.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.classifiers.LearningCurve;
import org.nilm.data.Progress;

class FittingTest {
    private static final Batch CLASS_0 = new Batch(1, new float[] {1}, new float[] {0, 1});
    private static final Batch CLASS_1 = new Batch(1, new float[] {1}, new float[] {1, 1});

    private final Network network = Network.untrained(
            new NetworkPlan(1, wiring -> wiring.convolve(1, 8), 1, 8, 2, PerceptronTraining::crossEntropy),
            new SplittableRandom(1));
    private final List<Double> shares = new ArrayList<>();

    @Test
    void stopsWhenTheLaterBlockWorsensAndKeepsTheBestWeights() {
        List<LearningCurve> curves = fitting(false).run(() -> CLASS_0, List.of(CLASS_1), () -> CLASS_0);
        double[] validation = curves.get(1).losses();
        assertThat(validation).hasSize(4).isSorted();
        assertThat(network.loss(CLASS_1)).isEqualTo(validation[0]);
        assertThat(shares).isSorted().endsWith(1.0);
    }

    @Test
    void annealingEndsOnAllTheDataAndSoonerAfterAnEarlyStop() {
        AtomicInteger finalSteps = new AtomicInteger();
        Supplier<Batch> all = () -> {
            finalSteps.incrementAndGet();
            return CLASS_0;
        };
        fitting(true).run(() -> CLASS_0, List.of(CLASS_1), all);
        assertThat(finalSteps).hasValue(5);
    }

    @Test
    void runsEveryEpochWhileTheLaterBlockImproves() {
        List<LearningCurve> curves = fitting(true).run(() -> CLASS_0, List.of(CLASS_0), () -> CLASS_0);
        assertThat(curves).extracting(LearningCurve::name).containsExactly("training", "validation");
        assertThat(curves.get(0).steps()).hasSize(12).endsWith(60);
        assertThat(network.loss(CLASS_0)).isLessThan(0.05);
    }

    @ParameterizedTest
    @CsvSource({"2, 3", "3, 2"})
    void orthogonalisingEvensOutSingularValuesAndKeepsTheirDirections(int rows, int columns) {
        // A rotation by 53 degrees after stretching by 10 and by 1.
        float[] matrix = new float[6];
        matrix[0] = 6;
        matrix[1] = -0.8f;
        matrix[columns] = 8;
        matrix[columns + 1] = 0.6f;
        new Orthogonaliser().apply(matrix, rows, columns);
        assertThat(Math.hypot(matrix[0], matrix[columns])).isBetween(0.65, 1.25);
        assertThat(Math.hypot(matrix[1], matrix[columns + 1])).isBetween(0.65, 1.25);
        assertThat(matrix[0] / matrix[columns]).isCloseTo(0.75f, within(1e-3f));
    }

    private Fitting fitting(boolean annealed) {
        Progress progress = new Progress() {
            @Override
            public void update(String work, long done, long total) {
                shares.add((double) done / total);
            }

            @Override
            public void note(String message) {}
        };
        return new Fitting(
                network, new TrainingSchedule(12, 5, Optimiser.Method.ADAM, 0.03, 0, annealed), "Training", progress);
    }
}
