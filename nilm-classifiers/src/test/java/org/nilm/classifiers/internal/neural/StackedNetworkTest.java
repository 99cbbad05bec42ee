package org.nilm.classifiers.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.nilm.classifiers.internal.neural.Network.Parameter;

class StackedNetworkTest {
    private static final int INPUTS = 3;
    private static final int STEPS = 12;

    private final SplittableRandom random = new SplittableRandom(3);

    private float[] noise(int size, double spread) {
        float[] values = new float[size];
        for (int i = 0; i < size; i++) {
            values[i] = (float) (spread * random.nextGaussian());
        }
        return values;
    }

    private NetworkWeights randomWeights(LayerStack stack) {
        Map<String, float[]> arrays = new TreeMap<>();
        stack.parameters().forEach(each -> arrays.put(each.name(), noise(each.size(), 1 / Math.sqrt(each.columns()))));
        return new NetworkWeights(arrays);
    }

    @Test
    void everyGradientIsTheSlopeOfTheLoss() {
        LayerStack stack = new LayerStack(
                List.of(
                        "project 8",
                        "convolve 2",
                        "fold 2 16",
                        "attend 2",
                        "convolve 9",
                        "unfold",
                        "convolve 1",
                        "expand 12"),
                INPUTS,
                2);
        NetworkWeights weights = randomWeights(stack);
        float[] inputs = noise(STEPS * INPUTS, 1);
        float[] direction = noise(STEPS * 2, 1);
        try (StackedNetwork network = new StackedNetwork(stack, weights)) {
            network.clearGradient();
            network.backpropagate(inputs, outputs -> direction);
            for (Parameter parameter : stack.parameters()) {
                float[] gradient = new float[parameter.size()];
                network.gradient(parameter).get(gradient);
                float[] step = noise(parameter.size(), 2e-4);
                double[] losses = new double[2];
                for (int side = 0; side < 2; side++) {
                    float[] moved = weights.get(parameter.name()).clone();
                    for (int i = 0; i < moved.length; i++) {
                        moved[i] += (2 * side - 1) * step[i];
                    }
                    network.values(parameter).put(moved);
                    losses[side] = dot(network.outputs(inputs), direction);
                }
                network.set(weights);
                double usual = 2e-4 * Math.sqrt(dot(gradient, gradient));
                assertThat(usual).as(parameter.name()).isPositive();
                assertThat(dot(gradient, step))
                        .as(parameter.name())
                        .isCloseTo((losses[1] - losses[0]) / 2, within(0.03 * usual));
            }
        }
    }

    @Test
    void convolutionAndAttentionAreThoseOfTheirFormulas() {
        LayerStack stack = new LayerStack(List.of("project 8", "convolve 2", "attend 2"), INPUTS, 1);
        NetworkWeights weights = randomWeights(stack);
        float[] inputs = noise(STEPS * INPUTS, 1);
        double[][] stream = new double[STEPS][];
        double[][] normal = new double[STEPS][];
        for (int t = 0; t < STEPS; t++) {
            stream[t] = map(weights.get("layer0.in"), inputs[3 * t], inputs[3 * t + 1], inputs[3 * t + 2]);
            normal[t] = normal(stream[t], 0, 8);
        }
        for (int t = 0; t < STEPS; t++) {
            double[] taps = new double[24];
            for (int tap = 0; tap < 3; tap++) {
                int other = t + 2 * (tap - 1);
                System.arraycopy(other < 0 || other >= STEPS ? new double[8] : normal[other], 0, taps, 8 * tap, 8);
            }
            double[] hidden = Arrays.stream(map(weights.get("layer1.in"), taps))
                    .map(x -> Math.max(0, x))
                    .toArray();
            add(stream[t], map(weights.get("layer1.out"), hidden));
        }
        Arrays.setAll(normal, t -> normal(stream[t], 0, 8));
        try (StackedNetwork network = new StackedNetwork(stack, weights)) {
            float[] outputs = network.outputs(inputs);
            for (int t = 0; t < STEPS; t++) {
                add(stream[t], map(weights.get("layer2.out"), attended(weights, normal, t)));
                assertThat((double) outputs[t])
                        .isCloseTo(map(weights.get("output"), normal(stream[t], 0, 8))[0], within(2e-3));
            }
        }
    }

    private static double[] attended(NetworkWeights weights, double[][] normal, int t) {
        double[] mixed = new double[8];
        for (int head = 0; head < 2; head++) {
            double[] query = normal(map(weights.get("layer2.match"), normal[t]), 4 * head, 4);
            double sum = 0;
            double[] own = new double[4];
            for (double[] other : normal) {
                double[] key = normal(map(weights.get("layer2.match"), other), 8 + 4 * head, 4);
                double cosine = (query[0] * key[0] + query[1] * key[1] + query[2] * key[2] + query[3] * key[3]) / 4;
                sum += Math.exp(10 * cosine);
                for (int i = 0; i < 4; i++) {
                    own[i] += Math.exp(10 * cosine) * map(weights.get("layer2.value"), other)[4 * head + i];
                }
            }
            for (int i = 0; i < 4; i++) {
                mixed[4 * head + i] = own[i] / sum;
            }
        }
        return mixed;
    }

    @Test
    void countsItsProducts() {
        LayerStack stack = new LayerStack(List.of("project 4", "fold 2 8", "attend 1", "unfold"), 3, 5);
        // By layer: 10·12, 5·64, 5·(128 + 64 + 64) + 2·5·5·8, 5·64, and 10·20 for the outputs.
        assertThat(stack.products(10)).isEqualTo(120 + 320 + 1280 + 400 + 320 + 200);
    }

    @Test
    void refusesWordsThatDescribeNoNetwork() {
        for (String layer : List.of("recur 3", "unfold", "attend 3", "convolve 0", "fold 2", "project 8")) {
            assertThatThrownBy(() -> new LayerStack(List.of("project 8", layer), 1, 1))
                    .hasMessageContaining(layer);
        }
        assertThatThrownBy(() -> new LayerStack(List.of("project 8", "fold 2 8"), 1, 1))
                .hasMessageContaining("do not end");
    }

    private static double[] map(float[] matrix, double... vector) {
        double[] result = new double[matrix.length / vector.length];
        for (int i = 0; i < matrix.length; i++) {
            result[i / vector.length] += matrix[i] * vector[i % vector.length];
        }
        return result;
    }

    private static double[] normal(double[] values, int from, int length) {
        double[] part = Arrays.copyOfRange(values, from, from + length);
        double size = Math.sqrt(Arrays.stream(part).map(x -> x * x).sum() / length);
        return Arrays.stream(part).map(x -> x / size).toArray();
    }

    private static void add(double[] sums, double[] values) {
        Arrays.setAll(sums, i -> sums[i] + values[i]);
    }

    private static double dot(float[] left, float[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += (double) left[i] * right[i];
        }
        return sum;
    }
}
