package org.nilm.classifiers.internal.neural;

import java.util.List;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.support.Run;

/**
 * The meaning of a sequence network's outputs. Each target has two: the log-odds that it runs, and its power if it does,
 * in units of its mean running power. Labels are watts, and NaN labels do not count.
 */
public record GatedOutputs(List<Levels> levels) implements Loss {
    static final int OUTPUTS = 2;

    /** Added to the log-odds, so that an untrained network expects appliances to be mostly off. */
    private static final float PRIOR = -3;

    /** An off sample with lower log-odds has nothing left to teach, and is skipped. Most are. */
    private static final float SURELY_OFF = -10;

    /** Errors in power count by their square up to this share of the mean power, and by their size beyond it. */
    private static final float SMOOTH = 0.03f;

    private static final float RUNNING_WEIGHT = 2f;
    private static final float GATED_WEIGHT = 4f;
    private static final float TYPICAL_WATTS = 500;

    public GatedOutputs {
        levels = List.copyOf(levels);
    }

    public int outputs() {
        return OUTPUTS * levels.size();
    }

    /** Reads one target from the rows of outputs that start at {@code row} into some samples of its gate. */
    void decode(float[] outputs, int row, int target, Gate gate, Run samples) {
        Levels own = levels.get(target);
        int width = outputs();
        for (int i = 0; i < samples.length(); i++) {
            int at = (row + i) * width + OUTPUTS * target;
            float logOdds = outputs[at] + PRIOR;
            float watts = (1 + outputs[at + 1]) * own.meanWatts();
            gate.probability()[samples.from() + i] = logOdds < SURELY_OFF ? 0 : (float) (1 / (1 + Math.exp(-logOdds)));
            gate.onWatts()[samples.from() + i] = watts > own.runningWatts() ? watts : own.runningWatts();
        }
    }

    @Override
    public double evaluate(float[] outputs, float[] labels, float[] gradient) {
        double sum = 0;
        for (int target = 0; target < levels.size(); target++) {
            sum += evaluate(target, outputs, labels, gradient);
        }
        return sum / labels.length;
    }

    /** Cross-entropy of the state, the error of the power while running, and the error of the softly gated power. */
    private double evaluate(int target, float[] outputs, float[] labels, float[] gradient) {
        Levels own = levels.get(target);
        // Halfway between counting watts, as MAE does, and counting every target alike, as F1 does.
        float weight = (float) Math.sqrt(own.meanWatts() / TYPICAL_WATTS);
        float share = 1f / labels.length;
        double sum = 0;
        for (int label = target; label < labels.length; label += levels.size()) {
            int at = OUTPUTS * label;
            float logOdds = outputs[at] + PRIOR;
            boolean runs = labels[label] >= own.runningWatts();
            if (Float.isNaN(labels[label]) || (!runs && logOdds < SURELY_OFF)) {
                continue;
            }
            float odds = (float) Math.exp(-Math.abs(logOdds));
            float chance = (logOdds > 0 ? 1 : odds) / (1 + odds);
            float power = 1 + outputs[at + 1];
            float truth = runs ? labels[label] / own.meanWatts() : 0;
            float gatedError = chance * power - truth;
            float gatedSlope = GATED_WEIGHT * weight * slope(gatedError);
            sum += Math.log(1 + odds) + (runs == (logOdds > 0) ? 0 : Math.abs(logOdds));
            sum += GATED_WEIGHT * weight * smoothAbsolute(gatedError);
            gradient[at] = share * (chance - (runs ? 1 : 0) + gatedSlope * power * chance * (1 - chance));
            gradient[at + 1] = share * gatedSlope * chance;
            if (runs) {
                sum += RUNNING_WEIGHT * weight * smoothAbsolute(power - truth);
                gradient[at + 1] += share * RUNNING_WEIGHT * weight * slope(power - truth);
            }
        }
        return sum;
    }

    private static float smoothAbsolute(float error) {
        float size = Math.abs(error);
        return size < SMOOTH ? size * size / (2 * SMOOTH) : size - SMOOTH / 2;
    }

    private static float slope(float error) {
        return Math.abs(error) < SMOOTH ? error / SMOOTH : Math.copySign(1, error);
    }
}
