package org.nilm.simulator.internal.neighbourhood;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.nilm.simulator.internal.FileSpan;
import org.nilm.simulator.internal.RandomStreams;

/**
 * When a meter reports, and how far its clock is off.
 *
 * @param logger decides the outages that all devices of a house share
 * @param drifts whether the device stamps its own readings, with a clock that is set right every two days
 */
record Device(RandomStreams dice, RandomStreams logger, int period, boolean drifts) {
    private static final double LOGGER_OUTAGES_A_DAY = 0.1;
    private static final double OWN_OUTAGES_A_DAY = 0.06;
    private static final int SHORT_HOLES_A_DAY = 3;
    private static final int SKIPS_AN_HOUR = 6;
    private static final double MOST_DRIFT = 15e-6;
    private static final int BETWEEN_SETTINGS = 2 * FileSpan.DAY;

    /** The seconds of a span at which there are readings. No outage touches midnight, so a span is covered to its ends. */
    int[] stamps(FileSpan span) {
        BitSet silent = new BitSet(span.seconds());
        for (long day = span.firstDay(); day < span.endDay(); day++) {
            int start = (int) (day - span.firstDay()) * FileSpan.DAY;
            SplittableRandom shared = logger.of(day).stream();
            if (shared.nextDouble() < LOGGER_OUTAGES_A_DAY) {
                silence(silent, start, shared.nextInt(10 * FileSpan.MINUTE, 2 * FileSpan.HOUR), shared);
            }
            SplittableRandom own = dice.of(day).stream();
            if (own.nextDouble() < OWN_OUTAGES_A_DAY) {
                silence(silent, start, own.nextInt(30, 40 * FileSpan.MINUTE), own);
            }
            for (int i = 0; i < SHORT_HOLES_A_DAY; i++) {
                silence(silent, start, period * own.nextInt(2, 7), own);
            }
            for (int i = 0; i < 24 * SKIPS_AN_HOUR; i++) {
                silence(silent, start, 1, own);
            }
        }
        int[] stamps = new int[span.seconds() / period];
        int count = 0;
        for (int second = 0; second < span.seconds(); second += period) {
            if (!silent.get(second)) {
                stamps[count++] = second;
            }
        }
        return Arrays.copyOf(stamps, count);
    }

    /** What a series truly was at each of the device's stamps. */
    double[] observe(FileSpan span, int[] stamps, float[] truth) {
        double drift = drifts ? dice.stream().nextDouble(-MOST_DRIFT, MOST_DRIFT) : 0;
        int sinceSetting = (int) (span.start() % BETWEEN_SETTINGS);
        double[] seen = new double[stamps.length];
        for (int i = 0; i < seen.length; i++) {
            int lag = (int) Math.rint(drift * ((sinceSetting + stamps[i]) % BETWEEN_SETTINGS));
            seen[i] = truth[Math.max(0, Math.min(truth.length - 1, stamps[i] + lag))];
        }
        return seen;
    }

    private static void silence(BitSet silent, int dayStart, int seconds, SplittableRandom random) {
        int start = dayStart + random.nextInt(FileSpan.MINUTE, FileSpan.DAY - seconds - FileSpan.MINUTE);
        silent.set(start, start + seconds);
    }
}
