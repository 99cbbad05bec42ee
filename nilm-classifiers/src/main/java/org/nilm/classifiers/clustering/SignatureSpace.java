package org.nilm.classifiers.clustering;

import java.util.List;
import java.util.stream.DoubleStream;
import org.nilm.data.Channel;

/**
 * Places spells as points, scaled so that those of one load usually lie within a unit of each other. A coordinate is NaN
 * where its channel is lacking.
 */
record SignatureSpace(List<Channel> channels, boolean withDuration) {
    private static final double LOG_POWER_UNIT = 0.05;
    /** Noise makes small steps relatively less certain, which this offset allows for. */
    private static final double POWER_OFFSET_WATTS = 50;

    private static final double ANGLE_UNIT = 0.25;
    private static final double LOG_DURATION_UNIT = 1.2;

    int dimensions() {
        return 1 + channels.size() + (withDuration ? 1 : 0);
    }

    double[] point(EventPair spell) {
        DoubleStream.Builder point =
                DoubleStream.builder().add(Math.log(spell.watts() + POWER_OFFSET_WATTS) / LOG_POWER_UNIT);
        channels.forEach(channel -> point.add(Math.atan(spell.step(channel) / spell.watts()) / ANGLE_UNIT));
        if (withDuration) {
            point.add(Math.log1p(spell.seconds()) / LOG_DURATION_UNIT);
        }
        return point.build().toArray();
    }
}
