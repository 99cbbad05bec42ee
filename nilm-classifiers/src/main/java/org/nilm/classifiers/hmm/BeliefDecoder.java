package org.nilm.classifiers.hmm;

import java.util.Arrays;
import java.util.List;

/**
 * Loopy belief propagation. Each chain is decoded exactly on its own and bids for each step with the odds that it caused
 * it; in the next round, its claims are discounted by the bids of the others. The number of rounds is fixed, so time
 * grows with the sum of the chains' sizes, not their product.
 */
final class BeliefDecoder {
    private static final int ROUNDS = 4;
    private static final double MAX_BID = 1e9;

    private BeliefDecoder() {}

    /** The probability of each level, by chain, slot and level. */
    static double[][][] posteriors(List<Trellis> chains) {
        int slots = chains.get(0).slots();
        double[][] discounts = new double[chains.size()][slots];
        Arrays.stream(discounts).forEach(row -> Arrays.fill(row, 1));
        double[][] bids = new double[chains.size()][slots];
        double[][][] posteriors = new double[chains.size()][][];
        int nodes =
                chains.stream().mapToInt(chain -> chain.graph().nodes()).max().orElseThrow();
        double[][] forward = new double[slots][nodes];
        int rounds = chains.size() == 1 ? 1 : ROUNDS;
        for (int round = 0; round < rounds; round++) {
            for (int chain = 0; chain < bids.length; chain++) {
                forward(chains.get(chain), discounts[chain], forward);
                posteriors[chain] = new double[round == rounds - 1 ? slots : 0]
                        [chains.get(chain).graph().levels()];
                backward(chains.get(chain), discounts[chain], forward, bids[chain], posteriors[chain]);
            }
            for (int slot = 0; slot < slots; slot++) {
                double all = 0;
                for (double[] own : bids) {
                    all += own[slot];
                }
                // All chains move at once, so their order favours none, and only half way, or rivals would both let go.
                for (int chain = 0; all > 0 && chain < bids.length; chain++) {
                    discounts[chain][slot] = Math.sqrt(discounts[chain][slot] / (1 + all - bids[chain][slot]));
                }
            }
        }
        return posteriors;
    }

    private static void forward(Trellis chain, double[] discounts, double[][] forward) {
        Trellis.Graph graph = chain.graph();
        int[] from = graph.from();
        int[] to = graph.to();
        System.arraycopy(graph.start(), 0, forward[0], 0, graph.nodes());
        weigh(forward[0], graph.level(), chain.evidence(0));
        for (int slot = 1; slot < forward.length; slot++) {
            double[] last = forward[slot - 1];
            double[] now = forward[slot];
            Arrays.fill(now, 0, graph.nodes(), 0);
            double[] passing = chain.passing(slot);
            if (chain.hasStep(slot)) {
                double[] claiming = chain.claiming(slot);
                for (int arc = 0; arc < from.length; arc++) {
                    now[to[arc]] += last[from[arc]] * (passing[arc] + discounts[slot] * claiming[arc]);
                }
            } else {
                for (int arc = 0; arc < from.length; arc++) {
                    now[to[arc]] += last[from[arc]] * passing[arc];
                }
            }
            weigh(now, graph.level(), chain.evidence(slot));
        }
    }

    /** Fills the bids, and the posteriors unless there is no room for them: only the last round's are wanted. */
    private static void backward(
            Trellis chain, double[] discounts, double[][] forward, double[] bids, double[][] posteriors) {
        Trellis.Graph graph = chain.graph();
        int[] from = graph.from();
        int[] to = graph.to();

        double[] later = new double[graph.nodes()];
        double[] earlier = new double[graph.nodes()];
        Arrays.fill(later, 1);
        for (int slot = forward.length - 1; slot >= 0; slot--) {
            if (posteriors.length > 0) {
                for (int node = 0; node < later.length; node++) {
                    posteriors[slot][graph.level()[node]] += forward[slot][node] * later[node];
                }
                Histograms.normalise(posteriors[slot]);
            }
            if (slot == 0) {
                break;
            }
            weigh(later, graph.level(), chain.evidence(slot));
            Arrays.fill(earlier, 0);
            double[] passing = chain.passing(slot);
            for (int arc = 0; arc < from.length; arc++) {
                earlier[from[arc]] += later[to[arc]] * passing[arc];
            }
            if (chain.hasStep(slot)) {
                bids[slot] = addClaims(graph, chain.claiming(slot), discounts[slot], forward[slot - 1], later, earlier);
            }
            double[] spare = later;
            later = earlier;
            earlier = spare;
        }
    }

    /** Adds the claiming arcs to backward weights that hold the passing ones, and returns the odds between the two. */
    private static double addClaims(
            Trellis.Graph graph,
            double[] claiming,
            double discount,
            double[] forward,
            double[] later,
            double[] earlier) {
        double passed = 0;
        for (int node = 0; node < earlier.length; node++) {
            passed += forward[node] * earlier[node];
        }
        double claimed = 0;
        for (int arc = 0; arc < claiming.length; arc++) {
            double weight = later[graph.to()[arc]] * claiming[arc];
            claimed += forward[graph.from()[arc]] * weight;
            earlier[graph.from()[arc]] += discount * weight;
        }
        return claimed < MAX_BID * passed ? claimed / passed : MAX_BID;
    }

    private static void weigh(double[] weights, int[] level, double[] evidence) {
        double sum = 0;
        for (int node = 0; node < level.length; node++) {
            weights[node] *= evidence[level[node]];
            sum += weights[node];
        }
        double scale = 1 / sum;
        for (int node = 0; node < level.length; node++) {
            weights[node] = weights[node] * scale + Histograms.TINY;
        }
    }
}
