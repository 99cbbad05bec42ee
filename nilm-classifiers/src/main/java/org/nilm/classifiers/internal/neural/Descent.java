package org.nilm.classifiers.internal.neural;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.nilm.classifiers.LearningCurve;
import org.nilm.data.Progress;

/** Goes on training a network from given weights, for a fixed number of steps at a rate that falls to zero. */
public final class Descent {
    private static final int EPOCHS = 10;

    private final Network network;

    /** Outputs beyond those of the weights start at zero, and so at their target's prior. */
    public Descent(NetworkPlan plan, NetworkWeights start) {
        Map<String, float[]> arrays = new TreeMap<>(start.arrays());
        arrays.replaceAll((name, values) -> name.startsWith(Network.OUTPUT)
                ? Arrays.copyOf(values, plan.outputs() * (name.endsWith(".b") ? 1 : plan.headUnits()))
                : values);
        network = Network.of(plan, new NetworkWeights(arrays));
    }

    /** Nothing is held out: so short a training does not overfit, and the data may be one day. */
    public List<LearningCurve> run(Supplier<Batch> batches, int steps, double rate, String work, Progress progress) {
        int epochs = Math.min(EPOCHS, steps);
        TrainingSchedule schedule =
                new TrainingSchedule(epochs, (steps + epochs - 1) / epochs, Optimiser.Method.MUON, rate, 0, true);
        return new Fitting(network, schedule, work, progress).run(batches, List.of(), batches);
    }

    public NetworkWeights weights() {
        return network.weights();
    }
}
