package org.nilm.simulator.internal.neighbourhood;

import static org.nilm.simulator.internal.Sun.YEAR;
import static org.nilm.simulator.internal.Sun.cycle;

import org.nilm.simulator.internal.FileSpan;
import org.nilm.simulator.internal.RandomStreams;
import org.nilm.simulator.internal.Sun;

/** The weather of Faro, at 37 degrees north and 8 west. Strict maths keeps it the same on every machine. */
record Weather(RandomStreams dice) {
    private static final double LATITUDE = Math.toRadians(37);

    /** Degrees Celsius. */
    double temperature(long time) {
        return 17.8
                - 6 * cycle(time - 22.0 * FileSpan.DAY, YEAR)
                + 4.2 * cycle(time - 15.0 * FileSpan.HOUR, FileSpan.DAY)
                + 3 * dice.of("fronts").wander((double) time, 2.5 * FileSpan.DAY);
    }

    double humidity(long time) {
        return 68
                - 16 * cycle(time - 15.0 * FileSpan.HOUR, FileSpan.DAY)
                + 14 * dice.of("damp").wander((double) time, FileSpan.DAY);
    }

    /** Watts on a level square metre. */
    double irradiance(long time) {
        return sunOn(time, 0);
    }

    /** The share of their rated power that panels tilted 30 degrees to the south give. */
    double panelOutput(long time) {
        return 0.88 * sunOn(time, Math.toRadians(30)) / 1000;
    }

    private double sunOn(long time, double tilt) {
        double cover = 0.1
                + 0.15 * cycle((double) time, YEAR)
                + 0.7 * dice.of("overcast").wander((double) time, 0.8 * FileSpan.DAY);
        double passing = 0.65 * dice.of("clouds").wander((double) time, 700)
                + 0.35 * dice.of("wisps").wander((double) time, 90);
        double shade = Math.max(0, Math.min(1, 4 * (passing + 2 * cover - 1)));
        double haze = 0.98 + 0.02 * dice.of("haze").wander((double) time, 400);
        return Sun.irradiance(time, LATITUDE, tilt, shade, haze);
    }
}
