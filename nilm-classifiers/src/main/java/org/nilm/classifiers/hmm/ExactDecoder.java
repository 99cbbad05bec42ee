package org.nilm.classifiers.hmm;

import java.util.Arrays;
import java.util.List;

/**
 * Forward-backward over the joint states of all chains. It moves one chain at a time along its own arcs, so it holds
 * vectors of joint states but never the matrix between them.
 */
final class ExactDecoder {
    private final List<Trellis> chains;
    private final int[] strides;
    private final int size;

    private ExactDecoder(List<Trellis> chains) {
        this.chains = chains;
        strides = new int[chains.size()];
        int product = 1;
        for (int chain = 0; chain < strides.length; chain++) {
            strides[chain] = product;
            product *= chains.get(chain).graph().nodes();
        }
        size = product;
    }

    /** The probability of each level, by chain, slot and level. */
    static double[][][] posteriors(List<Trellis> chains) {
        return new ExactDecoder(chains).run();
    }

    private double[][][] run() {
        int slots = chains.get(0).slots();
        double[][] forward = new double[slots][];
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        forward[0] = ones.clone();
        for (int chain = 0; chain < strides.length; chain++) {
            double[] start = chains.get(chain).graph().start();
            for (int joint = 0; joint < size; joint++) {
                forward[0][joint] *= start[joint / strides[chain] % start.length];
            }
        }
        weigh(forward[0], 0);
        for (int slot = 1; slot < slots; slot++) {
            forward[slot] = cross(forward[slot - 1], slot, true);
            weigh(forward[slot], slot);
        }
        double[][][] posteriors = new double[chains.size()][slots][];
        double[] backward = ones;
        for (int slot = slots - 1; slot >= 0; slot--) {
            for (int chain = 0; chain < strides.length; chain++) {
                posteriors[chain][slot] = marginal(chain, forward[slot], backward);
            }
            if (slot > 0) {
                weigh(backward, slot);
                backward = cross(backward, slot, false);
            }
        }
        return posteriors;
    }

    /** Carries weights over the start of a slot, keeping apart the paths on which a chain has claimed its step. */
    private double[] cross(double[] weights, int slot, boolean forwards) {
        boolean step = chains.get(0).hasStep(slot);
        double[] unclaimed = weights;
        double[] claimed = new double[size];
        for (int chain = 0; chain < strides.length; chain++) {
            Trellis trellis = chains.get(chain);
            if (step) {
                claimed = move(chain, claimed, trellis.passing(slot), forwards, new double[size]);
                move(chain, unclaimed, trellis.claiming(slot), forwards, claimed);
            }
            unclaimed = move(chain, unclaimed, trellis.passing(slot), forwards, new double[size]);
        }
        for (int joint = 0; joint < size; joint++) {
            claimed[joint] += unclaimed[joint];
        }
        return claimed;
    }

    private double[] move(int chain, double[] weights, double[] arcs, boolean forwards, double[] sum) {
        Trellis.Graph graph = chains.get(chain).graph();
        int[] from = forwards ? graph.from() : graph.to();
        int[] to = forwards ? graph.to() : graph.from();
        int stride = strides[chain];
        for (int outer = 0; outer < size; outer += stride * graph.nodes()) {
            for (int arc = 0; arc < arcs.length; arc++) {
                int source = outer + from[arc] * stride;
                int sink = outer + to[arc] * stride;
                for (int inner = 0; inner < stride; inner++) {
                    sum[sink + inner] += arcs[arc] * weights[source + inner];
                }
            }
        }
        return sum;
    }

    private void weigh(double[] weights, int slot) {
        for (int chain = 0; chain < strides.length; chain++) {
            int[] level = chains.get(chain).graph().level();
            double[] evidence = chains.get(chain).evidence(slot);
            for (int joint = 0; joint < size; ) {
                for (int own : level) {
                    for (int end = joint + strides[chain]; joint < end; joint++) {
                        weights[joint] *= evidence[own];
                    }
                }
            }
        }
        Histograms.normalise(weights);
    }

    private double[] marginal(int chain, double[] forward, double[] backward) {
        Trellis.Graph graph = chains.get(chain).graph();
        double[] marginal = new double[graph.levels()];
        for (int joint = 0; joint < size; ) {
            for (int own : graph.level()) {
                for (int end = joint + strides[chain]; joint < end; joint++) {
                    marginal[own] += forward[joint] * backward[joint];
                }
            }
        }
        Histograms.normalise(marginal);
        return marginal;
    }
}
