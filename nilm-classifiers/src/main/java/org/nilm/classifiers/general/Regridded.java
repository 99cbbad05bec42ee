package org.nilm.classifiers.general;

import java.time.Duration;
import java.time.Instant;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.data.Grid;

/** Mains of any period at the period that a network reads, and the way back for its estimates. */
final class Regridded {
    private final Grid given;
    private final float[] readings;
    private final Grid grid;
    private final float[] mains;

    Regridded(Grid given, float[] readings, Duration period) {
        this.given = given;
        this.readings = readings;
        // Slow readings keep their own clock, so that each is repeated whole.
        Instant anchor =
                General.readsAsMinutes(given.period()) || given.period().compareTo(period) < 0
                        ? Instant.EPOCH
                        : given.start();
        grid = given.period().equals(period) ? given : Grid.covering(given.range(), period, anchor);
        mains = isOwnPeriod() ? readings : means(readings, given, grid);
    }

    static Regridded toMinutes(Grid given, float[] readings) {
        return new Regridded(given, readings, Pretraining.PERIOD);
    }

    private boolean isOwnPeriod() {
        return given.period().equals(grid.period());
    }

    Grid grid() {
        return grid;
    }

    float[] mains() {
        return mains;
    }

    /**
     * An estimate on the given grid. Within a sample in which the load switches, it follows the finer mains, so
     * that its edge falls where theirs does.
     */
    float[] spread(float[] watts) {
        if (isOwnPeriod()) {
            return watts;
        }
        float[] spread = means(watts, grid, given);
        if (given.period().compareTo(grid.period()) > 0) {
            return spread;
        }
        long step = given.period().toMillis();
        for (int i = 0; i < spread.length; i++) {
            int sample = (int) ((given.millisAt(i) + step / 2 - grid.millisAt(0))
                    / grid.period().toMillis());
            float share = watts[sample] > 0 ? shareOfChange(watts, sample) : 0;
            if (share > 0) {
                spread[i] = Math.max(0, watts[sample] + share * (readings[i] - mains[sample]));
            }
        }
        return spread;
    }

    /** A gate on any grid within the given one. */
    static Gate spread(Gate gate, Grid own, Grid part) {
        return part.equals(own)
                ? gate
                : new Gate(means(gate.probability(), own, part), means(gate.onWatts(), own, part), gate.standbyWatts());
    }

    /** How much of the mains' change around a sample is this load's, by least squares, or 0 if it is under half. */
    private float shareOfChange(float[] watts, int sample) {
        float product = 0;
        float square = 0;
        for (int other = Math.max(0, sample - 1); other <= Math.min(mains.length - 1, sample + 1); other++) {
            float change = mains[other] - mains[sample];
            if (!Float.isNaN(change)) {
                product += change * (watts[other] - watts[sample]);
                square += change * change;
            }
        }
        return 2 * product > square ? Math.min(1, product / square) : 0;
    }

    /** The mean over each interval of another grid, of what is known in it. */
    static float[] means(float[] values, Grid from, Grid to) {
        long step = from.period().toMillis();
        float[] means = new float[to.size()];
        long origin = to.millisAt(0) - from.millisAt(0);
        long length = to.period().toMillis();
        int first = (int) Math.max(0, origin / step);
        for (int i = 0; i < means.length; i++) {
            long start = origin + i * length;
            long end = start + length;
            double sum = 0;
            long known = 0;
            while ((first + 1) * step <= start) {
                first++;
            }
            for (int k = first; k < values.length && k * step < end; k++) {
                if (!Float.isNaN(values[k])) {
                    long shared = Math.min(end, (k + 1) * step) - Math.max(start, k * step);
                    sum += (double) values[k] * shared;
                    known += shared;
                }
            }
            means[i] = known == 0 ? Float.NaN : (float) (sum / known);
        }
        return means;
    }
}
