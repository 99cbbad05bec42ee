package org.nilm.classifiers.internal.transfer;

import java.util.List;
import java.util.SplittableRandom;
import org.nilm.data.Channel;
import org.nilm.data.Mains;

/**
 * Hides further mains channels in some training windows, so that a model also serves houses with simpler meters.
 *
 * @param powerAlone the share of windows that keep total power and nothing else
 * @param withoutPhases the share that keep total reactive power too
 */
public record ChannelDropout(double powerAlone, double withoutPhases) {
    public static final ChannelDropout FOR_TREES = new ChannelDropout(0.25, 0.15);
    public static final ChannelDropout FOR_NETWORKS = new ChannelDropout(0.3, 0.25);

    public Mains apply(Mains mains, SplittableRandom random) {
        double draw = random.nextDouble();
        if (draw < powerAlone) {
            return mains.keeping(List.of());
        }
        return draw < powerAlone + withoutPhases ? mains.keeping(List.of(Channel.REACTIVE)) : mains;
    }
}
