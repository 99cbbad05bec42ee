package org.nilm.classifiers.hmm;

import java.time.Duration;
import java.util.Arrays;
import org.nilm.data.support.Durations;

/**
 * The decoder's clock. A slot starts at every step of the mains, and at least every half minute, so decoding costs
 * little more at 1 Hz than at 30 s.
 *
 * @param starts the first sample of each slot, then the end of the last
 * @param steps the number of the step that starts each slot, or {@link #NO_STEP}
 */
record Slots(int[] starts, int[] steps) {
    static final int NO_STEP = -1;

    private static final Duration LONGEST = Duration.ofSeconds(30);
    private static final int MAX_SAMPLES = 300;

    /** The most samples in a slot. */
    static int longest(Duration period) {
        return Math.min(MAX_SAMPLES, Durations.samples(LONGEST, period));
    }

    static Slots of(Observed observed) {
        int longest = longest(observed.mains().grid().period());
        int size = observed.mains().size();
        int[] starts = new int[size + 1];
        int[] steps = new int[size];
        steps[0] = NO_STEP;
        int count = 1;
        int next = 0;
        for (int i = 1; i < size; i++) {
            boolean stepped =
                    next < observed.steps().size() && observed.steps().get(next).at() == i;
            if (stepped || i - starts[count - 1] == longest) {
                starts[count] = i;
                steps[count++] = stepped ? next++ : NO_STEP;
            }
        }
        starts[count] = size;
        return new Slots(Arrays.copyOf(starts, count + 1), Arrays.copyOf(steps, count));
    }

    int count() {
        return steps.length;
    }

    int length(int slot) {
        return starts[slot + 1] - starts[slot];
    }
}
