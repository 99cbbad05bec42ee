package org.nilm.energy.internal.plant;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.SplittableRandom;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.files.AtomicFiles;

/**
 * A small simulated chiller plant with injected faults, to try the study without data. Its equations are plausible, but
 * calibrated against no real plant.
 */
public record ChillerPlant(
        @Help("Number of days") int days,
        @Help("The seed of weather, load, noise and faults") long seed) {
    public static final String SENSORS = "sensors.csv";
    public static final String LOG = "status.csv";
    public static final String FAULTS =
            "a failing tower fan, abnormal chiller cycling and a degraded pump, each for 2 to 6 hours at a time and at a random strength";

    private static final Instant START = Instant.parse("2022-05-01T00:00:00Z");
    private static final Duration PERIOD = Duration.ofMinutes(10);
    private static final int PER_HOUR = 6;

    public ChillerPlant {
        Require.between("days", days, 6, 3660);
    }

    public ChillerPlant() {
        this(60, 1);
    }

    /** Writes the sensors every ten minutes, and a log with a row for each change of status. */
    public void writeTo(Path folder) {
        SplittableRandom random = new SplittableRandom(seed);
        PlantState plant = new PlantState(random.split());
        StringBuilder sensors = new StringBuilder("time," + String.join(",", PlantState.SENSORS) + "\n");
        StringBuilder log = new StringBuilder("time,status,message\n");
        int steps = days * 24 * PER_HOUR;
        int step = 0;
        for (int episode = 0; step < steps; episode++) {
            // Faults alternate with normal operation, and take turns so that each is met early.
            boolean faulty = episode % 2 == 1;
            PlantState.Status status = PlantState.Status.values()[faulty ? 1 + episode / 2 % 3 : 0];
            int end = Math.min(
                    steps,
                    step
                            + (faulty
                                    ? random.nextInt(2 * PER_HOUR, 6 * PER_HOUR + 1)
                                    : random.nextInt(8 * PER_HOUR, 32 * PER_HOUR)));
            double strength = random.nextDouble(0.3, 1);
            log.append(timeOf(step))
                    .append(',')
                    .append(status.code())
                    .append(',')
                    .append(status.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                    .append('\n');
            for (; step < end; step++) {
                sensors.append(timeOf(step));
                for (double value : plant.advance((double) step / PER_HOUR, status, strength)) {
                    sensors.append(',').append(Numbers.fixed(value, 2));
                }
                sensors.append('\n');
            }
        }
        AtomicFiles.writeText(folder.resolve(SENSORS), sensors.toString());
        AtomicFiles.writeText(folder.resolve(LOG), log.toString());
    }

    private static Instant timeOf(int step) {
        return START.plus(PERIOD.multipliedBy(step));
    }
}
