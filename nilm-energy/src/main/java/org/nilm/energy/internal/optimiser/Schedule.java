package org.nilm.energy.internal.optimiser;

import java.util.List;

/**
 * Every decision in a problem, in the order of the problem's lists and then by step. What follows from them is an
 * {@link Account}.
 *
 * @param starts by job; -1 for one that does not run
 * @param thermalWatts positive to heat and negative to cool
 * @param batteryWatts positive to charge
 */
public record Schedule(
        int[] starts,
        List<double[]> chargeWatts,
        List<double[]> thermalWatts,
        List<boolean[]> open,
        double[] batteryWatts,
        double[] gasWatts,
        double[] heaterWatts) {
    /** What happens unscheduled: habits, a thermostat, shut windows and an idle battery. */
    public static Schedule usual(Problem problem) {
        int steps = problem.steps();
        double hours = problem.site().stepHours();
        double[] gas = new double[steps];
        double[] heater = new double[steps];
        HotWater water = problem.hotWater();
        if (water != null) {
            water.usual(gas, heater, hours);
        }
        return new Schedule(
                problem.jobs().stream().mapToInt(Job::usualStart).toArray(),
                problem.charges().stream().map(Charge::usualWatts).toList(),
                problem.spaces().stream().map(space -> space.usualWatts(hours)).toList(),
                problem.spaces().stream().map(space -> new boolean[steps]).toList(),
                new double[steps],
                gas,
                heater);
    }

    public Schedule withStarts(int[] others) {
        return new Schedule(others, chargeWatts, thermalWatts, open, batteryWatts, gasWatts, heaterWatts);
    }
}
