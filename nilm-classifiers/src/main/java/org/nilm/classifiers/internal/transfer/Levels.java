package org.nilm.classifiers.internal.transfer;

import java.util.Arrays;
import org.nilm.data.Segment;
import org.nilm.data.State;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;
import org.nilm.data.targets.Thresholds;

/**
 * The power levels that describe one target in training data.
 *
 * @param runningWatts the power from which it runs, by {@link Thresholds#runningWatts}
 * @param meanWatts its mean power while it runs
 * @param standbyWatts its median power while it does not
 */
public record Levels(float runningWatts, float meanWatts, float standbyWatts) {

    private static final int STANDBY_SAMPLES = 100_000;

    public static Levels of(TrainingSet data, int target) {
        Target own = data.targets().get(target);
        float running = (float) Thresholds.runningWatts(own, meanFrom(data, target, own.onWatts()));
        return new Levels(running, (float) meanFrom(data, target, running), medianBelow(data, target, running));
    }

    public static Levels load(State state) {
        float[] watts = state.floats("levels");
        return new Levels(watts[0], watts[1], watts[2]);
    }

    public void save(State state) {
        state.put("levels", new float[] {runningWatts, meanWatts, standbyWatts});
    }

    public Levels withStandby(float watts) {
        return new Levels(runningWatts, meanWatts, watts);
    }

    private static double meanFrom(TrainingSet data, int target, double least) {
        double sum = 0;
        long count = 0;
        for (Segment segment : data.segments()) {
            for (float watts : segment.truth()[target]) {
                if (watts >= least) {
                    sum += watts;
                    count++;
                }
            }
        }
        return Math.max(1, count == 0 ? least : sum / count);
    }

    private static float medianBelow(TrainingSet data, int target, float limit) {
        long stride = 1 + data.samples() / STANDBY_SAMPLES;
        float[] below = new float[STANDBY_SAMPLES];
        int count = 0;
        long seen = 0;
        for (Segment segment : data.segments()) {
            for (float watts : segment.truth()[target]) {
                if (watts < limit && seen++ % stride == 0) {
                    below[count++] = watts;
                }
            }
        }
        Arrays.sort(below, 0, count);
        return Math.max(0, below[count / 2]);
    }
}
