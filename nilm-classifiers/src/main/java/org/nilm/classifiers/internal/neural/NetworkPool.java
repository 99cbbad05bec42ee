package org.nilm.classifiers.internal.neural;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A trained network for any number of threads: each borrows a copy. */
public final class NetworkPool {
    private final NetworkPlan plan;
    private final NetworkWeights weights;
    private final Queue<Network> idle = new ConcurrentLinkedQueue<>();

    /** Throws if the weights do not fit the plan. */
    public NetworkPool(NetworkPlan plan, NetworkWeights weights) {
        this.plan = plan;
        this.weights = weights;
        idle.add(copy());
    }

    public NetworkWeights weights() {
        return weights;
    }

    Network copy() {
        return Network.of(plan, weights);
    }

    public float[] outputs(int windows, float[] inputs) {
        Network borrowed = idle.poll();
        Network network = borrowed == null ? copy() : borrowed;
        float[] outputs = network.outputs(windows, inputs);
        idle.add(network);
        return outputs;
    }
}
