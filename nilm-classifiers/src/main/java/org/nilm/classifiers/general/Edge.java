package org.nilm.classifiers.general;

import java.util.ArrayList;
import java.util.List;
import org.nilm.classifiers.internal.Gated.Gate;

/**
 * A step of the mains, with what the previous pass took it for.
 *
 * @param watts negative if the mains fall
 * @param octaves the logarithm of the samples to the nearest step that undoes it, or {@link #UNPAIRED}
 * @param shares the part of the step, from 0 to 1, that was given to each type
 */
record Edge(int sample, float watts, float octaves, float[] shares) {
    static final float UNPAIRED = -10;
    /** How many samples apart the two steps of a pulse may be. */
    static final int LONGEST_PULSE = 240;

    private static final float LEAST_WATTS = 35;
    private static final float PAIR_TOLERANCE = 0.2f;

    /** A switching falls inside a sample, so a step is measured across one, where that difference peaks. */
    static List<Edge> find(MainsInputs mains, Gate[] gates) {
        int size = mains.grid().size();
        float[] across = new float[size];
        for (int i = 1; i + 1 < size; i++) {
            float step = mains.at(i + 1) - mains.at(i - 1);
            across[i] = Float.isNaN(step) ? 0 : step;
        }
        List<Edge> unpaired = new ArrayList<>();
        for (int i = 1; i + 1 < size; i++) {
            float sign = Math.signum(across[i]);
            float height = sign * across[i];
            if (height >= LEAST_WATTS && height > sign * across[i - 1] && height >= sign * across[i + 1]) {
                unpaired.add(new Edge(i, across[i], UNPAIRED, shares(gates, i, across[i])));
            }
        }
        List<Edge> edges = new ArrayList<>();
        for (int i = 0; i < unpaired.size(); i++) {
            edges.add(paired(unpaired, i));
        }
        return edges;
    }

    private static float[] shares(Gate[] gates, int sample, float watts) {
        float[] shares = new float[gates.length];
        for (int type = 0; type < gates.length; type++) {
            float step = expected(gates[type], sample + 1) - expected(gates[type], sample - 1);
            shares[type] = Math.max(0, Math.min(1, step / watts));
        }
        return shares;
    }

    private static float expected(Gate gate, int sample) {
        return gate.probability()[sample] * gate.onWatts()[sample];
    }

    private static Edge paired(List<Edge> edges, int index) {
        Edge edge = edges.get(index);
        int direction = edge.watts > 0 ? 1 : -1;
        for (int i = index + direction; i >= 0 && i < edges.size(); i += direction) {
            int apart = Math.abs(edges.get(i).sample - edge.sample);
            if (apart > LONGEST_PULSE) {
                break;
            }
            if (Math.abs(edges.get(i).watts + edge.watts) < PAIR_TOLERANCE * Math.abs(edge.watts) + 10) {
                return new Edge(edge.sample, edge.watts, log2(apart + 2), edge.shares);
            }
        }
        return edge;
    }

    static float log2(double value) {
        return (float) (Math.log(value) / Math.log(2));
    }
}
