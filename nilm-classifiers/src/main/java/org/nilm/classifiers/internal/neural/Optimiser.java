package org.nilm.classifiers.internal.neural;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacpp.FloatPointer;
import org.nilm.classifiers.internal.neural.Network.Parameter;
import org.nilm.data.State;

/**
 * Updates a network's unfrozen parameters by Adam with decoupled weight decay, or its inner matrices by Muon, which
 * steps along the orthogonalised momentum. Both run on the heap, where they cost a fraction of ND4J's updaters.
 */
public final class Optimiser {
    /** The rule of a step. */
    public enum Method {
        /** With a shorter memory than is published, which suits short trainings. */
        ADAM(0.99f),
        /** With the constants of Kingma and Ba 2015. */
        PUBLISHED_ADAM(0.999f),
        MUON(0.99f),
        /** Plain descent with Nesterov's momentum. */
        NESTEROV(0);

        private final float secondMomentum;

        Method(float secondMomentum) {
            this.secondMomentum = secondMomentum;
        }
    }

    /** Weights are updated in pieces of this many, which stay in the cache through all the passes. */
    private static final int PIECE = 2048;

    private static final float MOMENTUM = 0.9f;

    private static final float EPSILON = 1e-8f;

    /** The root mean square of Adam's steps, to which Muon's are scaled so that both take one learning rate. */
    private static final double STEP_SIZE = 0.3;

    /** The moments of a piece of a parameter, or of all of a matrix that Muon updates. */
    private record Slot(Parameter parameter, int from, boolean orthogonal, float[] mean, float[] square) {}

    private final List<? extends Parameterised> replicas;
    private final Method method;
    private final double weightDecay;
    private final List<Slot> slots = new ArrayList<>();
    private final Orthogonaliser orthogonaliser = new Orthogonaliser();
    private final float[] piece = new float[PIECE];
    private final float[] pieceStep = new float[PIECE];
    private int steps;

    public Optimiser(Network network, Method method, double weightDecay) {
        this(List.of(network), network.parameters(), method, weightDecay);
    }

    /** Updates some parameters of copies of one network, along the sum of their gradients. */
    Optimiser(List<? extends Parameterised> replicas, List<Parameter> parameters, Method method, double weightDecay) {
        this.replicas = replicas;
        this.method = method;
        this.weightDecay = weightDecay;
        for (Parameter parameter : parameters) {
            if (!parameter.frozen()) {
                boolean orthogonal = method == Method.MUON
                        && !parameter.isBias()
                        && !parameter.name().startsWith(Network.OUTPUT);
                int most = method == Method.MUON ? parameter.size() : PIECE;
                for (int from = 0; from < parameter.size(); from += most) {
                    int size = Math.min(most, parameter.size() - from);
                    slots.add(new Slot(parameter, from, orthogonal, new float[size], new float[size]));
                }
            }
        }
    }

    /** Takes one step along the current gradient. */
    public void step(double rate) {
        steps++;
        double unbiased = Math.sqrt(1 - Math.pow(method.secondMomentum, steps)) / (1 - Math.pow(MOMENTUM, steps));
        Parameter parameter = null;
        List<FloatPointer> gradients = List.of();
        List<FloatPointer> weights = List.of();
        for (Slot slot : slots) {
            if (parameter == null || slot.from() == 0) {
                parameter = slot.parameter();
                gradients = replicas.stream()
                        .map(network -> network.gradient(slot.parameter()))
                        .toList();
                weights = replicas.stream()
                        .map(network -> network.values(slot.parameter()))
                        .toList();
            }
            long at = parameter.offset() + slot.from();
            int size = slot.mean().length;
            float[] values = size == PIECE ? piece : new float[size];
            float[] step = size == PIECE ? pieceStep : new float[size];
            gradients.get(0).position(at).get(step);
            for (FloatPointer other : gradients.subList(1, gradients.size())) {
                other.position(at).get(values);
                blend(step, 1, values, 1);
            }
            weights.get(0).position(at).get(values);
            double scale = 1;
            if (slot.orthogonal()) {
                nesterov(step, slot.mean());
                orthogonaliser.apply(step, parameter.rows(), parameter.columns());
                scale = STEP_SIZE * Math.sqrt(Math.max(parameter.rows(), parameter.columns()));
            } else if (method == Method.NESTEROV) {
                nesterov(step, slot.mean());
            } else {
                adam(step, slot.mean(), slot.square(), method.secondMomentum);
                scale = unbiased;
            }
            blend(values, parameter.isBias() ? 1 : (float) (1 - rate * weightDecay), step, (float) (-rate * scale));
            for (FloatPointer copy : weights) {
                copy.position(at).put(values);
            }
        }
    }

    /** Stores the moments of Muon, whose slots are whole parameters. */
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

    /** Turns the gradient into a direction. */
    private static void adam(float[] gradient, float[] mean, float[] square, float memory) {
        // The epsilons keep the moments of dead units from decaying into subnormal numbers, which are very slow.
        for (int i = 0; i < gradient.length; i++) {
            mean[i] = MOMENTUM * mean[i] + (1 - MOMENTUM) * gradient[i] + EPSILON * EPSILON;
        }
        for (int i = 0; i < gradient.length; i++) {
            square[i] = memory * square[i] + (1 - memory) * (gradient[i] * gradient[i] + EPSILON * EPSILON);
        }
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] = mean[i] / (float) Math.sqrt(square[i]);
        }
    }

    private static void nesterov(float[] step, float[] mean) {
        for (int i = 0; i < step.length; i++) {
            mean[i] = MOMENTUM * mean[i] + step[i] + EPSILON * EPSILON;
        }
        blend(step, 1, mean, MOMENTUM);
    }

    private static void blend(float[] values, float kept, float[] others, float share) {
        for (int i = 0; i < values.length; i++) {
            values[i] = kept * values[i] + share * others[i];
        }
    }
}
