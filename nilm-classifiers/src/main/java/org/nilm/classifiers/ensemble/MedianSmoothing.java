package org.nilm.classifiers.ensemble;

import java.time.Duration;
import java.util.stream.IntStream;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Run;
import org.nilm.events.support.RunningMedian;

/** Draws a gate towards its running median, over as long a window as the target's own runs and pauses allow. */
final class MedianSmoothing {
    /** The most samples either side of a window's centre span this. */
    private static final Duration LONGEST_RADIUS = Duration.ofHours(1);
    /** A median may change this share of a target's true running time. */
    private static final double TOLERANCE = 0.06;
    /** Under a half, so that a confident gate keeps its verdict. */
    private static final float MEDIAN_SHARE = 0.4f;
    /** Lower probabilities all count as this, which lets the window rest while a target is off. */
    private static final float NEGLIGIBLE = 0.02f;

    private MedianSmoothing() {}

    static int longestRadius(Duration period) {
        return Durations.samples(LONGEST_RADIUS, period);
    }

    /** The widest radius, in samples, whose median leaves the true states almost as they are; 0 if none does. */
    static int radius(TrainingSet data, int target, float runningWatts) {
        int[] radii = IntStream.iterate(longestRadius(data.period()), radius -> radius > 0, radius -> radius * 2 / 3)
                .toArray();
        long[] changed = new long[radii.length];
        long running = 0;
        for (Segment segment : data.segments()) {
            float[] watts = segment.truth()[target];
            int[] onBefore = new int[watts.length + 1];
            for (int i = 0; i < watts.length; i++) {
                onBefore[i + 1] = onBefore[i] + (watts[i] >= runningWatts ? 1 : 0);
            }
            running += onBefore[watts.length];
            for (int tried = 0; tried < radii.length; tried++) {
                changed[tried] += changes(onBefore, radii[tried]);
            }
        }
        for (int tried = 0; tried < radii.length; tried++) {
            if (changed[tried] < TOLERANCE * running) {
                return radii[tried];
            }
        }
        return 0;
    }

    private static int changes(int[] onBefore, int radius) {
        int size = onBefore.length - 1;
        int changes = 0;
        for (int i = 0; i < size; i++) {
            int from = Math.max(0, i - radius);
            int to = Math.min(size, i + radius + 1);
            boolean mostlyOn = 2 * (onBefore[to] - onBefore[from]) > to - from;
            changes += mostlyOn == onBefore[i + 1] > onBefore[i] ? 0 : 1;
        }
        return changes;
    }

    /** Changes probabilities in place. The first and the last are taken to go on beyond the ends. */
    static void smooth(float[] probability, int radius) {
        if (radius == 0) {
            return;
        }
        float[] floored = new float[probability.length];
        for (int i = 0; i < floored.length; i++) {
            floored[i] = Math.max(NEGLIGIBLE, probability[i]);
        }
        float[] medians = RunningMedian.of(floored, new Run(0, floored.length), radius);
        for (int i = 0; i < medians.length; i++) {
            probability[i] += MEDIAN_SHARE * (medians[i] - probability[i]);
        }
    }
}
