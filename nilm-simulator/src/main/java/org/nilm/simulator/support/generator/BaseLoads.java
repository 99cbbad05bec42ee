package org.nilm.simulator.support.generator;

import org.nilm.simulator.support.generator.Routine.When;

/** Standby, lights, electronics, and machines of no particular kind, which stand for all that nobody has listed. */
final class BaseLoads {
    private final Home home;
    private final Distributions make;

    private BaseLoads(Home home) {
        this.home = home;
        this.make = home.draw();
    }

    static void addTo(Home home) {
        BaseLoads background = new BaseLoads(home);
        Distributions make = home.draw();
        background.standby();
        background.lights();
        for (int i = make.count(1, 4); i > 0; i--) {
            background.electronics();
        }
        for (int i = home.extras(0.6); i > 0; i--) {
            background.smallThermostat();
        }
        for (int i = home.extras(1.6); i > 0; i--) {
            background.unknownMachine();
        }
        for (int i = home.extras(0.5); i > 0; i--) {
            background.timer();
        }
        if (home.ownsExtra(0.06, 0.12, 0.1)) {
            background.largeMachine();
        }
        if (home.ownsExtra(0.07, 0.07, 0.1)) {
            background.largeThermostat();
        }
        for (int i = home.extras(1); i > 0; i--) {
            background.bustle();
        }
        background.handhelds();
        background.oneOffs();
    }

    private void standby() {
        double minutes = home.days() * Routine.DAY;
        double watts = make.chance(0.93) ? make.logBetween(20, 450) : make.logBetween(300, 1300);
        double spread = make.logBetween(0.01, 0.15);
        PowerWriter standing = home.stroke(LoadType.ALWAYS_ON).reactive(make.between(-0.7, 0.7));
        while (standing.isOnCanvas()) {
            double lasting = Math.min(minutes, make.logBetween(5, 120) * Routine.DAY);
            standing.wander(watts * standing.vary(0.12), spread, 400, lasting);
        }
        double unrest = make.logBetween(0.3, make.chance(0.25) ? 25 : 4);
        home.other().wander(3 * unrest, 1.0 / 3, make.logBetween(0.3, 5), minutes);
    }

    private void lights() {
        double brightness = make.logBetween(12, home.isAmerican() ? 160 : 110);
        for (int lamps = make.count(3, 10); lamps > 0; lamps--) {
            double watts = Math.min(600, make.around(brightness, 0.7));
            double usual = make.logBetween(2, 150);
            double perDay = make.between(0.4, 1.6) * Math.sqrt(60 / usual);
            When when = make.chance(0.5) ? When.EVENING : make.chance(0.5) ? When.AWAKE : When.MEALS;
            home.use(home.other(), perDay, when, lamp -> lamp.hold(watts, make.around(usual, 0.8)));
        }
    }

    /** A screen or a computer, whose power follows the picture or the work. */
    private void electronics() {
        double watts = make.logBetween(25, 300);
        double unrest = make.logBetween(0.015, 0.3);
        double memory = make.logBetween(0.4, 12);
        double usual = make.logBetween(40, 300);
        When when = make.chance(0.5) ? When.EVENING : When.AWAKE;
        home.use(home.other().reactive(-0.3), make.logBetween(0.4, 2.2), when, stroke -> {
            for (int tasks = make.count(1, 3); tasks > 0; tasks--) {
                stroke.wander(watts * stroke.vary(0.15), unrest, memory, make.around(usual / 2, 0.6));
            }
        });
    }

    /** An aquarium, a water cooler, a towel rail or a printer that keeps itself warm. */
    private void smallThermostat() {
        double watts = make.logBetween(20, 350);
        double on = make.logBetween(0.4, watts > 150 ? 6 : 15);
        double off = on * make.logBetween(0.7, 10);
        double jitter = make.logBetween(0.02, 0.4);
        if (make.chance(0.5)) {
            home.other().cycle(watts, on, off, jitter, home.days() * Routine.DAY);
        } else {
            home.use(
                    home.other(),
                    make.logBetween(0.3, 2),
                    When.ANY_TIME,
                    stroke -> stroke.cycle(watts, on, off, jitter, make.logBetween(40, 600)));
        }
    }

    /** Outdoor lights, ventilation or a circulation pump, at the same hours each day. */
    private void timer() {
        double watts = make.logBetween(25, 350);
        double from = make.between(0, Routine.DAY);
        double minutes = make.logBetween(1, 16) * Routine.HOUR;
        PowerWriter stroke = home.other();
        for (int day = 0; day < home.days(); day++) {
            stroke.waitUntil(home.routine().midnight(day) + from).hold(watts, minutes);
        }
    }

