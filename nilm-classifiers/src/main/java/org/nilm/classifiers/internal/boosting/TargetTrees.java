package org.nilm.classifiers.internal.boosting;

import org.nilm.data.State;

/**
 * What was learnt of one target.
 *
 * @param gate the log-odds that it runs
 * @param power its watts if it does
 * @param gains by feature, how much its splits lowered the gate's loss
 */
record TargetTrees(String name, float standbyWatts, Stages gate, Stages power, double[] gains) {
    /** Log-odds from which later stages hardly ever return. Most samples end here early, which makes the trees fast. */
    static final double SURELY_OFF = -7;

    static TargetTrees load(State state, String name, int columns) {
        double[] gains = state.doubles("gains");
        if (gains.length != columns) {
            throw new IllegalStateException("the stored trees were grown on other features");
        }
        return new TargetTrees(
                name,
                (float) state.number("standby"),
                Stages.load(state.child("gate"), columns),
                Stages.load(state.child("power"), columns),
                gains);
    }

    void save(State state) {
        state.put("standby", standbyWatts);
        state.put("gains", gains);
        gate.save(state.child("gate"));
        power.save(state.child("power"));
    }

    double logOdds(float[] row) {
        return gate.scoreAbove(SURELY_OFF, row);
    }
}
