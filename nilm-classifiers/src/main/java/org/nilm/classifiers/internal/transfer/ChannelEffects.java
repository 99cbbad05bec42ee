package org.nilm.classifiers.internal.transfer;

import java.util.List;
import org.nilm.data.Channel;
import org.nilm.data.Segment;

/**
 * Estimates how a target shows in the mains channels beside total power, which its own meter does not record.
 *
 * <p>Circuit meters record no reactive power or phase, so each target's share in those channels is estimated by least
 * squares on its steps, as one factor for each house and channel.
 */
final class ChannelEffects {
    /** Two samples, so that a step counts in full when the two meters see it a sample apart. */
    private static final int LAG = 2;

    private ChannelEffects() {}

    /**
     * The change in a channel for each watt of the target, by least squares on their steps. It is near 1 for the
     * target's phase, near 0 for the others, and the tangent of the phase angle for reactive power.
     */
    static float perWatt(List<Segment> house, int target, Channel channel) {
        double product = 0;
        double square = 0;
        for (Segment segment : house) {
            float[] watts = segment.truth()[target];
            float[] values = segment.mains().channel(channel).orElse(new float[0]);
            for (int i = LAG; i < values.length; i++) {
                double step = watts[i] - watts[i - LAG];
                double both = step * (values[i] - values[i - LAG]);
                if (!Double.isNaN(both)) {
                    product += both;
                    square += step * step;
                }
            }
        }
        return square > 0 ? (float) (product / square) : 0;
    }
}
