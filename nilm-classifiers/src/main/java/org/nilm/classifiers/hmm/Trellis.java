package org.nilm.classifiers.hmm;

/**
 * One chain over a stretch of time, as the decoders see it. A joint path takes an arc of each chain into every slot but
 * the first. Its weight is the product of the start weights, the arcs' weights and the evidence. Into each slot at most
 * one chain takes its arc with the claiming weight: it caused the step there. If none does, the background did.
 */
interface Trellis {
    /**
     * The nodes and arcs, which are the same in every slot.
     *
     * @param level of each node
     * @param from the node that each arc leaves
     * @param to the node that each arc enters
     */
    record Graph(int levels, int[] level, double[] start, int[] from, int[] to) {
        int nodes() {
            return level.length;
        }
    }

    Graph graph();

    int slots();

    /** Whether a step starts the slot. All chains agree on this. */
    boolean hasStep(int slot);

    /** The weight of each arc when the chain does not cause a step. The caller must not change it. */
    double[] passing(int slot);

    /** The weight of each arc when the chain causes the slot's step, valid until the next call. */
    double[] claiming(int slot);

    /** The weight of each level within the slot. The caller must not change it. */
    double[] evidence(int slot);
}
