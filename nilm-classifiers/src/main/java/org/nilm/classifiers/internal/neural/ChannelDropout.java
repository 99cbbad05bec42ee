package org.nilm.classifiers.internal.neural;

import java.util.List;
import java.util.SplittableRandom;
import org.nilm.data.Channel;

/** Hides extra mains channels in some training windows, so that a network also serves houses with simpler meters. */
final class ChannelDropout {
    private static final double POWER_ALONE = 0.3;
    private static final double SINGLE_PHASE = 0.25;

    private ChannelDropout() {}

    static List<Channel> kept(List<Channel> extras, SplittableRandom random) {
        double draw = random.nextDouble();
        if (draw < POWER_ALONE) {
            return List.of();
        }
        return draw < POWER_ALONE + SINGLE_PHASE
                ? extras.stream()
                        .filter(channel -> channel.phase() == Channel.Phase.TOTAL)
                        .toList()
                : extras;
    }
}
