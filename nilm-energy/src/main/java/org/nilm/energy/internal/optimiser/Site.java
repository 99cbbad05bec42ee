package org.nilm.energy.internal.optimiser;

import java.util.Arrays;
import org.nilm.data.Grid;

/**
 * What a schedule cannot change. Arrays are by step.
 *
 * @param price of a kWh bought
 * @param feedIn for a kWh sold, never negative
 * @param capWatts the most that may be drawn from the grid; infinite if there is no cap
 */
public record Site(Grid grid, double[] price, double feedIn, double[] fixedWatts, double[] pvWatts, double[] capWatts) {
    static final String CAP = "the power cap";

    public double stepHours() {
        return grid.periodSeconds() / 3600;
    }

    Site with(double[] fixed, double[] cap) {
        return new Site(grid, price, feedIn, fixed, pvWatts, cap);
    }

    Site slice(int from, int to) {
        return new Site(
                grid.slice(from, to),
                Arrays.copyOfRange(price, from, to),
                feedIn,
                Arrays.copyOfRange(fixedWatts, from, to),
                Arrays.copyOfRange(pvWatts, from, to),
                Arrays.copyOfRange(capWatts, from, to));
    }
}
