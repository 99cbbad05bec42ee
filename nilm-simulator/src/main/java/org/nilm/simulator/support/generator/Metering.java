package org.nilm.simulator.support.generator;

import java.util.Arrays;
import java.util.EnumSet;

/** What a meter makes of a house's power. */
final class Metering {
    private final Distributions draw;
    private final SampleGrid canvas;

    Metering(Distributions draw, SampleGrid canvas) {
        this.draw = draw;
        this.canvas = canvas;
    }

    /** Sums the loads to mains. The supply's voltage moves every load alike, so it changes the truth too. */
    float[] read(Home home) {
        float[] mains = home.others();
        float[] supply = supply();
        float[] solar = home.truth()[LoadType.PV.ordinal()];
        for (LoadType type : EnumSet.complementOf(EnumSet.of(LoadType.PV))) {
            float[] load = home.truth()[type.ordinal()];
            for (int i = 0; i < mains.length; i++) {
                mains[i] += load[i];
                load[i] *= supply[i];
            }
        }
        for (int i = 0; i < mains.length; i++) {
            mains[i] = mains[i] * supply[i] - solar[i];
        }
        boolean underRoof = home.has(LoadType.PV);
        if (draw.chance(underRoof ? 0.12 : 0.005)) {
            HomeBattery.smooth(mains, draw, canvas, underRoof);
        }
        if (underRoof) {
            showExport(mains);
        } else if (canvas.reactive().length > 0) {
            makeApparent(mains);
        }
        distort(mains);
        if (draw.chance(0.03) && !canvas.isBilling()) {
            halveTheRate(mains);
        }
        round(mains);
        interrupt(mains);
        return mains;
    }

    private float[] supply() {
        float[] supply = new float[canvas.size()];
        double minutes = canvas.period() / 60;
        double slow = draw.logBetween(0.003, 0.02) * Math.sqrt(2 * minutes / 120);
        double fast = draw.logBetween(0.0007, 0.007);
        double level = 0;
        for (int i = 0; i < supply.length; i++) {
            level += -level * minutes / 120 + slow * draw.noise();
            supply[i] = (float) (1 + level + fast * draw.noise());
        }
        return supply;
    }

    /** Most meters show export as negative. Some show import alone, and a current clamp cannot tell the direction. */
    private void showExport(float[] mains) {
        float exportSign = draw.chance(0.85) ? 1 : canvas.isBilling() || draw.chance(0.5) ? 0 : -1;
        for (int i = 0; i < mains.length; i++) {
            mains[i] *= mains[i] < 0 ? exportSign : 1;
        }
    }

    /** A clamp measures current, so a motor looks larger than its plug meter says. */
    private void makeApparent(float[] mains) {
        float[] vars = canvas.reactive();
        for (int i = 0; i < mains.length; i++) {
            mains[i] = (float) Math.sqrt(mains[i] * mains[i] + vars[i] * vars[i]);
        }
    }

    /** Calibration error, lag, noise, and now and then a wild reading. */
    private void distort(float[] mains) {
        double gain = canvas.isBilling() ? draw.around(1, 0.005) : draw.around(1.01, 0.025);
        double lag = draw.chance(0.3) ? Math.min(0.7, draw.between(0, 12) / canvas.period()) : 0;
        double noise = draw.logBetween(0.1, 3) * Math.min(1, 60 / canvas.period());
        double previous = mains[0];
        for (int i = 0; i < mains.length; i++) {
            double lagged = (1 - lag) * mains[i] + lag * previous;
            previous = mains[i];
            mains[i] = (float) (gain * lagged + noise * draw.noise());
        }
        for (int spikes = draw.chance(0.15) ? draw.poisson(days()) : 0; spikes > 0; spikes--) {
            mains[draw.count(0, mains.length - 1)] +=
                    (float) (draw.logBetween(300, 12_000) * Math.min(1, 60 / canvas.period()));
        }
    }

    private static void halveTheRate(float[] mains) {
        for (int i = 0; i + 1 < mains.length; i += 2) {
            mains[i] = (mains[i] + mains[i + 1]) / 2;
            mains[i + 1] = mains[i];
        }
    }

    /** A register of whole watt-hours loses nothing, but carries the rest over to the next reading. */
    private void round(float[] mains) {
        boolean register = draw.chance(canvas.isBilling() ? 0.6 : 0.05);
        double wattHours = canvas.isBilling() ? draw.oneOf(1, 1, 1, 1, 1, 1, 10, 10, 10, 10, 25, 100) : 1;
        double step = register
                ? wattHours * 3600 / Math.max(60, canvas.period())
                : draw.oneOf(0.1, 0.1, 0.1, 0.1, 1, 1, 1, 2, 10);
        double carried = 0;
        for (int i = 0; i < mains.length; i++) {
            double exact = mains[i] + carried;
            mains[i] = (float) (step * Math.rint(exact / step));
            carried = register ? exact - mains[i] : 0;
        }
    }

    /** Gaps, and spells in which a logger repeats its last reading. */
    private void interrupt(float[] mains) {
        double perDay = draw.chance(0.35) ? draw.logBetween(0.3, 6) : 0.03;
        double rarity = canvas.isBilling() ? 15 : 1;
        double frozenShare = draw.oneOf(0, 0, 0, 0.4);
        for (int gaps = draw.poisson(perDay * days() / rarity); gaps > 0; gaps--) {
            int from = draw.count(0, mains.length - 1);
            double minutes = draw.chance(0.9) ? draw.logBetween(1, 25) : draw.logBetween(25, 400);
            int to = (int) Math.min(mains.length, from + Math.ceil(rarity * minutes * 60 / canvas.period()));
            Arrays.fill(mains, from, to, draw.chance(frozenShare) ? mains[from] : Float.NaN);
        }
    }

    private double days() {
        return canvas.size() * canvas.period() / 60 / Routine.DAY;
    }
}
