package org.nilm.classifiers.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Checks the gradient of a whole network. */
public final class Gradients {
    private Gradients() {}

    /** Along each parameter's own gradient, the loss must rise at the rate of that gradient's length. */
    public static void check(NetworkPlan plan, Batch batch) {
        Network network = Network.untrained(plan, new SplittableRandom(1));
        network.backpropagate(batch);
        NetworkWeights start = network.weights();
        Map<String, float[]> gradients = new TreeMap<>();
        network.parameters().stream().filter(parameter -> !parameter.frozen()).forEach(parameter -> {
            float[] gradient = new float[parameter.size()];
            network.gradient(parameter).get(gradient);
            gradients.put(parameter.name(), gradient);
        });
        gradients.forEach((name, gradient) -> {
            double length = Math.sqrt(IntStream.range(0, gradient.length)
                    .mapToDouble(i -> gradient[i] * gradient[i])
                    .sum());
            double step = 1e-3;
            assertThat(length).as(name).isPositive();
            double slope = (moved(network, start, name, gradient, step / length, batch)
                            - moved(network, start, name, gradient, -step / length, batch))
                    / (2 * step);
            assertThat(slope).as(name).isCloseTo(length, within(0.05 * length + 5e-4));
        });
    }

    private static double moved(
            Network network, NetworkWeights start, String name, float[] direction, double by, Batch batch) {
        float[] values = start.get(name).clone();
        for (int i = 0; i < values.length; i++) {
            values[i] += (float) (by * direction[i]);
        }
        Map<String, float[]> arrays = new TreeMap<>(start.arrays());
        arrays.put(name, values);
        network.set(new NetworkWeights(arrays));
        return network.backpropagate(batch);
    }
}
