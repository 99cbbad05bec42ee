package org.nilm.simulator.support.generator;

import java.util.Arrays;
import org.nilm.simulator.support.generator.Routine.When;

/**
 * A central heat pump or air conditioner. It fills a store, which is a buffer tank or the building itself, against the
 * demand, and so cycles slowly or quickly. A modulating one follows the demand, and cycles only under its least output.
 */
final class HeatPump {
    private static final double FROST_DEGREES = 6;

    private final Home home;
    private final Distributions make;
    private final PowerWriter unit;
    private final PowerWriter blower;
    private final Demand heating;
    private final Demand cooling;
    private final double watts;
    /** What the store holds, in minutes of full output. */
    private final double capacity;
    /** The least share of full output; 1 if the compressor has one speed. */
    private final double least;

    private final double rise;
    private final double riseMinutes;
    private final double perKelvin;
    private final double unrest;
    private final double defrostEvery;
    private final double defrostShare;
    private final double backupWatts;
    private final double backupBelow;
    private final double pumpWatts;
    private final double blowerWatts;
    private final double secondStage;
    private final double[] blockedFrom;
    private final double[] blockedFor;

    private double stored;
    private double running;
    private double frost;
    private double drift;
    private double need = 1;
    private double runFactor = 1;

    /** @param ducted whether it blows air, as in North America, and does not heat water */
    private HeatPump(Home home, boolean ducted, boolean heats, boolean cools) {
        this.home = home;
        make = home.draw();
        unit = home.stroke(LoadType.AIR_CONDITIONER).reactive(make.between(0.1, 0.6));
        blower = home.other().reactive(0.6);
        heating = heats ? Demand.heating(home) : minute -> 0;
        cooling = cools ? Demand.cooling(home) : minute -> 0;
        boolean modulates = make.chance(ducted ? 0.2 : 0.35);
        boolean airSource = ducted || make.chance(0.65);
        watts = modulates ? make.logBetween(1000, 7500) : make.logBetween(950, ducted ? 5000 : 6500);
        capacity = ducted ? make.logBetween(2.5, 22) : make.logBetween(5, 80);
        least = modulates ? make.between(0.15, 0.5) : 1;
        rise = make.between(-0.05, ducted ? 0.12 : 0.25);
        riseMinutes = make.logBetween(4, 70);
        perKelvin = make.between(modulates ? 0 : -0.012, modulates ? 0.025 : 0.012);
        unrest = modulates ? make.logBetween(0.02, 0.25) : make.logBetween(0.003, 0.03);
        defrostEvery = heats && airSource ? make.logBetween(40, 200) : Double.POSITIVE_INFINITY;
        defrostShare = make.between(0, 0.7);
        backupWatts = heats && make.chance(ducted ? 0.7 : 0.35) ? make.logBetween(2000, 9000) : 0;
        backupBelow = home.weather().coldest() + make.between(2, 13);
        pumpWatts = !ducted && make.chance(0.5) ? make.logBetween(20, 160) : 0;
        blowerWatts = make.chance(0.5) ? watts * make.between(0.02, ducted ? 0.25 : 0.08) : 0;
        secondStage = !modulates && make.chance(0.12) ? make.between(0.3, 0.9) : 0;
        blockedFrom = new double[!ducted && make.chance(0.5) ? make.count(1, 3) : 0];
        blockedFor = new double[blockedFrom.length];
        Arrays.setAll(blockedFrom, block -> 15.0 * make.count(24, 92));
        Arrays.setAll(blockedFor, block -> make.oneOf(60, 60, 90, 120, 120, 180));
    }

    static void addHeating(Home home) {
        boolean ducted = home.owns(0.03, 0.08, 0.75);
        boolean cools = home.draw().chance(ducted ? 0.85 : 0.12);
        new HeatPump(home, ducted, true, cools).run(!ducted && home.draw().chance(0.7));
    }

    static void addCooling(Home home) {
        new HeatPump(home, true, false, true).run(false);
    }

    private void run(boolean heatsWater) {
        unit.beside().hold(make.logBetween(4, 90), home.days() * Routine.DAY);
        double[] baths = heatsWater ? baths() : new double[0];
        double bathMinutes = make.logBetween(20, 100);
        double bathWatts = watts * (least < 1 ? make.between(0.5, 1.1) : make.between(0.95, 1.3));
        double bathRise = make.between(0.05, 0.5);
        double elementWatts = make.chance(0.3) ? make.logBetween(2000, 7000) : 0;
        int elementEvery = make.chance(0.25) ? 1 : 7;
        for (int next = 0; unit.isOnCanvas(); ) {
            double blocked = blockedMinutes();
            if (blocked > 0) {
                rest(blocked, demand());
            } else if (next < baths.length && baths[next] <= unit.now()) {
                double start = unit.now();
                double minutes = bathMinutes * unit.vary(0.25);
                unit.ramp(bathWatts * (1 - bathRise / 2), bathWatts * (1 + bathRise / 2), minutes);
                if (elementWatts > 0 && next % elementEvery == 0) {
                    unit.hold(elementWatts, bathMinutes * unit.vary(0.25));
                }
                stored = Math.max(-2 * capacity, stored - demand() * (unit.now() - start));
                next++;
            } else {
                double until = next < baths.length ? baths[next] - unit.now() : Routine.DAY;
                step(Math.max(0.1, Math.min(until, minutesToBlock())));
            }
        }
    }

