package org.nilm.energy.internal.optimiser;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Steps through a schedule without the solver, to find its cost and every requirement that it breaks. */
public final class Audit {
    /** In watts and watt-hours. The solver's own tolerance is a thousandth of a watt in each step. */
    private static final double POWER_TOLERANCE = 0.5;

    private static final double KELVIN_TOLERANCE = 1e-3;

    private final Problem problem;
    private final Schedule schedule;
    private final Site site;
    private final int steps;
    private final double hours;
    private final Map<String, double[]> watts = new LinkedHashMap<>();
    private final Map<String, double[]> degrees = new LinkedHashMap<>();
    private final Map<String, Account.Breach> breaches = new LinkedHashMap<>();

    private Audit(Problem problem, Schedule schedule) {
        this.problem = problem;
        this.schedule = schedule;
        this.site = problem.site();
        this.steps = problem.steps();
        this.hours = site.stepHours();
    }

    public static Account of(Problem problem, Schedule schedule) {
        return new Audit(problem, schedule).account();
    }

    private Account account() {
        runJobs();
        runCharges();
        runSpaces();
        double gas = runHotWater();
        double[] stored = runBattery();
        double[] grid = new double[steps];
        double cost = gas;
        double selfConsumed = 0;
        Map<String, Double> tariffCosts = new LinkedHashMap<>();
        for (int t = 0; t < steps; t++) {
            grid[t] = site.fixedWatts()[t] - site.pvWatts()[t];
            for (var load : watts.entrySet()) {
                grid[t] += load.getValue()[t];
                tariffCosts.merge(load.getKey(), load.getValue()[t] * hours / 1000 * site.price()[t], Double::sum);
            }
            cost += grid[t] * hours / 1000 * (grid[t] > 0 ? site.price()[t] : site.feedIn());
            selfConsumed += Math.max(0, site.pvWatts()[t] + Math.min(0, grid[t])) * hours;
            within(Site.CAP, grid[t], Double.NEGATIVE_INFINITY, site.capWatts()[t], "W", t);
        }
        if (problem.hotWater() != null) {
            tariffCosts.merge(HotWater.NAME, gas, Double::sum);
        }
        return new Account(
                cost, tariffCosts, selfConsumed, grid, watts, degrees, stored, List.copyOf(breaches.values()));
    }

    private void runJobs() {
        for (int j = 0; j < problem.jobs().size(); j++) {
            Job job = problem.jobs().get(j);
            int start = schedule.starts()[j];
            long outside = IntStream.range(start, start + job.watts().length)
                    .filter(t -> start < 0
                            || t >= steps
                            || job.allowed().stream().noneMatch(run -> t >= run.from() && t < run.to()))
                    .count();
            within(job.windowRequirement(), outside * hours * 60, 0, 0, "min", Math.max(0, start));
            if (start < 0) {
                continue;
            }
            job.addTo(load(job.appliance()), start);
            for (Job.After after : job.after()) {
                int other = problem.indexOf(after.job());
                int wait = start
                        - schedule.starts()[other]
                        - problem.jobs().get(other).watts().length;
                within(job.orderRequirement(after), wait * hours * 60, 0, after.maxWait() * hours * 60, "min", start);
            }
        }
    }

    private void runCharges() {
        for (int c = 0; c < problem.charges().size(); c++) {
            Charge charge = problem.charges().get(c);
            double taken = 0;
            for (int t = 0; t < steps; t++) {
                double power = schedule.chargeWatts().get(c)[t];
                draw(charge.appliance(), power, 0, charge.maxWatts()[t], t);
                taken += power * hours;
                within(charge.requirement(), taken, charge.leastWattHours()[t], charge.mostWattHours()[t], "Wh", t);
            }
        }
    }

    private void runSpaces() {
        for (int s = 0; s < problem.spaces().size(); s++) {
            Space space = problem.spaces().get(s);
            double[] inside = new double[steps];
            for (int t = 0; t < steps; t++) {
                double power = schedule.thermalWatts().get(s)[t];
                double limit =
                        power > 0 ? space.plant().heatingWatts() : space.plant().coolingWatts();
                draw(space.appliance(), Math.abs(power), 0, limit, t);
                inside[t] = space.next(
                        t == 0 ? space.initial() : inside[t - 1],
                        t,
                        schedule.open().get(s)[t],
                        power,
                        hours);
                within(space.requirement(), inside[t], space.lowest()[t], space.highest()[t], "K", t);
            }
            degrees.put(space.appliance(), inside);
        }
    }

    /** Returns the cost of the gas. */
    private double runHotWater() {
        HotWater water = problem.hotWater();
        double cost = 0;
        double tank = 0;
        for (int t = 0; water != null && t < steps; t++) {
            double gas = schedule.gasWatts()[t];
            draw(HotWater.NAME, schedule.heaterWatts()[t], 0, water.equipment().electricWatts(), t);
            within("the power limit of the boiler", gas, 0, water.equipment().boilerWatts(), "W", t);
            tank = water.next(tank, t, gas, schedule.heaterWatts()[t], hours);
            within(HotWater.REQUIREMENT, tank, 0, Double.POSITIVE_INFINITY, "Wh", t);
            tank = Math.max(0, tank);
            cost += gas * hours / 1000 * water.gasPrice()[t];
        }
        return cost;
    }

    private double[] runBattery() {
        Battery battery = problem.battery();
        double[] stored = new double[steps];
        if (battery == null) {
            return stored;
        }
        double level = battery.initialWattHours();
        for (int t = 0; t < steps; t++) {
            double power = schedule.batteryWatts()[t];
            draw(Battery.NAME, power, -battery.dischargeWatts(), battery.chargeWatts(), t);
            level += hours * (power > 0 ? power * battery.efficiency() : power / battery.efficiency());
            stored[t] = level;
            within("the battery's capacity", level, 0, battery.wattHours(), "Wh", t);
        }
        within("the battery's final charge", level - battery.initialWattHours(), 0, 0, "Wh", steps - 1);
        return stored;
    }

    private double[] load(String appliance) {
        return watts.computeIfAbsent(appliance, unused -> new double[steps]);
    }

    private void draw(String appliance, double power, double least, double most, int step) {
        load(appliance)[step] += power;
        within("the power limit of " + appliance, power, least, most, "W", step);
    }

    private void within(String requirement, double value, double least, double most, String unit, int step) {
        double excess = Math.max(least - value, value - most);
        Account.Breach worst = breaches.get(requirement);
        double tolerance = unit.equals("K") ? KELVIN_TOLERANCE : unit.equals("min") ? 1e-9 : POWER_TOLERANCE;
        if (!(excess <= tolerance + (worst == null ? 0 : worst.amount()))) {
            breaches.put(
                    requirement,
                    new Account.Breach(requirement, excess, unit, site.grid().timeAt(step)));
        }
    }
}
