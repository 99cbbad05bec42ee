package org.nilm.classifiers.hmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns the probabilities of a target's levels into watts at every sample. */
final class PosteriorPower {
    private static final double SLACK_WATTS = 30;

    private PosteriorPower() {}

    /** Takes the median level of each slot, which has the least expected absolute error, and fits it to the mains. */
    static float[] of(double[][] posteriors, double[] watts, Observed observed, Slots slots) {
        int[] rising = IntStream.range(0, watts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(level -> watts[level]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] median = new double[slots.count()];
        Arrays.setAll(median, slot -> watts[median(posteriors[slot], rising)]);
        double rest = watts[rising[0]];
        float[] trace = new float[observed.mains().size()];
        List<Step> ramps = new ArrayList<>();
        for (int from = 0, to; from < median.length; from = to) {
            to = from + 1;
            while (to < median.length && median[to] == median[from]) {
                to++;
            }
            for (int i = slots.starts()[from]; i < slots.starts()[to]; i++) {
                float room = observed.headroom()[i];
                trace[i] =
                        (float) (Float.isNaN(room) ? median[from] : Math.min(median[from], rest + room + SLACK_WATTS));
            }
            stepInto(from, median, observed, slots).ifPresent(ramps::add);
        }
        ramps.forEach(step -> followRamp(step, observed.mains().power(), trace));
        return trace;
    }

    private static int median(double[] probabilities, int[] rising) {
        double below = 0;
        for (int level : rising) {
            below += probabilities[level];
            if (below >= 0.5) {
                return level;
            }
        }
        return rising[0];
    }

    /** The step of the mains that starts a slot, if it is about the size of the target's change there. */
    private static Optional<Step> stepInto(int slot, double[] watts, Observed observed, Slots slots) {
        if (slots.steps()[slot] == Slots.NO_STEP) {
            return Optional.empty();
        }
        Step step = observed.steps().get(slots.steps()[slot]);
        double ratio = step.watts() / (watts[slot] - watts[slot - 1]);
        return ratio > 0.5 && ratio < 2 ? Optional.of(step) : Optional.empty();
    }

    private static void followRamp(Step step, float[] mains, float[] trace) {
        for (int i = step.before() + 1; i < step.after(); i++) {
            float done = Math.max(0, Math.min(1, (mains[i] - mains[step.before()]) / step.watts()));
            trace[i] = trace[step.before()] + done * step.in(trace);
        }
    }
}
