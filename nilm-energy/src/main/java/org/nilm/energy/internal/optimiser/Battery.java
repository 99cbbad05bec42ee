package org.nilm.energy.internal.optimiser;

import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/** A battery, after equation 7.3.6 of Hu 2016. It ends each horizon as full as it began, so that stored energy is not counted as a saving. */
public record Battery(
        @Help("The usable capacity") double wattHours,
        @Help("The most power it takes") double chargeWatts,
        @Help("The most power it gives") double dischargeWatts,

        @Help("The share of energy kept on the way in, and again on the way out")
        double efficiency,

        @Help("How full it is when a horizon begins and ends, from 0 to 1")
        double initial) {
    public static final String NAME = "battery";

    public Battery {
        Require.atLeast("watt-hours", wattHours, 0);
        Require.positive("charge-watts", chargeWatts);
        Require.positive("discharge-watts", dischargeWatts);
        Require.between("efficiency", efficiency, 0.1, 1);
        Require.between("initial", initial, 0, 1);
    }

    /** The capacity and power of the thesis's third case. */
    public Battery() {
        this(8000, 1440, 1440, 0.95, 0.5);
    }

    double initialWattHours() {
        return initial * wattHours;
    }
}
