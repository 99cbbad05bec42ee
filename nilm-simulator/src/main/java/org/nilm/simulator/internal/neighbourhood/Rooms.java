package org.nilm.simulator.internal.neighbourhood;

import static org.nilm.simulator.internal.FileSpan.DAY;
import static org.nilm.simulator.internal.FileSpan.HOUR;
import static org.nilm.simulator.internal.FileSpan.MINUTE;
import static org.nilm.simulator.internal.neighbourhood.Habits.around;

import java.util.SplittableRandom;
import org.nilm.simulator.internal.RandomStreams;

/** Makes a household's appliances outside the kitchen. Each call draws another model. */
record Rooms(SplittableRandom model, Habits habits, Weather weather) {
    private static final double COMFORTABLE = 20;

    /** A permanent consumer of about the given power. */
    Appliance standby(double typicalWatts) {
        double watts = typicalWatts * model.nextDouble(0.7, 1.3);
        return pen -> pen.glide(LoadModel.STANDBY, watts, watts, DAY);
    }

    /** Equipment that is always on, and whose power wanders. */
    Appliance network(double typicalWatts) {
        double watts = typicalWatts * model.nextDouble(0.7, 1.3);
        RandomStreams demand = new RandomStreams(model.nextLong());
        LoadModel supply = new LoadModel(-0.5, 0, 1, 0.02, 0);
        return pen -> {
            for (int step = 0; step < DAY / 300; step++) {
                double now = (double) pen.now();
                pen.glide(
                        supply,
                        watts * (1 + 0.25 * demand.wander(now, 1500)),
                        watts * (1 + 0.25 * demand.wander(now + 300, 1500)),
                        300);
            }
        };
    }

    /** On a timer, for longer in warm weather; sometimes also by hand. */
    Appliance poolPump() {
        LoadModel pump = LoadModel.PUMP.varied(model);
        double watts = model.nextDouble(650, 1100);
        double hour = model.nextDouble(9, 11.5);
        return pen -> {
            double hours = Math.max(2, Math.rint(weather.temperature(pen.now() + 12 * HOUR) / 5));
            double level = watts * pen.between(0.96, 1.04);
            pen.pause(hour * HOUR + pen.between(0, 4 * MINUTE));
            if (pen.chance(0.93)) {
                pen.run(pump, 0.8 * level, level, 25).glide(pump, level, 0.97 * level, hours * HOUR);
            }
            if (pen.chance(0.3)) {
                pen.pause(pen.between(0.5, 4) * HOUR).run(pump, level, pen.between(10, 80) * MINUTE);
            }
        };
    }

    /** It makes up for standing losses, and reheats after showers. */
    Appliance waterHeater() {
        double watts = model.nextDouble(1400, 2100);
        return pen -> {
            for (int hour = 0; hour < 24; hour++) {
                boolean showers = hour == 7 || hour == 8 || hour == 21;
                if (pen.chance(showers ? 0.6 : 0.14)) {
                    pen.waitUntil(pen.day() * DAY + Math.round((hour + pen.between(0, 0.8)) * HOUR));
                    pen.run(LoadModel.HEATER, watts, (showers ? pen.between(20, 55) : pen.between(4, 10)) * MINUTE)
                            .pause(MINUTE);
                }
            }
        };
    }

    /** An inverter unit: it ramps up, then follows the room's need, and rests when that is below its least power. */
    Appliance airConditioner(double perDay, double... hours) {
        LoadModel drive = LoadModel.INVERTER_DRIVE.varied(model);
        double rated = model.nextDouble(750, 1500);
        return habits.uses(perDay, 0.9, hours, pen -> {
            double need = Math.min(1, Math.abs(weather.temperature(pen.now()) - COMFORTABLE) / 9);
            if (!pen.chance(0.25 + 1.5 * need)) {
                return;
            }
            long end = pen.now() + Math.round(pen.between(0.7, 3.2) * HOUR);
            pen.beside().run(LoadModel.PUMP, 28, (double) (end - pen.now()));
            double level = rated * pen.between(0.85, 1.1);
            pen.pause(pen.between(40, 150)).glide(drive, 0.2 * rated, level, pen.between(50, 140));
            while (pen.now() < end - MINUTE) {
                double next = 0.6 * level + 0.4 * rated * (0.1 + 0.5 * need) * pen.between(0.4, 1.6);
                pen.glide(drive, level, next, Math.min((double) (end - pen.now()), pen.between(2, 7) * MINUTE));
                level = next;
                if (level < 0.22 * rated) {
                    pen.pause(pen.between(4, 10) * MINUTE);
                    level = 0.45 * rated;
                }
            }
        });
    }

