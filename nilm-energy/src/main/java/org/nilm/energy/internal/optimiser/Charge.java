package org.nilm.energy.internal.optimiser;

import java.util.Arrays;

/**
 * A load that may be throttled and interrupted, such as a vehicle's charger, so long as the energy it has taken since the
 * first step stays within bounds. Arrays are by step, and bounds hold at the step's end.
 */
public record Charge(
        String appliance, double[] maxWatts, double[] leastWattHours, double[] mostWattHours, double[] usualWatts) {
    /** A load that usually takes all it may, as early as it may. */
    public static Charge eager(String appliance, double[] maxWatts, double[] least, double[] most, double stepHours) {
        double[] room = most.clone();
        for (int t = room.length - 2; t >= 0; t--) {
            room[t] = Math.min(room[t], room[t + 1]);
        }
        double[] usual = new double[maxWatts.length];
        double taken = 0;
        for (int t = 0; t < usual.length; t++) {
            usual[t] = Math.max(0, Math.min(maxWatts[t], (room[t] - taken) / stepHours));
            taken += usual[t] * stepHours;
        }
        return new Charge(appliance, maxWatts, least, most, usual);
    }

    /** Some steps, which begin and end with the energy that usual use has taken by then, so that slices join up. */
    Charge slice(int from, int to, double stepHours) {
        double before = Arrays.stream(usualWatts, 0, from).sum() * stepHours;
        double within = Arrays.stream(usualWatts, from, to).sum() * stepHours;
        double[] least = Arrays.stream(leastWattHours, from, to)
                .map(bound -> bound - before)
                .toArray();
        double[] most = Arrays.stream(mostWattHours, from, to)
                .map(bound -> bound - before)
                .toArray();
        least[least.length - 1] = Math.max(least[least.length - 1], within);
        most[most.length - 1] = least[least.length - 1];
        return new Charge(
                appliance,
                Arrays.copyOfRange(maxWatts, from, to),
                least,
                most,
                Arrays.copyOfRange(usualWatts, from, to));
    }

    String requirement() {
        return "the energy that " + appliance + " needs";
    }
}
