package org.nilm.classifiers.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DirectPassTest {
    private static final int INPUTS = 5;

    private static void body(Layers layers) {
        layers.convolve(3, 4);
        layers.leakyResidual(2);
        String detail = layers.last();
        layers.down(4, 6);
        layers.leakyResidual(8);
        layers.up(4, detail, 4);
        layers.leakyResidual(1);
    }

    /** Half the sum of the squared errors. */
    private static final NetworkPlan PLAN =
            new NetworkPlan(INPUTS, DirectPassTest::body, 1, 7, 2, (outputs, labels, gradient) -> {
                double sum = 0;
                for (int i = 0; i < outputs.length; i++) {
                    gradient[i] = outputs[i] - labels[i];
                    sum += gradient[i] * gradient[i] / 2;
                }
                return sum;
            });

    private static float[] noise(int size, SplittableRandom random) {
        float[] values = new float[size];
        for (int i = 0; i < size; i++) {
            values[i] = (float) random.nextDouble(-0.5, 0.5);
        }
        return values;
    }

    private static NetworkWeights weights(SplittableRandom random) {
        Map<String, float[]> arrays =
                new TreeMap<>(Network.untrained(PLAN, random).weights().arrays());
        arrays.replaceAll((name, values) -> noise(values.length, random));
        return new NetworkWeights(arrays);
    }

    @Property(seed = "1", tries = 10)
    void givesWhatDeeplearning4jGives(@ForAll long seed, @ForAll @IntRange(min = 1, max = 200) int strides) {
        SplittableRandom random = new SplittableRandom(seed);
        NetworkWeights weights = weights(random);
        float[] inputs = noise(2 * 4 * strides * INPUTS, random);

        assertThat(DirectPass.outputs(DirectPassTest::body, weights, 2, inputs, INPUTS))
                .containsExactly(Network.of(PLAN, weights).outputs(2, inputs), within(1e-4f));
    }

    @Test
    void theGradientThroughLeakyLayersIsThatOfFiniteDifferences() {
        SplittableRandom random = new SplittableRandom(1);
        NetworkWeights weights = weights(random);
        Batch batch = new Batch(1, noise(40 * INPUTS, random), noise(40 * 2, random));
        Network network = Network.of(PLAN, weights);
        network.backpropagate(batch);
        for (Network.Parameter parameter : network.parameters()) {
            float[] values = weights.get(parameter.name());
            double[] losses = new double[2];
            for (int side = 0; side < 2; side++) {
                values[0] += side == 0 ? 1e-3f : -2e-3f;
                losses[side] = PLAN.loss()
                        .evaluate(
                                DirectPass.outputs(DirectPassTest::body, weights, 1, batch.inputs(), INPUTS),
                                batch.labels(),
                                new float[80]);
            }
            values[0] += 1e-3f;
            double slope = (losses[0] - losses[1]) / 2e-3;
            assertThat((double) network.gradient(parameter).get())
                    .as(parameter.name())
                    .isCloseTo(slope, within(0.005 + 0.02 * Math.abs(slope)));
        }
    }

    @Test
    void weightsOfAnotherShapeAreRefused() {
        assertThatThrownBy(() ->
                        DirectPass.outputs(DirectPassTest::body, weights(new SplittableRandom(1)), 1, new float[48], 6))
                .hasMessageContaining("'convolution0' do not fit");
    }
}
