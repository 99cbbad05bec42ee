package org.nilm.classifiers.internal;

import java.time.Duration;
import java.util.function.Function;
import org.nilm.classifiers.Estimation;
import org.nilm.data.Mains;

/** Gives the event models a finite reach, by running them on one day of the clock at a time. */
public final class DayByDay {
    /** How much of the neighbouring days is read with each, and so the longest that a load is followed past midnight. */
    public static final Duration MARGIN = Duration.ofHours(6);

    private static final Duration BLOCK = Duration.ofDays(1);
    public static final Duration REACH = BLOCK.plus(MARGIN);

    private DayByDay() {}

    public static float[][] estimate(Mains mains, int targets, Function<Mains, float[][]> method) {
        return Estimation.inBlocks(mains, BLOCK, MARGIN, targets, method);
    }
}
