package org.nilm.energy.internal.optimiser;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.nilm.data.support.Numbers;

/**
 * What comes of a schedule. Arrays are by step, and maps by appliance.
 *
 * @param cost electricity and gas bought, less electricity sold
 * @param tariffCosts what each appliance's energy would cost if all of it were bought
 * @param selfConsumedWattHours the PV energy that was not exported in its step
 * @param gridWatts positive when drawn from the grid
 * @param degrees the temperature of each space at the end of each step
 * @param breaches the worst breach of each requirement that is not met
 */
public record Account(
        double cost,
        Map<String, Double> tariffCosts,
        double selfConsumedWattHours,
        double[] gridWatts,
        Map<String, double[]> watts,
        Map<String, double[]> degrees,
        double[] batteryWattHours,
        List<Breach> breaches) {
    /** By how much a requirement is missed, and in which step. */
    public record Breach(String requirement, double amount, String unit, Instant time) {
        @Override
        public String toString() {
            return requirement + " by " + Numbers.fixed(amount, amount < 10 ? 2 : 0) + " " + unit + " at " + time;
        }
    }
}
