package org.nilm.data.internal.meters;

import org.nilm.data.Grid;

/** Puts values that each hold until the next on a grid, as their mean over time, which conserves energy. */
final class TimeWeighted {
    private final long start;
    private final long period;
    private final long longestHold;
    private final double[] sums;
    private final long[] covered;
    private long lastTime;
    private float lastValue = Float.NaN;

    TimeWeighted(Grid grid, long longestHold) {
        this.start = grid.millisAt(0);
        this.period = grid.period().toMillis();
        this.longestHold = longestHold;
        this.sums = new double[grid.size()];
        this.covered = new long[grid.size()];
    }

    void add(long millis, float value) {
        if (millis - lastTime <= longestHold) {
            holdUntil(millis);
        }
        lastTime = millis;
        lastValue = value;
    }

    /** The means. The last value goes on for the longest hold, if asked. */
    float[] finish(boolean lastHolds) {
        if (lastHolds) {
            holdUntil(lastTime + longestHold);
        }
        float[] means = new float[sums.length];
        for (int i = 0; i < means.length; i++) {
            means[i] = (float) (sums[i] / covered[i]);
        }
        return means;
    }

    private void holdUntil(long end) {
        if (Float.isNaN(lastValue)) {
            return;
        }
        for (long i = Math.max(0, (lastTime - start) / period); i < sums.length && start + i * period < end; i++) {
            long overlap = Math.min(end, start + (i + 1) * period) - Math.max(lastTime, start + i * period);
            sums[(int) i] += (double) lastValue * overlap;
            covered[(int) i] += overlap;
        }
    }
}
