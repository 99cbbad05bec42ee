package org.nilm.simulator.internal.neighbourhood;

import static org.nilm.simulator.internal.FileSpan.MINUTE;
import static org.nilm.simulator.internal.neighbourhood.Habits.around;

import java.util.SplittableRandom;
import org.nilm.simulator.internal.FileSpan;
import org.nilm.simulator.internal.RandomStreams;

/** Makes a household's kitchen and laundry appliances. Each call draws another model. */
record Kitchen(SplittableRandom model, Habits habits, Weather weather) {
    /** A compressor that starts hard and eases off, runs longer in warm weather, and defrosts now and then. */
    Appliance fridge() {
        LoadModel compressor = LoadModel.COMPRESSOR.varied(model);
        double watts = model.nextDouble(65, 140);
        double period = model.nextDouble(45, 95) * MINUTE;
        double duty = model.nextDouble(0.28, 0.42);
        double defrostWatts = model.nextBoolean() ? model.nextDouble(150, 260) : 0;
        RandomStreams drift = new RandomStreams(model.nextLong());
        return pen -> {
            // Cycles are numbered from 1970, so that they run on across midnight.
            long first = (long) Math.ceil((double) pen.day() * FileSpan.DAY / period + 1);
            for (long cycle = first; (cycle - 1) * period < (pen.day() + 1.0) * FileSpan.DAY; cycle++) {
                pen.waitUntil(
                        Math.round((cycle + 0.8 * drift.wander((double) cycle, 7) + pen.between(0, 0.1)) * period));
                if (defrostWatts > 0 && cycle % 29 == 0) {
                    pen.run(LoadModel.HEATER, defrostWatts, 0.15 * period);
                }
                double seconds = period * duty * pen.between(0.85, 1.15) * (0.75 + weather.temperature(pen.now()) / 70);
                pen.run(compressor, 1.14 * watts, 1.03 * watts, 0.15 * seconds)
                        .glide(compressor, 1.03 * watts, 0.96 * watts, 0.85 * seconds);
            }
        };
    }

    Appliance kettle() {
        double watts = model.nextDouble(1500, 2600);
        return habits.uses(
                2.5,
                0.9,
                around(7.6, 17, 21.5),
                pen -> pen.run(LoadModel.HEATER, watts, pen.between(170e3, 480e3) / watts));
    }

    Appliance toaster() {
        double watts = model.nextDouble(750, 1050);
        return habits.uses(0.7, 0.5, around(7.8), pen -> pen.run(LoadModel.HEATER, watts, pen.between(90, 200)));
    }

    Appliance coffeeMachine() {
        double watts = model.nextDouble(950, 1400);
        return habits.uses(2.4, 0.6, around(7.7, 14, 21), pen -> {
            pen.run(LoadModel.HEATER, watts, pen.between(25, 55)).pause(pen.between(5, 30));
            pen.beside().run(LoadModel.PUMP, 48, 28);
            pen.cycle(LoadModel.HEATER, watts, 6, 5, 28)
                    .cycle(LoadModel.HEATER, watts, 4, 70, pen.between(1, 8) * MINUTE);
        });
    }

    /** Below full power, a microwave oven pulses its magnetron. */
    Appliance microwave() {
        LoadModel magnetron = LoadModel.MAGNETRON.varied(model);
        double watts = model.nextDouble(1000, 1400);
        return habits.uses(2, 0.7, around(7.8, 13, 20), pen -> {
            double seconds = 30 * pen.random().nextInt(1, 8);
            pen.beside().run(LoadModel.PUMP, 40, seconds);
            if (pen.chance(0.25)) {
                pen.cycle(magnetron, watts, 14, 12, seconds);
            } else {
                pen.run(magnetron, watts, 0.96 * watts, seconds);
            }
        });
    }

