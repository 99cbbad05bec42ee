package org.nilm.data;

import java.util.Arrays;
import java.util.List;
import org.nilm.data.support.Run;

/**
 * A stretch of one house for training, with no gap in its total mains power. Other mains channels may hold NaN.
 *
 * @param truth watts by target, then by sample; NaN where the target was not measured
 */
public record Segment(String house, Mains mains, float[][] truth) {
    public int size() {
        return mains.size();
    }

    public Segment slice(int from, int to) {
        if (from == 0 && to == size()) {
            return this;
        }
        float[][] sliced = new float[truth.length][];
        Arrays.setAll(sliced, target -> Arrays.copyOfRange(truth[target], from, to));
        return new Segment(house, mains.slice(from, to), sliced);
    }

    /** Cuts mains that have gaps, and their truth, into segments. */
    public static List<Segment> cut(String house, Mains mains, float[][] truth) {
        Segment whole = new Segment(house, mains, truth);
        return Run.withoutGaps(mains.power()).stream()
                .map(run -> whole.slice(run.from(), run.to()))
                .toList();
    }
}
