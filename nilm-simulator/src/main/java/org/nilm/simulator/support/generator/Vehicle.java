package org.nilm.simulator.support.generator;

import org.nilm.simulator.support.generator.Routine.When;

/** A car, whose charger holds one current until the battery is nearly full, and then often tapers. */
final class Vehicle {
    /** A charger cannot go under 6 A. */
    private static final double LEAST_WATTS = 1400;

    private final Home home;
    private final Distributions make;
    private final PowerWriter car;
    private final double watts;
    private final double kwh;
    private final double taper;
    private final double perDay;

    private Vehicle(Home home) {
        this.home = home;
        make = home.draw();
        car = home.stroke(LoadType.ELECTRIC_VEHICLE);
        double rated = home.isAmerican()
                ? make.oneOf(1400, 1400, 3300, 3300, 3800, 5800, 6600, 7200, 7700, 9600, 11_500, 17_000)
                : make.oneOf(1800, 2300, 2300, 2800, 3600, 3600, 4600, 7200, 7200, 7200, 11_000, 11_000, 22_000);
        watts = rated * make.between(0.9, 1.04);
        kwh = make.logBetween(4.5, 20) * Math.pow(watts / 3600, 0.35);
        taper = make.logBetween(2, 45);
        perDay = Math.min(1.1, make.logBetween(2.5, 14) / kwh);
    }

    /** Comes after the roof and the other loads, since some cars take only what would be exported. */
    static void addTo(Home home) {
        if (home.ownsLarge(0.13, 0.13, 0.13)) {
            Vehicle vehicle = new Vehicle(home);
            if (home.has(LoadType.PV) && home.draw().chance(0.3)) {
                vehicle.fromTheSun();
            } else {
                vehicle.fromTheGrid();
            }
        }
    }

    /** On arrival, or from a set hour of the night. */
    private void fromTheGrid() {
        double timer = make.chance(0.35) ? 30.0 * make.count(42, 54) : 0;
        When when = timer == 0 && make.chance(0.35) ? When.AWAKE : When.EVENING;
        home.use(car, perDay, when, plugged -> {
            if (timer > 0 && make.chance(0.9)) {
                plugged.pause(Routine.DAY - home.routine().since(timer, plugged.now()));
            }
            charge();
        });
    }

    private void charge() {
        double minutes = Math.min(13 * Routine.HOUR, make.around(kwh, 0.5) * 60_000 / watts);
        car.ramp(0.3 * watts, watts, 0.5).wander(watts, 0.005, 20, minutes);
        if (make.chance(0.7)) {
            car.ramp(watts, 0.45 * watts, 0.4 * taper).ramp(0.45 * watts, 0.12 * watts, 0.6 * taper);
        }
    }

    /** The charger follows the surplus, or the owner plugs in on a bright morning. */
    private void fromTheSun() {
        boolean follows = make.chance(0.55);
        for (int day = 0; day < home.days(); day++) {
            if (!make.chance(1.3 * perDay)) {
                continue;
            }
            car.waitUntil(day * Routine.DAY + make.between(8, 14) * Routine.HOUR);
            if (!follows || home.weather().cloud(car.now()) > 1) {
                charge();
                continue;
            }
            for (double left = make.around(kwh, 0.5); left > 0 && car.now() < (day + 0.8) * Routine.DAY; ) {
                double surplus = Math.min(watts, -home.netWatts(car.now()));
                double taken = surplus < LEAST_WATTS ? 0 : surplus;
                car.hold(taken, 5);
                left -= taken * 5 / 60_000;
            }
        }
    }
}
