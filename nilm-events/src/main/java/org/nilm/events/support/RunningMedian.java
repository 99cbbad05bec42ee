package org.nilm.events.support;

import java.util.Arrays;
import org.nilm.data.support.Run;

/** The median of a sliding window, which is kept sorted. */
public final class RunningMedian {
    private RunningMedian() {}

    /** For each sample of a run without gaps, the median within a radius. The ends of the run are repeated. */
    public static float[] of(float[] values, Run run, int radius) {
        float[] sorted = new float[2 * radius + 1];
        Arrays.fill(sorted, values[run.from()]);
        float[] medians = new float[run.length()];
        for (int i = run.from() - radius; i < run.to(); i++) {
            float leaving = values[Math.max(run.from(), i - radius - 1)];
            float entering = values[Math.min(run.to() - 1, i + radius)];
            // Not ==, since the search tells 0 from -0.
            if (Float.compare(leaving, entering) != 0) {
                replace(sorted, leaving, entering);
            }
            if (i >= run.from()) {
                medians[i - run.from()] = sorted[radius];
            }
        }
        return medians;
    }

    private static void replace(float[] sorted, float leaving, float entering) {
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
