package org.nilm.classifiers.internal.neural;

import java.util.function.Consumer;

/**
 * A network without its weights: a body, and on it a head of one hidden layer and the outputs.
 *
 * @param inputs channels
 * @param headSteps how many of the body's steps make one row of outputs
 */
public record NetworkPlan(
        int inputs, Consumer<GraphLayers> body, int headSteps, int headUnits, int outputs, Loss loss) {

    /** A network whose body ends in its outputs. */
    public static NetworkPlan headless(int inputs, Consumer<GraphLayers> body, Loss loss) {
        return new NetworkPlan(inputs, body, 0, 0, 0, loss);
    }

    boolean hasHead() {
        return headUnits > 0;
    }
}