    Appliance lamp(double perDay, double typicalMinutes) {
        LoadModel lamp = LoadModel.LAMP.varied(model);
        double watts = model.nextDouble(12, 75);
        return habits.uses(perDay, 1.1, around(19, 7.2, 21.5), pen -> {
            if (weather.irradiance(pen.now()) < 150) {
                pen.run(lamp, watts, typicalMinutes * MINUTE * pen.between(0.1, 1.9));
            }
        });
    }

    Appliance dimmer() {
        double watts = model.nextDouble(120, 260);
        return habits.uses(0.8, 0.8, around(20), pen -> {
            double level = 0;
            for (int turns = pen.random().nextInt(1, 5); turns > 0; turns--) {
                double next = watts * pen.between(0.25, 1);
                pen.glide(LoadModel.LAMP, level, next, 4)
                        .glide(LoadModel.LAMP, next, next, pen.between(10, 60) * MINUTE);
                level = next;
            }
        });
    }

    /** A television or a computer, whose power follows what it shows. */
    Appliance screen(double perDay, double... hours) {
        LoadModel supply = LoadModel.ELECTRONICS.varied(model);
        double watts = model.nextDouble(70, 160);
        return habits.uses(perDay, 1, hours, pen -> {
            long end = pen.now() + Math.round(pen.between(0.5, 3.5) * HOUR);
            pen.run(supply, watts, 30);
            while (pen.now() < end) {
                double level = watts * pen.between(0.75, 1.2);
                pen.glide(supply, level, level, pen.between(10, 240));
            }
        });
    }

    /** A heater with a thermostat, used when it is cold. */
    Appliance heater(double typicalWatts, double... hours) {
        double watts = typicalWatts * model.nextDouble(0.8, 1.2);
        return habits.uses(0.8, 0.7, hours, pen -> {
            if (weather.temperature(pen.now()) < 15) {
                pen.run(LoadModel.HEATER, watts, pen.between(8, 20) * MINUTE).pause(2 * MINUTE);
                pen.cycle(LoadModel.HEATER, watts, 4 * MINUTE, 3 * MINUTE, pen.between(5, 60) * MINUTE);
            }
        });
    }

    Appliance hairDryer() {
        double watts = model.nextDouble(1400, 1950);
        return habits.uses(0.6, 0.6, around(8, 22), pen -> {
            for (int bursts = pen.random().nextInt(1, 4); bursts > 0; bursts--) {
                pen.run(LoadModel.HEATER, pen.chance(0.3) ? watts / 2 : watts, pen.between(30, 150))
                        .pause(pen.between(4, 30));
            }
        });
    }

    Appliance iron() {
        double watts = model.nextDouble(1600, 2400);
        return habits.uses(
                0.25,
                2,
                around(16),
                pen -> pen.run(LoadModel.HEATER, watts, 70)
                        .pause(30)
                        .cycle(LoadModel.HEATER, watts, 14, 40, pen.between(15, 60) * MINUTE));
    }

    Appliance vacuumCleaner() {
        LoadModel motor = LoadModel.BRUSHED_MOTOR.varied(model);
        double watts = model.nextDouble(650, 1400);
        return habits.uses(0.35, 2, around(11), pen -> pen.cycle(motor, watts, 200, 50, pen.between(6, 30) * MINUTE));
    }

    /** A motor that runs for a short while, as of a gate or a well. */
    Appliance motor(double typicalWatts, double seconds, double perDay, double... hours) {
        LoadModel motor = LoadModel.PUMP.varied(model);
        double watts = typicalWatts * model.nextDouble(0.8, 1.2);
        return habits.uses(perDay, 0.7, hours, pen -> pen.cycle(motor, watts, seconds, 2 * seconds, 4.5 * seconds));
    }
}
