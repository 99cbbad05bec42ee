package org.nilm.classifiers.internal.boosting;

import java.util.List;
import java.util.SplittableRandom;
import org.nilm.classifiers.internal.transfer.Levels;

/** Learns one target a stage at a time: it is shown rows, keeps those that teach most, and grows trees on them. */
final class TargetLearner {
    private static final int GATE_ROWS = 12_000;
    private static final int POWER_ROWS = 6_000;
    private static final double GATE_RATE = 0.15;
    private static final double POWER_RATE = 0.2;
    /** The power's loss narrows from squared towards absolute error, down to this share of the mean power. */
    private static final double NARROWEST_LOSS = 0.05;

    private static final Objective LOGISTIC = new Objective.Logistic();

    private final String name;
    private final Levels levels;
    private final double[] gains;
    private Stages gate = new Stages(-2, List.of());
    private Stages power;
    private Reservoir gateRows = new Reservoir(GATE_ROWS);
    private Reservoir powerRows = new Reservoir(POWER_ROWS);

    TargetLearner(String name, Levels levels, int columns) {
        this.name = name;
        this.levels = levels;
        gains = new double[columns];
        power = new Stages(levels.meanWatts(), List.of());
    }

    void show(float[] row, float watts, SplittableRandom random) {
        if (Float.isNaN(watts)) {
            return;
        }
        boolean running = watts >= levels.runningWatts();
        float label = running ? 1 : 0;
        double score = gate.scoreAbove(TargetTrees.SURELY_OFF, row);
        gateRows.offer(row, label, Math.sqrt(Math.abs(LOGISTIC.slope(label, score))) + 1e-3, random);
        if (running) {
            powerRows.offer(row, watts, 1, random);
        }
    }

    /** Grows a stage on the rows shown since the last. */
    void grow(int trees, int leaves, SplittableRandom random) {
        if (!gateRows.rows().isEmpty()) {
            gate = gate.with(new Booster(gateRows, gate)
                    .grow(LOGISTIC, trees, leaves, gate.stages().isEmpty() ? 2 * GATE_RATE : GATE_RATE, gains, random));
        }
        if (!powerRows.rows().isEmpty()) {
            double width = levels.meanWatts()
                    * Math.max(NARROWEST_LOSS, Math.pow(0.4, power.stages().size()));
            power = power.with(new Booster(powerRows, power)
                    .grow(
                            new Objective.Huber(width),
                            (trees + 1) / 2,
                            leaves,
                            POWER_RATE,
                            new double[gains.length],
                            random));
        }
        gateRows = new Reservoir(GATE_ROWS);
        powerRows = new Reservoir(POWER_ROWS);
    }

    TargetTrees result() {
        return gate.stages().isEmpty()
                ? new TargetTrees(name, 0, new Stages(2 * TargetTrees.SURELY_OFF, List.of()), power, gains)
                : new TargetTrees(name, levels.standbyWatts(), gate, power, gains);
    }
}
