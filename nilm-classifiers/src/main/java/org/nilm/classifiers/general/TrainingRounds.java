package org.nilm.classifiers.general;

import java.time.Duration;
import java.util.SplittableRandom;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.neural.ParallelDescent;

/**
 * Trains a network in rounds, each on houses that it has never seen and never will again. A round depends only on the
 * seed, its number and the state before it, so training can stop after any and go on later.
 */
interface TrainingRounds extends AutoCloseable {
    int ROUND_STEPS = 50;
    double WEIGHT_DECAY = 0.03;
    int WARM_UP_STEPS = 100;

    /** Runs a round, and returns the number of its houses. */
    int round(int round);

    /** Those of all rounds. */
    long samples();

    /** Its state is the checkpoint. */
    ParallelDescent<?> optimiser();

    Model model();

    Duration period();

    @Override
    void close();

    static SplittableRandom random(long seed, int round) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + round).split();
    }

    /** Of the peak rate: it rises, and then falls evenly to 0. */
    static double rateShare(int step, int rounds) {
        return Math.min(1, (step + 1.0) / WARM_UP_STEPS) * (1 - step / ((double) rounds * ROUND_STEPS));
    }
}
