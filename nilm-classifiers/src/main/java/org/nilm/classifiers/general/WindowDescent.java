package org.nilm.classifiers.general;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.nilm.classifiers.internal.neural.NetworkWeights;
import org.nilm.classifiers.internal.neural.ParallelDescent;
import org.nilm.classifiers.internal.neural.StackedNetwork;

/** Gradient descent for the network of a {@link Blueprint}, in pretraining and in tuning. */
final class WindowDescent implements AutoCloseable {
    private static final int PARTS = 2;

    private final Blueprint blueprint;
    private final List<StackedNetwork> replicas;
    private final ParallelDescent<StackedNetwork> descent;

    WindowDescent(Blueprint blueprint, NetworkWeights start, double weightDecay) {
        this.blueprint = blueprint;
        replicas = Stream.generate(() -> new StackedNetwork(blueprint.stack(), start))
                .limit(PARTS)
                .toList();
        descent = new ParallelDescent<>(replicas, weightDecay);
    }

    /** Returns the mean loss before the step. */
    double step(List<TrainingWindow> batch, double rate) {
        double[] losses = new double[batch.size()];
        descent.step(
                (network, part) -> {
                    network.clearGradient();
                    for (int window = part; window < batch.size(); window += PARTS) {
                        losses[window] = batch.get(window).backpropagate(blueprint, network);
                    }
                },
                rate);
        return Arrays.stream(losses).average().orElseThrow();
    }

    ParallelDescent<StackedNetwork> optimiser() {
        return descent;
    }

    HouseNetwork network() {
        return new HouseNetwork(blueprint, descent.weights());
    }

    @Override
    public void close() {
        descent.close();
        replicas.forEach(StackedNetwork::close);
    }
}
