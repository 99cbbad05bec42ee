package org.nilm.simulator.support.generator;

import org.nilm.simulator.support.generator.Routine.When;

/** The pool, the car, and the pumps and tools of a garden or a garage. */
final class Outdoors {
    private Outdoors() {}

    static void addTo(Home home) {
        Distributions make = home.draw();
        if (home.ownsExtra(0.03, 0.25, 0.2)) {
            poolPump(home);
        }
        if (home.ownsExtra(0.18, 0.18, 0.18)) {
            vehicle(home);
        }
        if (home.ownsExtra(0.08, 0.2, 0.25)) {
            double watts = make.logBetween(300, 1400);
            double minutes = make.logBetween(0.3, 6);
            When when = make.chance(0.5) ? When.ANY_TIME : When.AWAKE;
            home.use(
                    home.other().reactive(0.7),
                    make.logBetween(1, 14),
                    when,
                    pump -> pump.settle(watts, 0.1, 0.5, minutes * pump.vary(0.25)));
        }
        if (make.chance(0.4)) {
            home.use(home.other().reactive(0.4), make.logBetween(0.03, 0.3), When.AWAKE, tool -> {
                double watts = home.socketWatts(400, 2000);
                for (int bursts = make.count(1, 10); bursts > 0; bursts--) {
                    tool.wander(watts, 0.12, 1, make.logBetween(0.2, 8)).pause(make.logBetween(0.2, 8));
                }
            });
        }
    }

    /** A clock runs it at the same hours each day. */
    private static void poolPump(Home home) {
        Distributions make = home.draw();
        double watts = make.logBetween(400, home.isAmerican() ? 2200 : 1500);
        double slowShare = make.chance(0.25) ? make.between(0.2, 0.5) : 1;
        int spells = (int) make.oneOf(1, 1, 2, 2, 3);
        double minutes = make.between(3, 10) * Routine.HOUR / spells;
        double first = make.between(0, 12) * Routine.HOUR;
        double apart = minutes + make.between(1, 5) * Routine.HOUR;
        PowerWriter pump = home.stroke(LoadType.POOL_PUMP).reactive(make.between(0.2, 0.8));
        for (int day = 0; day < home.days(); day++) {
            for (int spell = 0; spell < spells; spell++) {
                pump.waitUntil(day * Routine.DAY + first + spell * apart)
                        .settle(watts * pump.vary(0.01), 0.04, 3, 0.3 * minutes)
                        .wander(watts * slowShare, 0.006, 10, 0.7 * minutes);
            }
        }
    }

    /** The charger holds one current until the battery is nearly full, and then often tapers. */
    private static void vehicle(Home home) {
        Distributions make = home.draw();
        double rated = home.isAmerican()
                ? make.oneOf(1400, 3300, 3800, 6600, 7200, 7700, 9600, 11_500)
                : make.oneOf(1800, 2300, 2300, 3000, 3600, 3600, 7200, 7200, 11_000);
        double watts = rated * make.between(0.92, 1.04);
        double kwh = make.logBetween(5, 22);
        double taper = make.logBetween(2, 45);
        double delay = make.chance(0.4) ? make.between(3, 6) * Routine.HOUR : 0;
        home.use(home.stroke(LoadType.ELECTRIC_VEHICLE), make.logBetween(0.2, 1), When.EVENING, car -> {
            double minutes = Math.min(12 * Routine.HOUR, make.around(kwh, 0.5) * 60_000 / watts);
            car.pause(delay).ramp(0.3 * watts, watts, 0.5).wander(watts, 0.005, 20, minutes);
            if (make.chance(0.7)) {
                car.ramp(watts, 0.45 * watts, 0.4 * taper).ramp(0.45 * watts, 0.12 * watts, 0.6 * taper);
            }
        });
    }
}
