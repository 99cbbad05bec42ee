package org.nilm.energy.internal.optimiser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** A problem as a program, in kW, kWh and degrees. Costs are scaled so that the dearest kW for one step costs 1. */
final class Formulation {
    /** A cost that only settles ties. Where waste is free, it keeps a battery or a plant from working both ways at once. */
    private static final double TRIFLE = 1e-5;

    /** How far outside its band a space with windows may go while an infeasible problem is being explained. */
    private static final double DIAGNOSIS_KELVIN = 100;

    private static final double INFINITY = Program.INFINITY;

    /** The variables of a space by step; {@code open} is empty without windows. */
    record SpaceTerms(Space space, int[] heating, int[] cooling, int[] open) {}

    final Program program = new Program();
    final JobTerms jobs;
    final List<SpaceTerms> spaces = new ArrayList<>();

    private final Problem problem;
    private final Site site;
    private final int steps;
    private final double hours;
    private final double priceUnit;

    /** Bought less sold less all scheduled loads, which equals fixed load less PV. They are the program's first rows. */
    private final Program.Row[] balance;

    private final List<int[]> powers = new ArrayList<>();
    private final List<int[]> charges = new ArrayList<>();
    private int[] charging = {};
    private int[] discharging = {};
    private int[] gas = {};
    private int[] heater = {};

    Formulation(Problem problem, boolean forDiagnosis) {
        this.problem = problem;
        this.site = problem.site();
        this.steps = problem.steps();
        this.hours = site.stepHours();
        double dearest = Arrays.stream(site.price()).map(Math::abs).reduce(site.feedIn(), Math::max);
        this.priceUnit = dearest > 0 ? dearest : 1;
        this.balance = new Program.Row[steps];
        for (int t = 0; t < steps; t++) {
            double net = (site.fixedWatts()[t] - site.pvWatts()[t]) / 1000;
            balance[t] = program.row(net, net);
        }
        this.jobs = new JobTerms(problem, program, balance);
        problem.charges().forEach(this::addCharge);
        problem.spaces().forEach(space -> addSpace(space, forDiagnosis ? DIAGNOSIS_KELVIN : 0));
        Optional.ofNullable(problem.hotWater()).ifPresent(this::addHotWater);
        Optional.ofNullable(problem.battery()).ifPresent(this::addBattery);
        addGrid();
    }

    /** A cost of the program as money. */
    double money(double cost) {
        return cost * priceUnit * hours;
    }

    private int[] loads(IntToDoubleFunction maxWatts, double sign) {
        int[] variables = new int[steps];
        for (int t = 0; t < steps; t++) {
            double most = maxWatts.applyAsDouble(t) / 1000;
            boolean wasteIsFree = Math.min(site.price()[t], site.feedIn()) <= 0;
            variables[t] = most > 0 ? program.variable(0, most, wasteIsFree ? TRIFLE : 0) : -1;
            balance[t].add(variables[t], -sign);
        }
        powers.add(variables);
        return variables;
    }

    /** At a negative price waste would pay, so it has to be ruled out. */
    private void excludeWhereWastePays(int[] first, int[] second) {
        for (int t = 0; t < steps; t++) {
            if (site.price()[t] < 0 && first[t] >= 0 && second[t] >= 0) {
                program.exclude(first[t], second[t]);
            }
        }
    }

    private void addCharge(Charge charge) {
        int[] power = loads(t -> charge.maxWatts()[t], 1);
        int taken = -1;
        for (int t = 0; t < steps; t++) {
            if (power[t] >= 0 || taken < 0) {
                int before = taken;
                taken = program.variable(0, INFINITY, 0);
                program.row(0, 0).add(taken, 1).add(before, -1).add(power[t], -hours);
            }
            program.row(charge.leastWattHours()[t] / 1000, charge.mostWattHours()[t] / 1000, charge.requirement())
                    .add(taken, 1);
        }
        charges.add(power);
    }

    private void addSpace(Space space, double allowance) {
        int[] heating = loads(t -> space.plant().heatingWatts(), 1);
        int[] cooling = loads(t -> space.plant().coolingWatts(), 1);
        excludeWhereWastePays(heating, cooling);
        int[] open = new int[space.hasWindows() ? steps : 0];
        Space.Fabric fabric = space.fabric();
        double leak = fabric.shutWattsPerKelvin() * hours / fabric.wattHoursPerKelvin();
        double draught = fabric.openWattsPerKelvin() * hours / fabric.wattHoursPerKelvin() - leak;
        int inside = program.variable(space.initial(), space.initial(), 0);
        for (int t = 0; t < steps; t++) {
            int next = program.variable(-INFINITY, INFINITY, 0);
            program.row(space.lowest()[t], space.highest()[t], space.requirement())
                    .add(next, 1);
            Program.Row heat = program.row(leak * space.outside()[t], leak * space.outside()[t])
                    .add(next, 1)
                    .add(inside, leak - 1)
                    .add(heating[t], -1000 * space.kelvinPerHeatingWatt(hours))
                    .add(cooling[t], 1000 * space.kelvinPerCoolingWatt(hours));
            if (space.hasWindows()) {
                open[t] = program.binary();
                double low = t == 0 ? space.initial() : space.lowest()[t - 1] - allowance;
                double high = t == 0 ? space.initial() : space.highest()[t - 1] + allowance;
                heat.add(whenOpen(open[t], inside, low, high), draught).add(open[t], -draught * space.outside()[t]);
            }
            inside = next;
        }
        spaces.add(new SpaceTerms(space, heating, cooling, open));
    }

