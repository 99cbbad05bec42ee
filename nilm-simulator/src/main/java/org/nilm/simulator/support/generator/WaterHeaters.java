package org.nilm.simulator.support.generator;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.nilm.simulator.support.generator.Routine.When;

/** Tanks, which are the target, and showers and taps that heat water as it flows, which are not. */
final class WaterHeaters {
    private WaterHeaters() {}

    static void addTo(Home home) {
        Distributions make = home.draw();
        if (home.ownsLarge(0.03, 0.08, 0.01)) {
            double watts = make.logBetween(2000, 7000);
            double kwh = make.logBetween(3, 14);
            timed(home, home.stroke(LoadType.WATER_HEATER), watts, make.between(-3, 3), 1, kwh * 60_000 / watts, 480);
        } else if (home.owns(0.15, 0.22, 0.38)) {
            tank(home);
        }
        if (home.owns(0.4, 0.1, 0.02)) {
            double watts = make.chance(0.85) ? make.between(6500, 10_500) : make.between(3500, 20_000);
            home.use(
                    home.other(),
                    make.logBetween(0.5, 3),
                    When.WASHING,
                    shower -> shower.wander(watts * (make.chance(0.1) ? 0.55 : 1), 0.008, 2, make.around(6.5, 0.45)));
        }
        if (home.ownsExtra(0.06, 0.1, 0.06)) {
            double watts = home.socketWatts(1000, 2300);
            double minutes = make.logBetween(0.4, 2.5);
            home.use(
                    home.other(),
                    make.logBetween(4, 16),
                    When.ANY_TIME,
                    tap -> tap.hold(watts, minutes * tap.vary(0.2)));
        }
    }

    private static void tank(Home home) {
        Distributions make = home.draw();
        boolean heatPump = make.chance(0.1);
        double watts = heatPump
                ? make.between(350, 900)
                : home.byRegion(make.between(2600, 3200), make.between(1000, 3000), make.between(3000, 5200));
        double minutesPerKwh = 60_000 / watts / (heatPump ? 3 : 1);
        PowerWriter stroke = home.stroke(LoadType.WATER_HEATER);
        if (home.owns(0.6, 0.35, 0.05)) {
            int spells = make.count(1, 2);
            double minutes = make.logBetween(2, 9) / spells * minutesPerKwh;
            timed(home, stroke, watts, make.between(0, 7), spells, minutes, make.logBetween(1, 7) * Routine.HOUR);
            return;
        }
        double topUpKwh = make.logBetween(0.12, 0.6) * (heatPump ? 4 : 1);
        double coolingMinutes = topUpKwh / make.between(0.04, 0.1) * Routine.HOUR;
        double[] draws = DoubleStream.concat(
                        Arrays.stream(home.starts(make.between(1, 3), When.WASHING)),
                        Arrays.stream(home.starts(make.between(0.5, 4), When.AWAKE)))
                .sorted()
                .toArray();
        double drawnKwh = make.logBetween(0.45, 1.5);
        int next = 0;
        while (stroke.isOnCanvas()) {
            double cooled = stroke.now() + coolingMinutes * stroke.vary(0.1);
            boolean drawn = next < draws.length && draws[next] < cooled;
            double kwh = topUpKwh * stroke.vary(0.06)
                    + (drawn ? make.around(drawnKwh, 0.8) * coldWater(home, stroke.now()) : 0);
            stroke.waitUntil(drawn ? draws[next++] : cooled)
                    .settle(watts * stroke.vary(0.01), heatPump ? -0.2 : 0.005, 20, kwh * minutesPerKwh);
        }
    }

    /** Water comes in colder in winter, and takes more heat. */
    private static double coldWater(Home home, double minute) {
        return 1 + 0.2 * home.weather().winter(minute);
    }

    /** A clock or a night rate allows heating once or twice a day; after the first long spell the thermostat tops up. */
    private static void timed(
            Home home, PowerWriter stroke, double watts, double hour, int spells, double minutes, double allowed) {
        Distributions make = home.draw();
        double topUp = make.between(0.1, 0.45) * 60_000 / watts;
        double rest = make.logBetween(20, 400);
        double spread = make.between(0.12, 0.4);
        double unpunctual = make.oneOf(0, 0, 0, 3, 20);
        for (int spell = 0; spell < home.days() * spells; spell++) {
            int day = spell / spells;
            double start = home.routine().midnight(day) + hour * Routine.HOUR + (spell % spells) * Routine.DAY / 2;
            double used = home.routine().isAway(day) ? 0.25 : coldWater(home, start);
            double heating = Math.min(allowed, make.around(minutes * used, spread));
            stroke.waitUntil(start + unpunctual * make.noise())
                    .hold(watts * stroke.vary(0.01), heating)
                    .pause(rest)
                    .cycle(watts, topUp, rest, 0.2, Math.max(0, allowed - heating - rest));
        }
    }
}
