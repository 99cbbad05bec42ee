package org.nilm.classifiers.boosting;

import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.State;

/**
 * What was learnt of one target.
 *
 * <p>Each target has two sets of trees. The gate gives the probability that the target runs, and the regressor its
 * power if it does. The estimate is the median standby power up to a probability of 0.35, and rises to the running
 * power at 0.65. A target runs from its on-threshold, or from a tenth of its mean power (at least 50 W) if that is
 * less, so a kettle that boils for part of a sample is still estimated.
 *
 * @param gate the log-odds that it runs
 * @param power its watts if it does
 * @param gains by feature, how much its splits lowered the gate's loss
 */
record TargetTrees(String name, Levels levels, Stages gate, Stages power, double[] gains) {
    private static final double SURELY_OFF = -8;
    /** Most targets run for a small part of the time. */
    private static final double FIRST_LOG_ODDS = -2;

    /** No trees yet. */
    static TargetTrees fresh(String name, Levels levels, int columns) {
        return new TargetTrees(
                name,
                levels,
                Stages.from(FIRST_LOG_ODDS, SURELY_OFF),
                Stages.from(levels.meanWatts(), -Float.MAX_VALUE),
                new double[columns]);
    }

    static TargetTrees load(State state, String name, int columns) {
        double[] gains = state.doubles("gains");
        if (gains.length != columns) {
            throw new IllegalStateException("the stored trees were grown on other features");
        }

        return new TargetTrees(
                name,
                Levels.load(state),
                Stages.load(state.child("gate"), columns),
                Stages.load(state.child("power"), columns),
                gains);
    }

    void save(State state) {
        levels.save(state);
        state.put("gains", gains);
        gate.save(state.child("gate"));
        power.save(state.child("power"));
    }

    /** The start for the same target in a house where it has these levels. */
    TargetTrees handedDown(Levels there) {
        return new TargetTrees(
                name,
                there,
                gate.handedDown(FIRST_LOG_ODDS),
                power.handedDown(there.meanWatts()),
                new double[gains.length]);
    }

    /** For a target that never ran in training. */
    TargetTrees alwaysOff() {
        return new TargetTrees(name, levels, Stages.from(SURELY_OFF, SURELY_OFF), power, gains);
    }
}