    /** A variable that is the temperature while the windows are open, and else 0. The band stands in for a big constant. */
    private int whenOpen(int open, int inside, double low, double high) {
        int product = program.variable(Math.min(0, low), Math.max(0, high), 0);
        program.row(0, INFINITY).add(product, 1).add(open, -low);
        program.row(-INFINITY, 0).add(product, 1).add(open, -high);
        program.row(low, INFINITY).add(inside, 1).add(product, -1).add(open, low);
        program.row(-INFINITY, high).add(inside, 1).add(product, -1).add(open, high);
        return product;
    }

    private void addHotWater(HotWater water) {
        HotWater.Equipment equipment = water.equipment();
        heater = loads(t -> equipment.electricWatts(), 1);
        gas = new int[steps];
        int tank = -1;
        for (int t = 0; t < steps; t++) {
            gas[t] = program.variable(0, equipment.boilerWatts() / 1000, water.gasPrice()[t] / priceUnit);
            int next = program.variable(0, equipment.tankWattHours() / 1000, 0);
            program.row((water.demandWatts()[t] - water.solarWatts()[t]) * hours / 1000, INFINITY, HotWater.REQUIREMENT)
                    .add(tank, 1)
                    .add(next, -1)
                    .add(gas[t], equipment.boilerEfficiency() * hours)
                    .add(heater[t], equipment.electricCop() * hours);
            tank = next;
        }
    }

    private void addBattery(Battery battery) {
        charging = loads(t -> battery.chargeWatts(), 1);
        discharging = loads(t -> battery.dischargeWatts(), -1);
        excludeWhereWastePays(charging, discharging);
        double initial = battery.initialWattHours() / 1000;
        int first = program.variable(initial, initial, 0);
        int stored = first;
        for (int t = 0; t < steps; t++) {
            int next = t == steps - 1 ? first : program.variable(0, battery.wattHours() / 1000, 0);
            program.row(0, 0)
                    .add(next, 1)
                    .add(stored, -1)
                    .add(charging[t], -hours * battery.efficiency())
                    .add(discharging[t], hours / battery.efficiency());
            stored = next;
        }
    }

    private void addGrid() {
        for (int t = 0; t < steps; t++) {
            double mostDrawn = balance[t].least;
            double leastDrawn = balance[t].least;
            for (var term : balance[t].terms.entrySet()) {
                double load =
                        -term.getValue() * program.variables.get(term.getKey()).most();
                mostDrawn += Math.max(0, load);
                leastDrawn += Math.min(0, load);
            }
            int bought = program.variable(0, Math.max(0, mostDrawn), site.price()[t] / priceUnit);
            int sold = program.variable(0, Math.max(0, -leastDrawn), -site.feedIn() / priceUnit);
            balance[t].add(bought, 1).add(sold, -1);
            double spare = site.pvWatts()[t] - site.fixedWatts()[t];
            if (spare > 0 && !problem.jobs().isEmpty()) {
                Program.Row supply =
                        program.row(0, INFINITY).add(bought, 1).add(discharging.length > 0 ? discharging[t] : -1, 1);
                jobs.subtractExcess(supply, t, spare);
            }
            if (site.feedIn() > site.price()[t] && mostDrawn > 0 && leastDrawn < 0) {
                program.exclude(bought, sold);
            }
            if (site.capWatts()[t] / 1000 < mostDrawn) {
                program.row(-INFINITY, site.capWatts()[t] / 1000, Site.CAP).add(bought, 1);
            }
        }
    }

    /** Adds to a copy of the program a trifling cost for each rise in a power, which settles ties. */
    Program steadied(Program copy) {
        for (int[] power : powers) {
            for (int t = 1; t < steps; t++) {
                if (power[t] >= 0) {
                    copy.row(0, INFINITY)
                            .add(copy.variable(0, INFINITY, TRIFLE), 1)
                            .add(power[t], -1)
                            .add(power[t - 1], 1);
                }
            }
        }
        return copy;
    }

    /** What one more kW costs in each step, from the duals of a linear program. */
    double[] marginalCosts(double[] duals) {
        return Arrays.copyOf(duals, steps);
    }

    Schedule schedule(double[] values) {
        List<boolean[]> open = new ArrayList<>();
        for (SpaceTerms space : spaces) {
            boolean[] states = new boolean[steps];
            for (int t = 0; t < space.open().length; t++) {
                states[t] = values[space.open()[t]] >= 0.5;
            }
            open.add(states);
        }
        int[] none = {};
        return new Schedule(
                jobs.starts(values),
                charges.stream().map(power -> watts(power, none, values)).toList(),
                spaces.stream()
                        .map(space -> watts(space.heating(), space.cooling(), values))
                        .toList(),
                open,
                watts(charging, discharging, values),
                watts(gas, none, values),
                watts(heater, none, values));
    }

    private double[] watts(int[] plus, int[] minus, double[] values) {
        double[] watts = new double[problem.steps()];
        Arrays.setAll(watts, t -> 1000 * (valueAt(plus, t, values) - valueAt(minus, t, values)));
        return watts;
    }

    private static double valueAt(int[] variables, int step, double[] values) {
        return step < variables.length && variables[step] >= 0 ? values[variables[step]] : 0;
    }
}