    /** When it heats the hot water tank: by a clock, or after water was drawn. */
    private double[] baths() {
        if (make.chance(0.45)) {
            return home.starts(make.between(0.8, 3), make.chance(0.5) ? When.WASHING : When.ANY_TIME);
        }
        double first = make.chance(0.75) ? make.between(-2, 6) : make.between(9, 18);
        double second = make.chance(0.3) ? make.between(7, 15) : 0;
        double skipped = make.oneOf(0, 0, 0.1, 0.4);
        double[] starts = new double[home.days() * (second > 0 ? 2 : 1)];
        Arrays.setAll(
                starts,
                i -> home.routine().midnight(i % home.days())
                        + Routine.HOUR * (first + (i < home.days() ? 0 : second)));
        return Arrays.stream(starts)
                .filter(start -> start > 0 && !make.chance(skipped))
                .sorted()
                .toArray();
    }

    private double demand() {
        return need * (heating.at(unit.now()) + cooling.at(unit.now()));
    }

    /** Runs or rests until the store is full or empty, or a little while has passed. */
    private void step(double longest) {
        need += 0.05 * (1 - need) + 0.035 * make.noise();
        double demand = demand();
        if (running == 0 && (stored > 0 || demand < 0.02)) {
            double emptyIn = demand < 0.02 ? 30 : stored / demand + 0.01;
            rest(Math.min(Math.min(longest, 30), emptyIn), demand);
            return;
        }
        if (running == 0) {
            runFactor = unit.vary(0.02);
        }
        double degrees = home.weather().degrees(unit.now());
        drift = 0.85 * drift + 0.53 * unrest * make.noise();
        double wanted = demand * (1.3 - 0.6 * stored / capacity) * (1 + drift);
        double output = Math.max(least, Math.min(1, running < riseMinutes / 3 ? 1.3 * wanted : wanted));
        double fullIn = output > demand ? (capacity - stored) / (output - demand) + 0.01 : longest;
        double minutes = Math.max(0.1, Math.min(Math.min(longest, fullIn), unit.sampleMinutes(2, 10)));
        double warmed = 1 - Math.exp(-(running + minutes / 2) / riseMinutes);
        double lift = degrees > 18 ? 0.012 * (degrees - 28) : perKelvin * (3 - degrees);
        double power = watts * runFactor * output * (1 + rise * (warmed - 0.5)) * (1 + lift) * (1 + drift / 2);
        boolean behind = stored < -0.5 * capacity || demand > 0.9;
        power += (behind ? secondStage * watts : 0) + (behind && degrees < backupBelow ? backupWatts : 0);
        blower.waitUntil(unit.now()).hold(blowerWatts, minutes);
        unit.hold(power + pumpWatts, minutes);
        double boost = behind && degrees < backupBelow && backupWatts > 0 ? 0.6 : behind ? secondStage : 0;
        stored = Math.max(-2 * capacity, stored + (output + boost - demand) * minutes);
        running = stored >= capacity || demand < 0.02 ? 0 : running + minutes;
        frost += degrees < FROST_DEGREES ? minutes * output : 0;
        if (frost > defrostEvery && running > 0) {
            frost = 0.2 * defrostEvery * make.noise();
            unit.hold(defrostShare * power + (defrostShare > 0.55 ? backupWatts : 0), make.between(3, 10));
        }
    }

    private void rest(double minutes, double demand) {
        unit.hold(demand > 0.02 ? pumpWatts : 0, minutes);
        stored = Math.max(-2 * capacity, stored - demand * minutes);
        running = 0;
    }

    /** What is left of a time in which the grid's operator keeps it off. */
    private double blockedMinutes() {
        double left = 0;
        for (int block = 0; block < blockedFrom.length; block++) {
            left = Math.max(left, blockedFor[block] - home.routine().since(blockedFrom[block], unit.now()));
        }
        return left > 0.01 ? left : 0;
    }

    private double minutesToBlock() {
        double minutes = Routine.DAY;
        for (double from : blockedFrom) {
            minutes = Math.min(minutes, Routine.DAY - home.routine().since(from, unit.now()) + 0.001);
        }
        return minutes;
    }
}
