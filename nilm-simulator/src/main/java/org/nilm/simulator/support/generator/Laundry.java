package org.nilm.simulator.support.generator;

import java.util.function.Consumer;
import org.nilm.simulator.support.generator.Routine.When;

/** The washer, and the dryer and the iron that follow it. */
final class Laundry {
    private Laundry() {}

    static void addTo(Home home) {
        Distributions make = home.draw();
        boolean washes = home.owns(0.9, 0.9, 0.8);
        Washer machine = new Washer(make, home.isAmerican());
        double driedShare = home.owns(0.5, 0.35, 0.85) ? make.between(home.isAmerican() ? 0.7 : 0.2, 1) : 0;
        Consumer<PowerWriter> drying = dryer(home);
        PowerWriter washer = home.stroke(LoadType.WASHER);
        PowerWriter dryer = home.stroke(LoadType.DRYER);
        for (double start : home.starts(make.logBetween(0.3, 1.5), When.AWAKE)) {
            washer.waitUntil(start);
            do {
                if (washes) {
                    machine.run(washer);
                }
                washer.pause(make.logBetween(3, 90));
                if (make.chance(driedShare)) {
                    drying.accept(dryer.waitUntil(washer.now() + make.between(-2, 2)));
                    dryer.pause(3);
                }
            } while (make.chance(0.22));
        }
        if (home.owns(0.7, 0.7, 0.4)) {
            double watts = home.socketWatts(1000, 2700);
            double on = make.logBetween(0.12, 0.6);
            home.use(
                    home.other(),
                    make.logBetween(0.05, 0.5),
                    When.AWAKE,
                    iron -> iron.hold(watts, make.between(0.6, 2))
                            .cycle(watts, on, on * make.between(1, 4), 0.45, make.logBetween(4, 80)));
        }
    }

    private static Consumer<PowerWriter> dryer(Home home) {
        Distributions make = home.draw();
        double motor = make.between(120, 300);
        if (make.chance(home.byRegion(0.15, 0.35, 0.03))) {
            double compressor = make.between(350, 800);
            return heatPump -> {
                double minutes = heatPump.draw().between(60, 170);
                heatPump.beside().reactive(0.4).settle(compressor, -0.35, 15, minutes - 4);
                heatPump.reactive(0.7).wander(0.7 * motor, 0.1, 1, minutes);
            };
        }
        boolean gas = home.isAmerican() && make.chance(0.15);
        double heater = gas ? 350 : home.isAmerican() ? make.between(4000, 5700) : make.between(1300, 2800);
        double on = gas ? 0.5 : make.logBetween(0.7, 8);
        double off = make.logBetween(0.4, 3);
        double lowHeat = make.chance(0.3) ? make.between(0.35, 0.65) : 0;
        double steadyShare = make.chance(0.4) ? make.between(0.05, 0.2) : make.between(0.2, 0.9);
        double reversing = make.chance(0.55) ? make.logBetween(1.5, 9) : 1000;
        double turning = make.logBetween(0.15, 0.9);
        double cooling = make.between(3, 12);
        boolean guardsCreases = make.chance(0.35);
        return stroke -> {
            double minutes = stroke.draw().around(58, 0.45);
            double steady = Math.min(minutes, minutes * steadyShare * stroke.vary(0.2));
            PowerWriter element = stroke.beside().cycle(heater, reversing, turning, 0, steady);
            element.beside().hold(lowHeat * heater, minutes - steady);
            element.pause(off)
                    .cycle((1 - lowHeat) * heater, on, off, 0.15, (minutes - steady) / 2)
                    .cycle((1 - lowHeat) * heater, 0.6 * on, 1.3 * off, 0.15, (minutes - steady) / 2);
            stroke.reactive(0.8).cycle(motor, reversing, 0.15, 0, minutes + cooling);
            if (guardsCreases) {
                stroke.cycle(motor, 0.2, off + 1, 0, stroke.draw().logBetween(5, 60));
            }
        };
    }
}
