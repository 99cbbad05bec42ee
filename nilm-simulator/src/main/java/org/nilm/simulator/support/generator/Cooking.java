package org.nilm.simulator.support.generator;

import org.nilm.simulator.support.generator.Routine.When;

/** The kettle, the microwave and the oven, and the rest of a kitchen, much of which looks like them. */
final class Cooking {
    private final Home home;
    private final Distributions make;

    private Cooking(Home home) {
        this.home = home;
        this.make = home.draw();
    }

    static void addTo(Home home) {
        Cooking kitchen = new Cooking(home);
        for (int i = home.owns(0.95, 0.65, 0.2) ? home.owns(0.05, 0.05, 0) ? 2 : 1 : 0; i > 0; i--) {
            kitchen.kettle();
        }
        if (home.owns(0.88, 0.72, 0.93)) {
            kitchen.microwave();
        }
        if (home.owns(0.8, 0.85, 0.6)) {
            kitchen.oven();
        }
        if (home.owns(0.45, 0.7, 0.55)) {
            kitchen.hob();
        }
        if (home.owns(0.65, 0.4, 0.5)) {
            kitchen.toaster();
        }
        if (home.ownsExtra(0.3, 0.7, 0.55)) {
            kitchen.coffeeMachine();
        }
        for (int i = home.extras(0.9); i > 0; i--) {
            kitchen.worktopCooker();
        }
        for (int i = home.extras(1); i > 0; i--) {
            kitchen.mixer();
        }
    }

    /** A cup takes about 100 kJ to boil, and a full kettle 600. */
    private void kettle() {
        double watts = make.chance(home.byRegion(0.75, 0.1, 0))
                ? make.between(2500, 3080)
                : home.isAmerican() ? make.between(1100, 1550) : make.around(2050, 0.13);
        double kilojoules = make.around(280, 0.3);
        double spread = make.between(0.15, 0.5);
        double perDay = make.around(home.byRegion(4.5, 2.4, 1.6), 0.45);
        PowerWriter kettle = home.stroke(LoadType.KETTLE);
        for (When when : new When[] {When.MEALS, When.AWAKE}) {
            home.use(kettle.beside(), perDay / 2, when, stroke -> {
                stroke.hold(watts * stroke.vary(0.012), Math.min(720, make.around(kilojoules, spread)) / 0.06 / watts);
                if (make.chance(0.12)) {
                    stroke.pause(make.logBetween(1, 15)).hold(watts, make.logBetween(0.15, 0.9));
                }
            });
        }
    }

    /** Below full power the magnetron is pulsed, unless an inverter feeds it. It draws less as it warms. */
    private void microwave() {
        double watts = home.isAmerican() ? make.between(1200, 1950) : make.around(1280, 0.14);
        double usual = make.around(1.7, 0.45);
        double pulse = make.between(0.25, 0.55);
        double sag = make.between(0.01, 0.09);
        boolean inverter = make.chance(0.15);
        double grill = make.chance(0.12) ? home.socketWatts(1000, 2400) : 0;
        double reducedShare = make.logBetween(0.03, 0.35);
        home.use(home.stroke(LoadType.MICROWAVE).reactive(0.3), make.around(3, 0.55), When.MEALS, stroke -> {
            if (grill > 0 && make.chance(0.1)) {
                stroke.hold(grill, make.between(3, 9)).cycle(grill, 0.9, 0.5, 0.3, make.between(3, 30));
                return;
            }
            double duty = make.chance(reducedShare) ? make.oneOf(0.3, 0.5, 0.5, 0.7) : 1;
            do {
                double minutes = Math.min(18, make.around(usual, 0.7) / duty);
                minutes = minutes < 1 ? Math.ceil(minutes * 6) / 6 : Math.rint(minutes * 2) / 2;
                stroke.beside().hold(45, minutes);
                double magnetron = (watts - 45) * stroke.vary(0.015);
                if (duty == 1 || inverter) {
                    stroke.pause(0.04).settle(magnetron * duty * (1 - sag / 2), sag, 2, minutes - 0.04);
                } else {
                    stroke.cycle(magnetron, duty * pulse, (1 - duty) * pulse, 0, minutes);
                }
                stroke.pause(make.logBetween(0.1, 5));
            } while (make.chance(0.33));
        });
    }

