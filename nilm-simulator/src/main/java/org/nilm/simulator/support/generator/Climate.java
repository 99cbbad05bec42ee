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
        if (home.ownsLarge(0.07, 0.22, 0.14)) {
            HeatPump.addHeating(home);
        } else if (home.ownsLarge(0, 0.01, 0.22)) {
            HeatPump.addCooling(home);
        } else if (home.ownsExtra(0.05, 0.35, 0.4)) {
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
        if (home.ownsLarge(0.04, 0.04, 0.005)) {
            climate.storageHeaters();
        }
        if (home.ownsLarge(0.015, 0.02, 0.025)) {
            climate.panelHeaters();
        }
        if (home.ownsExtra(0.08, 0.08, 0.15)) {
            climate.dehumidifier();
        }
    }

    private interface Spell {
        void run(PowerWriter stroke, double minutes, double demand);
    }

    /** Runs all day as the weather demands, or for hours when somebody asks in such weather. */
    private void schedule(PowerWriter stroke, Demand weather, double allDayShare, Spell spell) {
        if (!make.chance(allDayShare)) {
            double usual = make.logBetween(40, 300);
            home.use(stroke, make.logBetween(0.4, 2.5), When.AWAKE, asked -> {
                if (make.chance(0.05 + 3 * weather.at(asked.now()))) {
                    spell.run(asked, make.around(usual, 0.55), make.between(0.3, 0.95));
                }
            });
            return;
        }
        while (stroke.isOnCanvas()) {
            double demand = weather.at(stroke.now());
            if (demand > 0.1) {
                spell.run(stroke, make.between(80, 200), Math.min(0.95, demand));
            } else {
                stroke.pause(make.between(30, 120));
            }
        }
    }

    /** A split unit or a window's. Many heat as well. */
    private void airConditioner() {
        PowerWriter unit = home.stroke(LoadType.AIR_CONDITIONER).reactive(make.between(0.1, 0.5));
        Demand cooling = Demand.cooling(home);
        Demand heating = home.owns(0.6, 0.6, 0.3) ? Demand.heating(home) : minute -> 0;
        Demand weather = minute -> cooling.at(minute) + heating.at(minute);
        if (home.owns(0.7, 0.65, 0.3)) {
            inverter(unit, weather);
            return;
        }
        double watts = make.logBetween(500, 2600);
        double period = make.logBetween(12, 100);
        double excess = make.between(-0.25, 0.06);
        double settling = make.logBetween(1, 8);
        double fan = watts * make.between(0.03, 0.18);
        boolean fanStaysOn = make.chance(0.4);
        schedule(unit, weather, 0.6, (stroke, minutes, demand) -> {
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
    private void inverter(PowerWriter unit, Demand weather) {
        double most = make.logBetween(700, 3200);
        double least = most * make.between(0.15, 0.35);
        double unrest = make.logBetween(0.02, 0.2);
        double period = make.logBetween(12, 60);
        schedule(unit, weather, 0.4, (stroke, minutes, demand) -> {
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
                Demand.heating(home),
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
        schedule(home.other().reactive(0.7), Demand.heating(home), 0.6, (stroke, minutes, demand) -> {
            double end = stroke.now() + minutes;
            stroke.beside().reactive(0.7).hold(pump, minutes);
            while (stroke.now() < end) {
                stroke.hold(igniter, 0.8)
                        .wander(watts, 0.04, 2, demand * period * stroke.vary(0.25))
                        .pause((1 - demand) * period * stroke.vary(0.25));
            }
        });
    }

    /** Bricks in each room, or one large store, take the next day's heat during the night rate. */
    private void storageHeaters() {
        double start = make.between(-2, 2) * Routine.HOUR;
        double allowed = make.between(7, 9) * Routine.HOUR;
        boolean central = make.chance(0.5);
        boolean endsWithTheRate = central && make.chance(0.4);
        double balance = make.between(12, 18);
        for (int heaters = central ? make.count(1, 2) : make.count(2, 5); heaters > 0; heaters--) {
            double watts = central
                    ? make.logBetween(5000, 20_000)
                    : make.oneOf(850, 1700, 2550, 3400) * make.between(0.93, 1.07);
            double perKelvin = allowed
                    * make.between(0.6, 1.3)
                    / Math.max(10, balance - home.weather().coldest());
            PowerWriter stroke = home.other();
            for (int day = 0; day < home.days(); day++) {
                double from = home.routine().midnight(day) + start;
                double cold = balance - home.weather().recentDegrees(from);
                double charging = Math.min(allowed, perKelvin * cold * stroke.vary(0.15));
                if (charging > 20) {
                    stroke.waitUntil(from + (endsWithTheRate ? allowed - charging : 0))
                            .hold(watts * stroke.vary(0.01), charging)
                            .pause(30)
                            .cycle(watts, 10, central ? 150 : 40, 0.3, endsWithTheRate ? 0 : allowed - charging);
                }
            }
        }
    }

    /** A heater in every room, each under its own thermostat. */
    private void panelHeaters() {
        Demand house = Demand.heating(home);
        for (int rooms = make.count(3, 6); rooms > 0; rooms--) {
            double watts = make.logBetween(400, 2000);
            double period = make.logBetween(8, 60);
            double share = make.between(0.4, 1);
            schedule(
                    home.other(),
                    minute -> share * house.at(minute),
                    0.8,
                    (stroke, minutes, demand) ->
                            stroke.cycle(watts, demand * period, (1 - demand) * period, 0.2, minutes));
        }
    }

    private void dehumidifier() {
        double watts = make.logBetween(170, 650);
        double period = make.logBetween(15, 90);
        schedule(
                home.other().reactive(0.6),
                Demand.cooling(home),
                0.5,
                (stroke, minutes, demand) ->
                        stroke.cycle(watts, demand * period, (1 - demand) * period, 0.15, minutes));
    }
}
