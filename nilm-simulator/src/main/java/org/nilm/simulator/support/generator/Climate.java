package org.nilm.simulator.support.generator;

import org.nilm.simulator.support.generator.Routine.When;

/** Heating and cooling. Compressors are the target; resistive heaters, fans and circulation pumps are not. */
final class Climate {
    private final Home home;
    private final Distributions make;

    private Climate(Home home) {
        this.home = home;
        this.make = home.draw();
    }

    static void addTo(Home home) {
        Climate climate = new Climate(home);
        if (home.ownsExtra(0.05, 0.35, 0.5)) {
            climate.airConditioner();
            if (home.owns(0.1, 0.3, 0.2)) {
                climate.airConditioner();
            }
        }
        for (int i = home.extras(0.6); i > 0; i--) {
            climate.spaceHeater();
        }
        if (home.ownsExtra(0.7, 0.4, 0.5)) {
            climate.boiler();
        }
        if (home.ownsExtra(0.05, 0.03, 0)) {
            climate.storageHeaters();
        }
        if (home.ownsExtra(0.08, 0.08, 0.15)) {
            climate.dehumidifier();
        }
    }

    private interface Spell {
        void run(PowerWriter stroke, double minutes, double demand);
    }

    /** Runs all day, with a demand between 0 and 1 that follows the weather, or for hours when somebody asks. */
    private void schedule(PowerWriter stroke, double allDayShare, Spell spell) {
        if (!make.chance(allDayShare)) {
            double usual = make.logBetween(40, 300);
            home.use(
                    stroke,
                    make.logBetween(0.25, 2),
                    When.AWAKE,
                    asked -> spell.run(asked, make.around(usual, 0.55), make.between(0.3, 0.95)));
            return;
        }
        double mean = make.between(0.05, 0.7);
        double swing = make.between(0.05, 0.4);
        double peak = make.oneOf(0.25, 0.68);
        double weather = 0;
        while (stroke.isOnCanvas()) {
            weather = 0.93 * weather + 0.06 * make.noise();
            double demand = mean + weather + swing * Math.cos(2 * Math.PI * (stroke.now() / Routine.DAY - peak));
            if (demand > 0.1) {
                spell.run(stroke, make.between(80, 200), Math.min(0.95, demand));
            } else {
                stroke.pause(120);
            }
        }
    }

    private void airConditioner() {
        PowerWriter unit = home.stroke(LoadType.AIR_CONDITIONER).reactive(make.between(0.1, 0.5));
        if (home.owns(0.7, 0.65, 0.2)) {
            inverter(unit);
            return;
        }
        double watts = home.isAmerican() && make.chance(0.7) ? make.between(1500, 4500) : make.logBetween(500, 2600);
        double period = make.logBetween(12, 100);
        double excess = make.between(-0.25, 0.06);
        double settling = make.logBetween(1, 8);
        double fan = watts * make.between(0.03, 0.18);
        boolean fanStaysOn = make.chance(0.4);
        schedule(unit, 0.6, (stroke, minutes, demand) -> {
            double end = stroke.now() + minutes;
            while (stroke.now() < end) {
                double cycle = period / (4 * demand * (1 - demand) + 0.15) * stroke.vary(0.15);
                double on = Math.max(4, Math.min(end - stroke.now() + 10, demand * cycle));
                double off = Math.max(3, (1 - demand) * cycle);
                stroke.beside().reactive(0.6).hold(fan, on + (fanStaysOn ? off : 1.2));
                stroke.beside().wander(0.1 * watts, 0.15, 6, on);
                stroke.settle(watts * (0.75 + 0.15 * demand) * stroke.vary(0.03), excess, settling, on)
                        .pause(off);
            }
        });
    }

    /** It starts softly, works hard, and then follows the demand; below its least power it cycles. */
    private void inverter(PowerWriter unit) {
        double most = make.logBetween(700, 3200);
        double least = most * make.between(0.15, 0.35);
        double unrest = make.logBetween(0.02, 0.2);
        double period = make.logBetween(12, 60);
        schedule(unit, 0.4, (stroke, minutes, demand) -> {
            double end = stroke.now() + minutes;
            double level = most * Math.min(1, demand * make.between(1, 1.8));
            stroke.hold(30, make.between(0.5, 3)).ramp(0.4 * least, level, make.between(1.5, 7));
            while (stroke.now() < end) {
                double next = most * demand * make.between(0.45, 1);
                double lasting = period * stroke.vary(0.3);
                if (next < least) {
                    stroke.hold(30, 0.4 * lasting).ramp(30, 1.4 * least, 2).settle(least, 0.4, 3, 0.6 * lasting);
                    level = least;
                } else {
                    stroke.ramp(level, next, make.logBetween(1, 25)).wander(next, unrest, 6, lasting);
                    level = next;
                }
            }
        });
    }

    private void spaceHeater() {
        double watts = make.chance(0.25) ? make.between(300, 1000) : home.socketWatts(900, 3000);
        double period = make.logBetween(1, 35);
        boolean thermostat = make.chance(0.5);
        if (!thermostat) {
            double usual = make.logBetween(6, 70);
            home.useInRoom(
                    make.logBetween(0.15, 1.5),
                    When.AWAKE,
                    stroke -> stroke.hold(watts * make.oneOf(1, 1, 1, 0.5), make.around(usual, 0.5)));
            return;
        }
        schedule(
                home.other(),
                0.2,
                (stroke, minutes, demand) -> stroke.hold(watts, period * make.between(0.5, 2) * demand)
                        .pause((1 - demand) * period)
                        .cycle(watts, 0.8 * demand * period, (1 - 0.8 * demand) * period, 0.15, minutes));
    }

    /** A gas boiler's pump and fan, or a furnace's igniter and blower. */
    private void boiler() {
        double watts = home.isAmerican() ? make.logBetween(130, 750) : make.logBetween(40, 170);
        double igniter = home.isAmerican() && make.chance(0.5) ? make.between(100, 450) : 0.4 * watts;
        double period = make.logBetween(5, 45);
        double pump = make.chance(0.5) ? 0 : make.between(25, 90);
        schedule(home.other().reactive(0.7), 0.4, (stroke, minutes, demand) -> {
            double end = stroke.now() + minutes;
            stroke.beside().reactive(0.7).hold(pump, minutes);
            while (stroke.now() < end) {
                stroke.hold(igniter, 0.8)
                        .wander(watts, 0.04, 2, demand * period * stroke.vary(0.25))
                        .pause((1 - demand) * period * stroke.vary(0.25));
            }
        });
    }

    private void storageHeaters() {
        double start = make.between(0, 2) * Routine.HOUR;
        for (int heaters = make.count(1, 3); heaters > 0; heaters--) {
            double watts = make.oneOf(850, 1700, 2550, 3400) * make.between(0.93, 1.07);
            PowerWriter stroke = home.other();
            for (int day = 0; day < home.days(); day++) {
                double charging = make.between(90, 330);
                stroke.waitUntil(day * Routine.DAY + start)
                        .hold(watts, charging)
                        .cycle(watts, 12, 30, 0.3, 420 - charging);
            }
        }
    }

    private void dehumidifier() {
        double watts = make.logBetween(170, 650);
        double period = make.logBetween(15, 90);
        schedule(
                home.other().reactive(0.6),
                0.5,
                (stroke, minutes, demand) ->
                        stroke.cycle(watts, demand * period, (1 - demand) * period, 0.15, minutes));
    }
}
