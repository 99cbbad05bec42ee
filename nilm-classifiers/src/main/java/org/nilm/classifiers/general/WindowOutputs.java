package org.nilm.classifiers.general;

import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.simulator.support.generator.LoadType;

/**
 * What one target's outputs in a window mean, and their loss. At each sample they are the log-odds that it runs, its
 * power if it does, and its power if not. The power has a part that follows the mains, since a large load is most of
 * them. The mean of a last output over the window is the log-odds that the house has the target.
 */
final class WindowOutputs {
    static final int COLUMNS = 5;

    private static final int RUNS = 0;
    private static final int POWER = 1;
    private static final int SHARE = 2;
    private static final int STANDBY = 3;
    private static final int PRESENT = 4;

    private static final double PRIOR_LOG_ODDS = -2;
    private static final double STANDBY_UNIT = 50;
    /** In units of the target's usual power: the most of the mains that its power can follow. */
    private static final double MOST_FOLLOWED = 5;

    // The weights of the terms beside the estimate's absolute error, which is what is scored.
    private static final double RUNS_WEIGHT = 0.4;
    private static final double POWER_WEIGHT = 0.3;
    private static final double STANDBY_WEIGHT = 0.01;
    private static final double PRESENT_WEIGHT = 0.04;

    /**
     * What a target should be in one house.
     *
     * @param watts by sample of the record, NaN where unknown
     * @param present 1 if it runs anywhere in the record, else 0
     * @param scale the watts that count as an error of 1
     */
    record Truth(float[] watts, int present, double scale, double weight) {
        /** Houses are scored by their relative error, so a small heat pump's watts count for more than a large one's. */
        static Truth of(float[] watts, Levels levels, double weight) {
            double sum = 0;
            int running = 0;
            for (float value : watts) {
                sum += value > levels.runningWatts() ? value : 0;
                running += value > levels.runningWatts() ? 1 : 0;
            }
            double own = running == 0 ? levels.meanWatts() : sum / running;
            return new Truth(watts, Math.min(1, running), Math.sqrt(own * levels.meanWatts()), weight);
        }
    }

    private final float[] outputs;
    private final float[] mains;
    private final int from;
    private final int to;
    private final int width;
    private final int first;
    private final Levels levels;
    private final int mainsSign;

    /** The outputs are those of a window from a sample of the mains. All methods take samples of the mains too. */
    WindowOutputs(Blueprint blueprint, int output, float[] outputs, float[] mains, int from) {
        this.outputs = outputs;
        this.mains = mains;
        this.from = from;
        width = COLUMNS * blueprint.outputs().size();
        to = Math.min(mains.length, from + outputs.length / width);
        first = COLUMNS * output;
        levels = blueprint.outputs().get(output).levels();
        mainsSign = blueprint.outputs().get(output).name().equals(LoadType.PV.label()) ? -1 : 1;
    }

    double probability(int sample) {
        return logistic(outputs[at(sample) + RUNS] + PRIOR_LOG_ODDS);
    }

    double onWatts(int sample) {
        return levels.meanWatts() * (0.5 + 0.5 * outputs[at(sample) + POWER])
                + followed(sample) * outputs[at(sample) + SHARE];
    }

    double standbyWatts(int sample) {
        return STANDBY_UNIT * outputs[at(sample) + STANDBY];
    }

    double presentLogOdds() {
        double sum = 0;
        int known = 0;
        for (int i = from; i < to; i++) {
            if (!Float.isNaN(mains[i])) {
                sum += outputs[at(i) + PRESENT];
                known++;
            }
        }
        return 2 * sum / Math.max(1, known);
    }

    /** Writes the derivatives of the loss by this target's outputs, and returns the loss, summed over the samples. */
    double loss(Truth truth, float[] derivatives) {
        double present = logistic(presentLogOdds());
        double presentLoss = PRESENT_WEIGHT * crossEntropy(present, truth.present());
        double loss = 0;
        for (int i = from; i < to; i++) {
            float watts = truth.watts()[i];
            if (Float.isNaN(watts) || Float.isNaN(mains[i])) {
                continue;
            }
            int runs = watts > levels.runningWatts() ? 1 : 0;
            double probability = probability(i);
            double on = onWatts(i);
            double standby = standbyWatts(i);
            double error = (standby + probability * (on - standby) - watts) / truth.scale();
            double stateError = runs == 1 ? (on - watts) / truth.scale() : (standby - watts) / STANDBY_UNIT;
            double byEstimate = Math.signum(error) / truth.scale();
            double byOn = byEstimate * probability + runs * POWER_WEIGHT * Math.signum(stateError) / truth.scale();
            double byGate = byEstimate * (on - standby) * probability * (1 - probability);
            int row = at(i);
            derivatives[row + RUNS] = (float) (truth.weight() * (byGate + RUNS_WEIGHT * (probability - runs)));
            derivatives[row + POWER] = (float) (truth.weight() * byOn * 0.5 * levels.meanWatts());
            derivatives[row + SHARE] = (float) (truth.weight() * byOn * followed(i));
            derivatives[row + STANDBY] = (float) (truth.weight()
                    * (byEstimate * (1 - probability) * STANDBY_UNIT
                            + (1 - runs) * STANDBY_WEIGHT * Math.signum(stateError)));
            derivatives[row + PRESENT] = (float) (truth.weight() * 2 * PRESENT_WEIGHT * (present - truth.present()));
            loss += Math.abs(error)
                    + (runs == 1 ? POWER_WEIGHT : STANDBY_WEIGHT) * Math.abs(stateError)
                    + RUNS_WEIGHT * crossEntropy(probability, runs)
                    + presentLoss;
        }
        return truth.weight() * loss;
    }

    private double followed(int sample) {
        return 0.5 * Math.max(0, Math.min(MOST_FOLLOWED * levels.meanWatts(), mainsSign * mains[sample]));
    }

    private int at(int sample) {
        return (sample - from) * width + first;
    }

    /** Bounded, since derivatives near the smallest floats would slow every product that they enter. */
    static double logistic(double logOdds) {
        return 1 / (1 + Math.exp(-Math.max(-18, Math.min(18, logOdds))));
    }

    private static double crossEntropy(double probability, int outcome) {
        return -Math.log(outcome == 1 ? probability : 1 - probability);
    }
}
