package org.nilm.classifiers.internal.reference;

import java.util.SplittableRandom;
import org.nilm.classifiers.internal.transfer.SamplePositions;
import org.nilm.data.Grid;
import org.nilm.data.Segment;

/**
 * One training example, in watts.
 *
 * @param truth as long as the mains, and NaN where unknown
 */
public record Window(Grid grid, float[] mains, float[] truth) {

    /** A window that estimates the sample, at a random place among its outputs. */
    static Window holding(SamplePositions.Place place, int target, Framing framing, SplittableRandom random) {
        int from = place.index() - framing.lead() - random.nextInt(framing.outputs());
        Segment segment = place.segment();
        float[] truth = new float[framing.length()];
        for (int i = 0; i < truth.length; i++) {
            truth[i] = from + i >= 0 && from + i < segment.size() ? segment.truth()[target][from + i] : Float.NaN;
        }
        return new Window(
                segment.mains().grid().slice(from, from + truth.length),
                padded(segment.mains().power(), from, truth.length),
                truth);
    }

    /** Past an end of the values, the last one repeats. */
    static float[] padded(float[] values, int from, int length) {
        float[] window = new float[length];
        for (int i = 0; i < length; i++) {
            window[i] = values[Math.max(0, Math.min(values.length - 1, from + i))];
        }
        return window;
    }
}
