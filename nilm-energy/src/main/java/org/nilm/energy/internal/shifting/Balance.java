package org.nilm.energy.internal.shifting;

import org.nilm.data.Grid;

/** A load against its PV, in watt-hours, over the samples in which both are known: equation 3 of Voinov et al. 2020. */
public record Balance(double days, double consumed, double produced, double selfConsumed) {
    public static Balance of(Grid grid, float[] load, float[] pv) {
        double consumed = 0;
        double produced = 0;
        double shared = 0;
        int known = 0;
        for (int i = 0; i < load.length; i++) {
            if (!Float.isNaN(load[i] + pv[i])) {
                consumed += load[i];
                produced += pv[i];
                shared += Math.min(load[i], pv[i]);
                known++;
            }
        }
        double hours = grid.periodSeconds() / 3600;
        return new Balance(known * hours / 24, consumed * hours, produced * hours, shared * hours);
    }

    /** Electricity bought less electricity sold, at prices by the kWh. */
    public static double bill(Grid grid, float[] load, float[] pv, float[] price, double feedIn) {
        double sum = 0;
        for (int i = 0; i < load.length; i++) {
            double net = load[i] - pv[i];
            if (!Double.isNaN(net + price[i])) {
                sum += net * (net > 0 ? price[i] : feedIn);
            }
        }
        return sum * grid.periodSeconds() / 3.6e6;
    }
}
