package org.nilm.classifiers.internal.neural;

import java.util.ArrayList;
import java.util.List;
import org.nilm.classifiers.internal.neural.Network.Parameter;

/**
 * Updates a network's unfrozen parameters by Adam with decoupled weight decay, or its inner matrices by Muon, which
 * steps along the orthogonalised momentum. Both run on the heap, where they cost a fraction of ND4J's updaters.
 */
final class Optimiser {
    enum Method {
        ADAM,
        MUON
    }

    private static final float MOMENTUM = 0.9f;
    private static final float SECOND_MOMENTUM = 0.99f;
    private static final float EPSILON = 1e-8f;

    /** The root mean square of Adam's steps, to which Muon's are scaled so that both take one learning rate. */
    private static final double STEP_SIZE = 0.3;

    private record Slot(Parameter parameter, float[] values, float[] step, float[] mean, float[] square) {}

    private final Network network;
    private final Method method;
    private final double weightDecay;
    private final List<Slot> slots = new ArrayList<>();
    private final Orthogonaliser orthogonaliser = new Orthogonaliser();
    private int steps;

    Optimiser(Network network, Method method, double weightDecay) {
        this.network = network;
        this.method = method;
        this.weightDecay = weightDecay;
        for (Parameter parameter : network.parameters()) {
            if (!parameter.frozen()) {
                int size = parameter.size();
                slots.add(new Slot(parameter, new float[size], new float[size], new float[size], new float[size]));
            }
        }
    }

    /** Takes one step along the network's current gradient. */
    void step(double rate) {
        steps++;
        for (Slot slot : slots) {
            Parameter parameter = slot.parameter();
            network.gradient(parameter).get(slot.step());
            network.values(parameter).get(slot.values());
            boolean inner = !parameter.isBias() && !parameter.name().startsWith(Network.OUTPUT);
            double scale = method == Method.MUON && inner ? muon(slot) : adam(slot.step(), slot.mean(), slot.square());
            float kept = parameter.isBias() ? 1 : (float) (1 - rate * weightDecay);
            blend(slot.values(), kept, slot.step(), (float) (-rate * scale));
            network.values(parameter).put(slot.values());
        }
    }

    /** Turns the gradient into a direction, and returns the factor for it. */
    private double adam(float[] gradient, float[] mean, float[] square) {
        // The epsilons keep the moments of dead units from decaying into subnormal numbers, which are very slow.
        for (int i = 0; i < gradient.length; i++) {
            mean[i] = MOMENTUM * mean[i] + (1 - MOMENTUM) * gradient[i] + EPSILON * EPSILON;
        }
        for (int i = 0; i < gradient.length; i++) {
            square[i] = SECOND_MOMENTUM * square[i]
                    + (1 - SECOND_MOMENTUM) * (gradient[i] * gradient[i] + EPSILON * EPSILON);
        }
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] = mean[i] / (float) Math.sqrt(square[i]);
        }
        return Math.sqrt(1 - Math.pow(SECOND_MOMENTUM, steps)) / (1 - Math.pow(MOMENTUM, steps));
    }

    private double muon(Slot slot) {
        Parameter parameter = slot.parameter();
        float[] mean = slot.mean();
        float[] step = slot.step();
        for (int i = 0; i < step.length; i++) {
            mean[i] = MOMENTUM * mean[i] + step[i] + EPSILON * EPSILON;
        }
        blend(step, 1, mean, MOMENTUM);
        orthogonaliser.apply(step, parameter.rows(), parameter.columns());
        return STEP_SIZE * Math.sqrt(Math.max(parameter.rows(), parameter.columns()));
    }

    private static void blend(float[] values, float kept, float[] others, float share) {
        for (int i = 0; i < values.length; i++) {
            values[i] = kept * values[i] + share * others[i];
        }
    }
}
