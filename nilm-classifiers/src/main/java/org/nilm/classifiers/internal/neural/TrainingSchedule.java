package org.nilm.classifiers.internal.neural;

/**
 * How long and how fast a network learns.
 *
 * @param steps in an epoch
 * @param rate the peak learning rate
 * @param patience the epochs without a better validation loss that end training
 */
public record TrainingSchedule(
        int epochs, int steps, Optimiser.Method method, double rate, double weightDecay, Course course, int patience) {
    static final int USUAL_PATIENCE = 3;
    private static final double WARM_UP_SHARE = 0.03;
    private static final double FINAL_SHARE = 0.5;

    /** How the rate changes. Unless it is annealed, the best epoch's weights are kept. */
    public enum Course {
        /** It warms up and falls to zero, with the last epochs spent on all of the data. */
        ANNEALED,
        WARMED_UP,
        CONSTANT,
        /** It falls tenfold after a half and after three quarters of the steps. */
        STEPPED,
        /** It falls tenfold after more than three epochs without a better validation loss. */
        CUT_ON_PLATEAU
    }

    TrainingSchedule(
            int epochs, int steps, Optimiser.Method method, double rate, double weightDecay, boolean annealed) {
        this(epochs, steps, method, rate, weightDecay, annealed ? Course.ANNEALED : Course.WARMED_UP, USUAL_PATIENCE);
    }

    boolean annealed() {
        return course == Course.ANNEALED;
    }

    /** The epochs that may pass before the validation block joins the training data. */
    int watchedEpochs() {
        return annealed() ? epochs - (int) (FINAL_SHARE * epochs) : epochs;
    }

    double rateAt(long step) {
        double done = (step + 0.5) / ((double) epochs * steps);
        double warm = Math.min(1, done / WARM_UP_SHARE);
        return switch (course) {
            case ANNEALED -> rate * warm * (1 - done);
            case WARMED_UP -> rate * warm;
            case STEPPED -> rate * (done < 0.5 ? 1 : done < 0.75 ? 0.1 : 0.01);
            case CONSTANT, CUT_ON_PLATEAU -> rate;
        };
    }

    /** The factor on all later rates after so many epochs in a row without a better validation loss. */
    double cutAfter(int worseEpochs) {
        return course == Course.CUT_ON_PLATEAU && worseEpochs == USUAL_PATIENCE + 1 ? 0.1 : 1;
    }
}
