package org.nilm.simulator.support.generator;

import org.nilm.simulator.support.generator.Routine.When;

/** Fridges and freezers: a compressor under a thermostat, which starts hard and eases off as the pressures settle. */
final class Refrigeration {
    private Refrigeration() {}

    static void addTo(Home home) {
        Distributions make = home.draw();
        double watts = home.isAmerican() ? make.around(142, 0.22) : make.around(95, 0.3);
        if (make.chance(0.98)) {
            PowerWriter fridge = home.stroke(LoadType.FRIDGE);
            double lamp = home.isAmerican() ? make.between(10, 90) : make.between(2, 25);
            home.use(fridge.beside(), 14, When.MEALS, door -> door.hold(lamp, make.logBetween(0.1, 1.2)));
            if (make.chance(0.05)) {
                inverter(make, fridge, 0.6 * watts);
            } else {
                compressor(home, fridge, watts, home.owns(0.3, 0.25, 0.85));
            }
        }
        for (double share : new double[] {0.38, 0.1}) {
            if (make.chance(share)) {
                // The kitchen's is opened most and is mostly the largest.
                compressor(home, home.other(), watts * make.between(0.35, 1), make.chance(0.1));
            }
        }
    }

    private static void compressor(Home home, PowerWriter stroke, double watts, boolean defrosts) {
        Distributions make = home.draw();
        double on = make.around(home.isAmerican() ? 16 : 21, 0.45);
        double off = Math.max(6, on * make.around(1.9, 0.4));
        double excess = make.chance(0.85) ? make.logBetween(0.04, 0.4) : make.between(-0.15, 0);
        double settling = make.logBetween(0.7, 9);
        double surge = make.chance(0.5) ? make.between(2, 10) * watts : 0;
        double jitter = make.logBetween(0.02, 0.2);
        double disturbance = make.between(0, 0.2);
        double defrostWatts = home.isAmerican() ? make.between(330, 650) : make.between(120, 330);
        double defrostMinutes = make.between(7, 26);
        double defrostEvery = make.logBetween(12, 70) * Routine.HOUR;
        double nextDefrost = defrosts ? make.between(0, defrostEvery) : Double.POSITIVE_INFINITY;
        double vars = make.chance(0.5) ? make.between(0.1, 0.5) : make.between(0.5, 1.3);
        double warmth = 1;
        stroke.pause(make.between(0, on + off));
        while (stroke.isOnCanvas()) {
            double daytime = Math.max(0, -Math.cos(2 * Math.PI * (stroke.now() / Routine.DAY - 0.17)));
            double extra = make.chance(disturbance * (0.2 + daytime)) ? make.logBetween(1.2, 3.5) : 1;
            if (stroke.now() > nextDefrost) {
                stroke.reactive(0).hold(defrostWatts, defrostMinutes * stroke.vary(0.15));
                stroke.pause(make.between(0, 8));
                nextDefrost += defrostEvery * stroke.vary(0.15);
                extra = make.between(1.6, 4);
            }
            warmth = 0.8 * warmth + 0.2 * (1 + 0.2 * daytime) * stroke.vary(2 * jitter);
            double level = watts * stroke.vary(0.015) * (extra > 1 ? 1.04 : 1);
            stroke.reactive(vars)
                    .hold(surge, make.between(0.005, 0.03))
                    .settle(level, excess, settling, on * warmth * extra * stroke.vary(jitter))
                    .pause(off / warmth * stroke.vary(jitter) / Math.sqrt(extra));
        }
    }

    /** A variable-speed compressor runs for hours, at one of a few speeds. */
    private static void inverter(Distributions make, PowerWriter stroke, double watts) {
        double on = make.logBetween(35, 200);
        double off = make.logBetween(10, 50);
        while (stroke.isOnCanvas()) {
            stroke.settle(watts * make.oneOf(0.8, 1, 1, 1, 1.5), 0.3, 4, on * stroke.vary(0.3))
                    .pause(off * stroke.vary(0.2));
        }
    }
}
