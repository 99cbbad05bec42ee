package org.nilm.classifiers.general;

import java.time.Instant;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.data.Grid;

/** Mains of any period as the minutes that the general network reads, and the way back for its estimates. */
final class Minutes {
    private final Grid given;
    private final float[] readings;
    private final Grid grid;
    private final float[] mains;

    Minutes(Grid given, float[] readings) {
        this.given = given;
        this.readings = readings;
        grid = isOwnPeriod() ? given : Grid.covering(given.range(), Pretraining.PERIOD, Instant.EPOCH);
        mains = isOwnPeriod() ? readings : means(readings, given, grid);
    }

    private boolean isOwnPeriod() {
        return given.period().equals(Pretraining.PERIOD);
    }

    Grid grid() {
        return grid;
    }

    float[] mains() {
        return mains;
    }

    /**
     * An estimate by minute on the given grid. Within a minute in which the load switches, it follows the finer mains, so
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
            int minute = (int) ((given.millisAt(i) + step / 2 - grid.millisAt(0))
                    / grid.period().toMillis());
            float share = watts[minute] > 0 ? shareOfChange(watts, minute) : 0;
            if (share > 0) {
                spread[i] = Math.max(0, watts[minute] + share * (readings[i] - mains[minute]));
            }
        }
        return spread;
    }

    /** A gate by minute on any grid within the given one. */
    static Gate spread(Gate gate, Grid minutes, Grid part) {
        return part.equals(minutes)
                ? gate
                : new Gate(
                        means(gate.probability(), minutes, part),
                        means(gate.onWatts(), minutes, part),
                        gate.standbyWatts());
    }

    /** How much of the mains' change around a minute is this load's, by least squares, or 0 if it is under half. */
    private float shareOfChange(float[] watts, int minute) {
        float product = 0;
        float square = 0;
        for (int other = Math.max(0, minute - 1); other <= Math.min(mains.length - 1, minute + 1); other++) {
            float change = mains[other] - mains[minute];
            if (!Float.isNaN(change)) {
                product += change * (watts[other] - watts[minute]);
                square += change * change;
            }
        }
        return 2 * product > square ? Math.min(1, product / square) : 0;
    }

    /** The mean over each interval of another grid, of what is known in it. */
    static float[] means(float[] values, Grid from, Grid to) {
        long step = from.period().toMillis();
        float[] means = new float[to.size()];
        for (int i = 0; i < means.length; i++) {
            long start = to.millisAt(i) - from.millisAt(0);
            long end = start + to.period().toMillis();
            double sum = 0;
            long known = 0;
            for (int k = (int) Math.max(0, start / step); k < values.length && k * step < end; k++) {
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
