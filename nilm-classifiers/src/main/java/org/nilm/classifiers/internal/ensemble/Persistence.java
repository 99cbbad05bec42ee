package org.nilm.classifiers.internal.ensemble;

import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.internal.Durations;

/** Draws a gate towards its running median, over as long a window as the target's own runs and pauses allow. */
final class Persistence {
    /** The most samples either side of a window's centre span this. */
    private static final Duration LONGEST_RADIUS = Duration.ofHours(1);
    /** A median may change this share of a target's true running time. */
    private static final double TOLERANCE = 0.06;
    /** Under a half, so that a confident gate keeps its verdict. */
    private static final float MEDIAN_SHARE = 0.4f;
    /** Lower probabilities all count as this, which lets the window rest while a target is off. */
    private static final float NEGLIGIBLE = 0.02f;

    private Persistence() {}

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
        int last = probability.length - 1;
        float[] floored = new float[probability.length];
        for (int i = 0; i <= last; i++) {
            floored[i] = Math.max(NEGLIGIBLE, probability[i]);
        }
        float[] window = new float[2 * radius + 1];
        for (int i = 0; i < window.length; i++) {
            window[i] = floored[Math.max(0, Math.min(last, i - radius))];
        }
        Arrays.sort(window);
        for (int i = 0; i <= last; i++) {
            probability[i] += MEDIAN_SHARE * (window[radius] - probability[i]);
            replace(window, floored[Math.max(0, i - radius)], floored[Math.min(last, i + radius + 1)]);
        }
    }

    private static void replace(float[] sorted, float leaving, float entering) {
        if (leaving == entering) {
            return;
        }
        int hole = Arrays.binarySearch(sorted, leaving);
        int found = Arrays.binarySearch(sorted, entering);
        int place = found >= 0 ? found : -found - 1;
        if (place > hole) {
            System.arraycopy(sorted, hole + 1, sorted, hole, --place - hole);
        } else {
            System.arraycopy(sorted, place, sorted, place + 1, hole - place);
        }
        sorted[place] = entering;
    }
}
