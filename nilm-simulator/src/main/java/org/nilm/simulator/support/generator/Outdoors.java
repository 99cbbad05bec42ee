package org.nilm.simulator.support.generator;

import org.nilm.simulator.support.generator.Routine.When;

/** The pool, and the pumps and tools of a garden or a garage. */
final class Outdoors {
    private Outdoors() {}

    static void addTo(Home home) {
        Distributions make = home.draw();
        if (home.ownsExtra(0.03, 0.2, 0.25)) {
            poolPump(home);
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

    /** A clock runs it at the same hours each day, in many pools only in the warm half of the year. */
    private static void poolPump(Home home) {
        Distributions make = home.draw();
        double watts = make.logBetween(400, home.isAmerican() ? 2200 : 1500);
        double slowShare = make.chance(0.25) ? make.between(0.2, 0.5) : 1;
        int spells = (int) make.oneOf(1, 1, 2, 2, 3);
        double minutes = make.between(3, 10) * Routine.HOUR / spells;
        double first = make.between(0, 12) * Routine.HOUR;
        double apart = minutes + make.between(1, 5) * Routine.HOUR;
        PowerWriter pump = home.stroke(LoadType.POOL_PUMP).reactive(make.between(0.2, 0.8));
        double closedFrom = make.chance(0.5) ? make.between(-0.2, 0.6) : 1;
        for (int day = 0; day < home.days(); day++) {
            for (int spell = 0; spell < spells && home.weather().winter(day * Routine.DAY) <= closedFrom; spell++) {
                pump.waitUntil(home.routine().midnight(day) + first + spell * apart)
                        .settle(watts * pump.vary(0.01), 0.04, 3, 0.3 * minutes)
                        .wander(watts * slowShare, 0.006, 10, 0.7 * minutes);
            }
        }
    }
}
