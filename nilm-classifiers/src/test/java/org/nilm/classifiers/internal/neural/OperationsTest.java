package org.nilm.classifiers.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OperationsTest {
    private static final int WINDOWS = 2;
    private static final int STEPS = 5;
    private static final int CHANNELS = 4;

    static Stream<Named<Supplier<Operation>>> operations() {
        return Stream.of(
                Named.of("gelu", Gelu::new),
                Named.of("layer norm", () -> new LayerNorm(CHANNELS)),
                Named.of("batch norm", () -> new BatchNorm(CHANNELS)),
                Named.of("dropout", OperationsTest::dropout),
                Named.of("gather", () -> new Gather(IntStream.of(0, 0, Gather.NONE, 4), IntStream.of(3, 1, 1))),
                Named.of("attention", () -> new SelfAttention(CHANNELS, 2, dropout())));
    }

    private static Dropout dropout() {
        return new Dropout(0.3, new SplittableRandom(1));
    }

    /** Each evaluation has an operation of its own, so that all draw the same dropout. */
    @ParameterizedTest
    @MethodSource("operations")
    void gradientsAgreeWithFiniteDifferences(Supplier<Operation> make) {
        SplittableRandom random = new SplittableRandom(7);
        Operation operation = make.get();
        float[] inputs = draw(WINDOWS * STEPS * CHANNELS, random);
        float[][] weights = operation.weights().stream()
                .map(own -> draw(own.size(), random))
                .toArray(float[][]::new);
        float[] direction = draw(outputs(operation, inputs, weights).length, random);
        float[][] gradients =
                Arrays.stream(weights).map(own -> new float[own.length]).toArray(float[][]::new);

        float[] below = operation.backward(direction.clone(), weights, gradients);

        for (int array = -1; array < weights.length; array++) {
            float[] values = array < 0 ? inputs : weights[array];
            for (int i = 0; i < values.length; i++) {
                float kept = values[i];
                values[i] = kept + 0.01f;
                float[] above = outputs(make.get(), inputs, weights);
                values[i] = kept - 0.01f;
                float[] under = outputs(make.get(), inputs, weights);
                values[i] = kept;
                double slope = IntStream.range(0, above.length)
                        .mapToDouble(k -> direction[k] * (above[k] - under[k]) / 0.02)
                        .sum();
                assertThat((double) (array < 0 ? below : gradients[array])[i]).isCloseTo(slope, within(0.004));
            }
        }
    }

    private static float[] outputs(Operation operation, float[] inputs, float[][] weights) {
        float[][] copies = Arrays.stream(weights).map(float[]::clone).toArray(float[][]::new);
        return operation
                .forward(new Operation.Tensor(inputs.clone(), WINDOWS, STEPS, CHANNELS), copies, true)
                .values();
    }

    private static float[] draw(int size, SplittableRandom random) {
        float[] values = new float[size];
        for (int i = 0; i < size; i++) {
            values[i] = (float) random.nextDouble(-1, 1);
        }
        return values;
    }

    @Test
    void geluFollowsTheTableOfTheNormalDistribution() {
        float[] values = new Gelu()
                .forward(new Operation.Tensor(new float[] {-2, 0, 1, 40}, 1, 4, 1), new float[0][], false)
                .values();

        assertThat(values).containsExactly(new float[] {-2 * 0.0227501f, 0, 0.8413447f, 40}, within(1e-5f));
    }

    @Test
    void aStepAttendsToTheOthersByTheSoftmaxOfItsScores() {
        float[][] identity = {{1, 1, 1}, {1}};

        float[] values = new SelfAttention(1, 1, dropout())
                .forward(new Operation.Tensor(new float[] {1, 2, 0}, 1, 3, 1), identity, false)
                .values();

        // The first step scores the others 2 and 0, the second 2 and 0, and the third both 0.
        float share = (float) (Math.exp(2) / (Math.exp(2) + 1));
        assertThat(values).containsExactly(new float[] {2 * share, share, 1.5f}, within(1e-5f));
    }

    @Test
    void batchNormEstimatesWithTheStatisticsThatItKept() {
        BatchNorm norm = new BatchNorm(1);
        float[][] weights = {{1}, {0}, {0, 0}};

        assertThat(norm.forward(new Operation.Tensor(new float[] {8, 12}, 1, 2, 1), weights, true)
                        .values())
                .containsExactly(new float[] {-1, 1}, within(1e-4f));

        // The mean is now 0.1 x 10, and the variance 0.9 + 0.1 x 8.
        assertThat(norm.forward(new Operation.Tensor(new float[] {3}, 1, 1, 1), weights, false)
                        .values()[0])
                .isCloseTo((float) (2 / Math.sqrt(1.7)), within(1e-4f));
    }

    @Test
    void dropoutZeroesItsShareAndKeepsTheMean() {
        float[] factors = new float[40_000];
        dropout().draw(factors);

        assertThat(IntStream.range(0, factors.length)
                        .filter(i -> factors[i] == 0)
                        .count())
                .isBetween(11_600L, 12_400L);
        assertThat(IntStream.range(0, factors.length)
                        .mapToDouble(i -> factors[i])
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.015));
    }
}
