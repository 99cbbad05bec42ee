package org.nilm.classifiers.internal.neural;

import java.util.ArrayList;
import java.util.List;
import org.nilm.classifiers.internal.neural.Network.Parameter;
import org.nilm.data.State;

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

    private final List<Network> replicas;
    private final Method method;
    private final double weightDecay;
    private final List<Slot> slots = new ArrayList<>();
    private final Orthogonaliser orthogonaliser = new Orthogonaliser();
    private int steps;

    Optimiser(Network network, Method method, double weightDecay) {
        this(List.of(network), network.parameters(), method, weightDecay);
    }

    /** Updates some parameters of copies of one network, along the sum of their gradients. */
    Optimiser(List<Network> replicas, List<Parameter> parameters, Method method, double weightDecay) {
        this.replicas = replicas;
        this.method = method;
        this.weightDecay = weightDecay;
        for (Parameter parameter : parameters) {
            if (!parameter.frozen()) {
                int size = parameter.size();
                slots.add(new Slot(parameter, new float[size], new float[size], new float[size], new float[size]));
            }
        }
    }

    /** Takes one step along the current gradient. */
    void step(double rate) {
        steps++;
        for (Slot slot : slots) {
            Parameter parameter = slot.parameter();
            replicas.get(0).gradient(parameter).get(slot.step());
            for (Network other : replicas.subList(1, replicas.size())) {
                other.gradient(parameter).get(slot.values());
                blend(slot.step(), 1, slot.values(), 1);
            }
            replicas.get(0).values(parameter).get(slot.values());
            boolean inner = !parameter.isBias() && !parameter.name().startsWith(Network.OUTPUT);
            double scale = method == Method.MUON && inner ? muon(slot) : adam(slot.step(), slot.mean(), slot.square());
            float kept = parameter.isBias() ? 1 : (float) (1 - rate * weightDecay);
            blend(slot.values(), kept, slot.step(), (float) (-rate * scale));
            replicas.forEach(network -> network.values(parameter).put(slot.values()));
        }
    }

    void save(State state) {
        state.put("steps", steps);
        for (Slot slot : slots) {
            state.put(slot.parameter().name() + ".mean", slot.mean());
            state.put(slot.parameter().name() + ".square", slot.square());
        }
    }

    void restore(State state) {
        steps = state.integer("steps");
        for (Slot slot : slots) {
            int size = slot.parameter().size();
            System.arraycopy(state.floats(slot.parameter().name() + ".mean"), 0, slot.mean(), 0, size);
            System.arraycopy(state.floats(slot.parameter().name() + ".square"), 0, slot.square(), 0, size);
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