    /** It heats up, and then a thermostat holds it. Each programme has its own elements. */
    private void oven() {
        double rated = home.isAmerican() ? make.between(2300, 4300) : make.around(2300, 0.2);
        double period = make.logBetween(0.6, 9);
        double fan = make.chance(0.7) ? make.between(25, 110) : 0;
        Programmes programmes = new Programmes(make, 3);
        home.use(home.stroke(LoadType.OVEN), make.logBetween(0.12, 1.1), When.COOKING, stroke -> {
            Distributions programme = programmes.choose(make);
            double watts = rated * programme.oneOf(1, 1, 1, programme.between(0.5, 1.4));
            double holding = programme.chance(0.25) ? watts * programme.between(0.4, 0.8) : watts;
            double duty = Math.min(0.85, programme.between(0.2, 0.55) * stroke.vary(0.15) * watts / holding);
            double warming = programme.between(5, 15) * stroke.vary(0.2);
            double baking = make.around(30, 0.7);
            stroke.beside().reactive(0.6).hold(fan, warming + baking + make.between(0, 20));
            if (programme.chance(0.15)) {
                stroke.cycle(watts, programme.between(0.5, 2), programme.between(0.1, 0.4), 0.05, warming);
            } else {
                stroke.settle(watts, 0.025, 3, warming);
            }
            for (double left = baking; left > 0; ) {
                double spell = Math.min(left, make.between(8, 50));
                stroke.pause((1 - duty) * period * make.between(0.3, 1.3))
                        .cycle(holding, duty * period, (1 - duty) * period, 0.13, spell);
                left -= spell;
                if (left > 0) {
                    // The door was opened.
                    stroke.hold(holding, make.logBetween(0.7, 5));
                }
            }
        });
    }

    /** Rings of several sizes, which a timer switches or, on an induction hob, which run at steps of power. */
    private void hob() {
        double[] rings = {make.between(900, 1400), make.between(1400, 1900), make.between(1700, 2700)};
        double period = make.logBetween(0.2, 1.6);
        boolean stepped = make.chance(0.35);
        home.use(home.other(), make.logBetween(0.5, 2), When.COOKING, meal -> {
            for (int pans = (int) make.oneOf(1, 1, 2, 2, 3); pans > 0; pans--) {
                double watts = make.oneOf(rings);
                PowerWriter ring = meal.beside().pause(make.between(0, 15));
                if (make.chance(0.75)) {
                    ring.settle(watts, 0.03, 1, make.around(4.5, 0.55));
                }
                for (int settings = make.count(0, 3); settings > 0; settings--) {
                    double duty = make.between(0.12, 0.8);
                    double minutes = make.around(7, 0.7);
                    if (stepped) {
                        ring.wander(duty * watts, 0.03, 1, minutes);
                    } else {
                        ring.cycle(watts, duty * period, (1 - duty) * period, 0.12, minutes);
                    }
                }
            }
            meal.beside().reactive(0.6).hold(make.chance(0.5) ? 0 : make.between(50, 200), make.between(10, 50));
            meal.pause(20);
        });
    }

    private void toaster() {
        double watts = make.chance(0.7) ? make.between(680, 1080) : home.socketWatts(1100, 2000);
        double minutes = make.between(1.5, 3.6);
        boolean halves = watts > 1400 && make.chance(0.6);
        home.use(home.other(), make.logBetween(0.2, 1.6), make.chance(0.6) ? When.BREAKFAST : When.MEALS, stroke -> {
            do {
                stroke.hold(halves && make.chance(0.6) ? watts / 2 : watts, minutes * stroke.vary(0.15))
                        .pause(make.logBetween(0.2, 4));
            } while (make.chance(0.2));
        });
    }

    /** A filter machine brews for minutes, an espresso machine heats in a burst; both then keep warm in pulses. */
    private void coffeeMachine() {
        boolean filter = home.owns(0.3, 0.35, 0.7);
        double watts = filter ? make.between(750, 1300) : home.socketWatts(1000, 1700);
        double heating = filter ? make.between(4, 10) : make.logBetween(0.4, 2.5);
        double warm = make.logBetween(2, 70);
        double pulse = make.logBetween(0.06, 0.4);
        double rest = pulse * make.between(5, 16);
        home.use(
                home.other(),
                make.logBetween(0.6, filter ? 1.6 : 4),
                When.MEALS,
                stroke -> stroke.hold(watts, heating * stroke.vary(0.15))
                        .pause(make.between(0.1, 1))
                        .hold(watts, filter ? 0 : make.between(0.2, 0.7))
                        .cycle(watts, pulse, rest, 0.2, warm * stroke.vary(0.3)));
    }

    /** A fryer, grill, rice cooker, bread maker or small oven. */
    private void worktopCooker() {
        double watts = make.chance(0.3) ? make.between(200, 800) : home.socketWatts(700, 2300);
        double warming = make.logBetween(2, watts < 800 ? 40 : 12);
        double period = make.logBetween(0.5, 6);
        double duty = make.between(0.15, 0.75);
        double holding = make.logBetween(3, 45);
        home.use(
                home.other(),
                make.logBetween(0.07, 0.7),
                When.MEALS,
                stroke -> stroke.hold(watts, warming * stroke.vary(0.25))
                        .pause((1 - duty) * period)
                        .cycle(watts, duty * period, (1 - duty) * period, 0.2, make.around(holding, 0.5)));
    }

    private void mixer() {
        double watts = make.logBetween(150, 1100);
        home.use(
                home.other().reactive(0.5),
                make.logBetween(0.1, 1.5),
                When.MEALS,
                stroke -> stroke.wander(watts, 0.2, 0.5, make.logBetween(0.1, 3)));
    }
}
