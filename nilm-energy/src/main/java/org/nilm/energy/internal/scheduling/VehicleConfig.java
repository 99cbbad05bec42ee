package org.nilm.energy.internal.scheduling;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import org.nilm.data.Grid;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.Run;
import org.nilm.data.support.options.Inline;
import org.nilm.energy.internal.inputs.Hours;
import org.nilm.energy.internal.optimiser.Charge;

/** A vehicle that is plugged in every day, and usually charges at once. */
public record VehicleConfig(
        @Inline Hours connected,
        @Help("The energy that it must draw in each stay") double wattHours,
        @Help("The charger's power") double watts) {
    public VehicleConfig {
        Require.positive("watt-hours", wattHours);
        Require.positive("watts", watts);
    }

    /** The stays that begin on a grid. */
    Charge on(String name, Grid grid, ZoneId zone) {
        double[] limit = new double[grid.size()];
        double[] least = new double[grid.size()];
        double[] most = new double[grid.size()];
        double total = 0;
        for (LocalDate day : Hours.days(grid, zone)) {
            Run stay = connected.on(day, zone, grid);
            if (stay.from() >= 0 && stay.from() < grid.size()) {
                total += wattHours;
                int leaving = Math.max(stay.from(), stay.to());
                Arrays.fill(limit, stay.from(), Math.min(leaving, grid.size()), watts);
                Arrays.fill(most, stay.from(), grid.size(), total);
                Arrays.fill(least, Math.min(Math.max(stay.from(), leaving - 1), grid.size()), grid.size(), total);
            }
        }
        return Charge.eager(name, limit, least, most, grid.periodSeconds() / 3600);
    }
}