    /** A sauna, a hot tub or a kiln: as strong as a car's charger, but held at its heat by a thermostat. */
    private void largeMachine() {
        double watts = make.logBetween(2000, 9000);
        double heating = make.logBetween(15, 70);
        double on = make.logBetween(2, 15);
        double off = on * make.logBetween(0.5, 4);
        double usual = make.logBetween(20, 200);
        home.use(
                home.other(),
                make.logBetween(0.05, 0.7),
                make.chance(0.6) ? When.EVENING : When.AWAKE,
                stroke -> stroke.hold(watts, heating * stroke.vary(0.2))
                        .cycle(watts, on, off, 0.2, make.around(usual, 0.5)));
    }

    /** A cold room, a well's pump or a heated tub. It cycles like a heat pump, but in every season. */
    private void largeThermostat() {
        double watts = make.logBetween(600, 4000);
        double on = make.logBetween(4, 40);
        double off = on * make.logBetween(0.8, 8);
        home.other().reactive(0.5).cycle(watts, on, off, make.between(0.1, 0.45), home.days() * Routine.DAY);
    }

    /** Hours of work, guests or hobbies, in which many small loads come and go. */
    private void bustle() {
        double watts = make.logBetween(80, 800);
        double usual = make.logBetween(60, 400);
        double memory = make.logBetween(10, 120);
        home.use(
                home.other(),
                make.logBetween(0.1, 1.5),
                make.chance(0.4) ? When.COOKING : When.AWAKE,
                stroke -> stroke.wander(make.around(watts, 0.4), 0.35, memory, make.around(usual, 0.5)));
    }

    /** Hair dryers, vacuum cleaners and the like, which run for as long as somebody holds them. */
    private void handhelds() {
        if (make.chance(0.65)) {
            double watts = home.socketWatts(1000, 2200);
            double usual = make.logBetween(1.5, 8);
            home.useInRoom(make.logBetween(0.1, 1.3), When.WASHING, dryer -> {
                for (int bursts = make.count(1, 3); bursts > 0; bursts--) {
                    dryer.hold(watts * make.oneOf(1, 1, 0.55, 0.75), make.around(usual / 1.5, 0.6))
                            .pause(make.logBetween(0.1, 2));
                }
            });
        }
        if (make.chance(0.8)) {
            double watts = home.socketWatts(550, 2100);
            home.use(home.other().reactive(0.3), make.logBetween(0.08, 0.7), When.AWAKE, cleaner -> {
                for (int rooms = make.count(1, 5); rooms > 0; rooms--) {
                    cleaner.wander(watts, 0.05, 1, make.around(3.5, 0.7)).pause(make.logBetween(0.2, 6));
                }
            });
        }
    }

    private void unknownMachine() {
        long seed = make.seed();
        double spread = make.logBetween(0.1, 0.8);
        When when = When.values()[make.count(0, When.values().length - 1)];
        home.useInRoom(make.logBetween(0.1, 1.5), when, stroke -> stages(stroke, new Distributions(seed), spread));
    }

    private void oneOffs() {
        home.useInRoom(home.clutter() * make.logBetween(0.2, 2.5), When.AWAKE, stroke -> stages(stroke, make, 0));
        home.use(
                home.other(),
                home.clutter() * make.logBetween(3, 30),
                When.AWAKE,
                blip -> blip.hold(make.logBetween(15, 400), make.logBetween(0.1, 8)));
    }

    /** A few stages of any shape, whose times vary from use to use by {@code spread}. */
    private void stages(PowerWriter stroke, Distributions design, double spread) {
        double peak =
                design.chance(0.5) ? design.logBetween(60, 1200) : design.between(700, home.byRegion(3400, 3400, 2800));
        stroke.reactive(design.oneOf(0, 0, 0.6));
        for (int stage = (int) design.oneOf(1, 1, 1, 2, 2, 3, 4, 5); stage > 0; stage--) {
            double watts = design.chance(0.6) ? peak : peak * design.between(0.05, 1);
            double minutes = design.logBetween(peak > 1000 ? 3 : 1, peak > 1000 ? 60 : 130) * make.around(1, spread);
            switch (design.count(0, 5)) {
                case 0 -> stroke.wander(watts, design.logBetween(0.02, 0.4), design.logBetween(0.3, 10), minutes);
                case 1 -> stroke.cycle(watts, design.logBetween(0.2, 6), design.logBetween(0.2, 8), 0.2, minutes);
                case 2 -> stroke.ramp(watts, watts * design.between(0.3, 1.4), minutes);
                case 3 -> stroke.settle(watts, design.between(-0.4, 0.5), design.logBetween(0.5, 10), minutes);
                default -> stroke.hold(watts, minutes);
            }
            stroke.pause(design.chance(0.5) ? 0 : design.logBetween(0.5, 30) * make.around(1, spread));
        }
    }
}
