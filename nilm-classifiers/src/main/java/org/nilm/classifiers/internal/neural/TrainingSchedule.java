package org.nilm.classifiers.internal.neural;

/**
 * How long and how fast a network learns.
 *
 * @param steps in an epoch
 * @param rate the peak learning rate
 * @param annealed whether the rate falls to zero, with the last epochs spent on all of the data. If not, the rate is
 *     constant and the best epoch's weights are kept.
 */
record TrainingSchedule(
        int epochs, int steps, Optimiser.Method method, double rate, double weightDecay, boolean annealed) {
    private static final double WARM_UP_SHARE = 0.03;
    private static final double FINAL_SHARE = 0.5;

    /** The epochs that may pass before the validation block joins the training data. */
    int watchedEpochs() {
        return annealed ? epochs - (int) (FINAL_SHARE * epochs) : epochs;
    }

    double rateAt(long step) {
        double done = (step + 0.5) / ((double) epochs * steps);
        double warm = Math.min(1, done / WARM_UP_SHARE);
        return rate * warm * (annealed ? 1 - done : 1);
    }
}