    Appliance oven() {
        double watts = model.nextDouble(2000, 2900);
        double preheat = model.nextDouble(8, 13) * MINUTE;
        double spell = model.nextDouble(40, 110);
        return habits.uses(0.8, 0.6, around(12.2, 19.3), pen -> {
            double warming = preheat * pen.between(0.8, 1.2);
            double baking = pen.between(15, 70) * MINUTE;
            pen.beside().run(LoadModel.PUMP, 45, warming + baking + 8 * MINUTE);
            pen.run(LoadModel.HEATER, watts, warming).pause(2 * spell);
            pen.cycle(
                    LoadModel.HEATER,
                    pen.chance(0.25) ? 0.65 * watts : watts,
                    spell,
                    spell * pen.between(1.3, 2.4),
                    baking);
        });
    }

    Appliance hob() {
        double watts = model.nextDouble(850, 1900);
        double period = model.nextDouble(25, 50);
        return habits.uses(1.1, 0.5, around(12.6, 19.7), pen -> {
            double duty = pen.between(0.2, 0.7);
            pen.run(LoadModel.HEATER, watts, pen.between(2, 7) * MINUTE).pause(period / 2);
            pen.cycle(LoadModel.HEATER, watts, duty * period, (1 - duty) * period, pen.between(5, 35) * MINUTE);
        });
    }

    /** It rinses, heats and washes, rinses, heats again, and drains. */
    Appliance dishwasher() {
        LoadModel pump = LoadModel.PUMP.varied(model);
        double heater = model.nextDouble(1750, 2250);
        double washing = model.nextDouble(55, 110);
        double[] minutes = {
            model.nextDouble(5, 14), model.nextDouble(11, 18), model.nextDouble(12, 35), model.nextDouble(10, 17)
        };
        return habits.uses(0.75, 0.9, around(14.3, 21.8), pen -> {
            double programme = (pen.chance(0.25) ? 0.6 : 1) * pen.between(0.93, 1.07) * MINUTE;
            for (int bath = 0; bath < minutes.length; bath++) {
                double seconds = minutes[bath] * programme;
                pen.run(pump, 25, 40).pause(pen.between(30, 70));
                if (bath % 2 == 1) {
                    pen.beside().pause(30).run(LoadModel.HEATER, heater, seconds - 30);
                }
                pen.run(pump, washing, seconds + (bath == 1 ? 12 * programme : 0));
            }
            pen.pause(3 * MINUTE).run(pump, 25, 60);
        });
    }

    /** The drum turns one way and the other throughout; the water is heated once, and each rinse ends in a spin. */
    Appliance washer() {
        LoadModel drum = LoadModel.DRUM.varied(model);
        double heater = model.nextDouble(1800, 2200);
        double motor = model.nextDouble(110, 220);
        double turn = model.nextDouble(9, 20);
        double spin = model.nextDouble(380, 620);
        return habits.uses(0.65, 1.6, around(9.5, 18.5), pen -> {
            double load = motor * pen.between(0.8, 1.2);
            pen.run(LoadModel.PUMP, 14, 2 * MINUTE);
            if (pen.chance(0.85)) {
                pen.beside().pause(3 * MINUTE).run(LoadModel.HEATER, heater, pen.between(6, 22) * MINUTE);
            }
            pen.cycle(drum, load, turn, 0.45 * turn, pen.between(28, 55) * MINUTE);
            for (int rinse = 0; rinse < 3; rinse++) {
                pen.run(LoadModel.PUMP, 35, 50)
                        .glide(drum, load, 0.7 * spin, 90)
                        .pause(80);
                pen.cycle(drum, load, turn, 0.45 * turn, 6 * MINUTE);
            }
            pen.glide(drum, load, spin, 3 * MINUTE).glide(drum, spin, 0.8 * spin, pen.between(3, 6) * MINUTE);
        });
    }

    Appliance dryer() {
        double heater = model.nextDouble(1700, 2400);
        double motor = model.nextDouble(150, 230);
        return habits.uses(0.25, 1.6, around(11.5, 20.5), pen -> {
            double seconds = pen.between(50, 100) * MINUTE;
            pen.beside()
                    .run(LoadModel.HEATER, heater, 0.5 * seconds)
                    .pause(90)
                    .cycle(LoadModel.HEATER, heater, 200, 110, 0.38 * seconds);
            pen.cycle(LoadModel.PUMP, motor, 280, 8, seconds);
        });
    }
}
