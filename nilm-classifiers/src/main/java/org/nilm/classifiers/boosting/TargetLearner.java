package org.nilm.classifiers.boosting;

import java.util.SplittableRandom;
import org.nilm.classifiers.internal.transfer.Levels;

/** Learns one target a stage at a time: it is shown rows, keeps those that teach most, and grows trees on them. */
final class TargetLearner {
    private static final int GATE_ROWS = 12_000;
    private static final int POWER_ROWS = 6_000;
    private static final double GATE_RATE = 0.15;
    /** The first stage hurries, so that the later ones are not spent on samples that are plainly off. */
    private static final double FIRST_GATE_RATE = 0.3;

    private static final double POWER_RATE = 0.2;
    /** From stage to stage, the power's loss narrows by this factor from squared towards absolute error. */
    private static final double NARROWING = 0.4;
    /** It stays squared within this share of the mean power. */
    private static final double NARROWEST_LOSS = 0.05;

    private static final Objective LOGISTIC = new Objective.Logistic();

    private final int target;
    private final String name;
    private final Levels levels;
    private final double[] gains;
    private Stages gate;
    private Stages power;
    private Reservoir gateRows = new Reservoir(GATE_ROWS);
    private Reservoir powerRows = new Reservoir(POWER_ROWS);

    /** @param target its place in the truth of the data */
    TargetLearner(int target, TargetTrees start) {
        this.target = target;
        name = start.name();
        levels = start.levels();
        gains = start.gains().clone();
        gate = start.gate();
        power = start.power();
    }

    void show(float[] row, float[][] truth, int sample, SplittableRandom random) {
        float watts = truth[target][sample];
        if (Float.isNaN(watts)) {
            return;
        }
        boolean running = watts >= levels.runningWatts();
        float label = running ? 1 : 0;
        double score = gate.score(row);
        if (score > gate.floor()) {
            // The root keeps some rows that are right so far, which the coming trees might spoil.
            gateRows.offer(row, label, Math.sqrt(Math.abs(LOGISTIC.slope(label, score)) + 1e-6), random);
        }
        if (running) {
            powerRows.offer(row, watts, 1, random);
        }
    }

    /** Grows a stage on the rows shown since the last. */
    void grow(int trees, int leaves, SplittableRandom random) {
        if (!gateRows.isEmpty()) {
            double rate = gate.stages().isEmpty() ? FIRST_GATE_RATE : GATE_RATE;
            gate = gate.with(new Booster(gateRows, gate).grow(LOGISTIC, trees, leaves, rate, gains, random));
        }
        if (!powerRows.isEmpty()) {
            Objective loss = new Objective.Huber(levels.meanWatts()
                    * Math.max(
                            NARROWEST_LOSS, Math.pow(NARROWING, power.stages().size())));
            power = power.with(new Booster(powerRows, power)
                    .grow(loss, (trees + 1) / 2, leaves, POWER_RATE, new double[gains.length], random));
        }
        gateRows = new Reservoir(GATE_ROWS);
        powerRows = new Reservoir(POWER_ROWS);
    }

    TargetTrees result() {
        return new TargetTrees(name, levels, gate, power, gains);
    }
}
