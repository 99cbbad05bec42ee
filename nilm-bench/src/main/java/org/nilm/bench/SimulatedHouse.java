package org.nilm.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.nilm.classifiers.Training;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.TimeRange;
import org.nilm.data.TrainingSet;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.simulator.Simulation;

/** The simulated TH1 that the benchmarks work on. */
final class SimulatedHouse {
    /** About twelve days at 1 Hz. */
    static final int SAMPLES = HouseSource.CHUNK_SAMPLES;

    private static final Duration TRAINING = Duration.ofDays(3);
    private static final List<String> TARGETS = List.of("pool_pump", "pantry", "oven", "air_conditioner");

    private SimulatedHouse() {}

    /** January's file. The first fork simulates it, and later ones find it in the temporary folder of the run script. */
    static Path month() {
        Path folder = Path.of(System.getProperty("java.io.tmpdir"), "nilm-bench-month");
        if (!Files.isDirectory(folder)) {
            try {
                Path partial = Files.createTempDirectory("nilm-bench");
                new Simulation()
                        .withDays(31)
                        .withStart(new Simulation().start())
                        .writeTo(partial, Progress.SILENT);
                Files.move(partial, folder);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return folder.resolve("simulated_2022_01.mat");
    }

    /** {@link #SAMPLES} of total power. Gaps are closed up, and the month is repeated if it is too short. */
    static Mains mains(Duration period) {
        List<Segment> segments = load(house(), List.of(), period).segments();
        float[] watts = new float[SAMPLES];
        for (int filled = 0, next = 0; filled < SAMPLES; next++) {
            float[] power = segments.get(next % segments.size()).mains().power();
            int count = Math.min(power.length, SAMPLES - filled);
            System.arraycopy(power, 0, watts, filled, count);
            filled += count;
        }
        return Mains.of(new Grid(new Simulation().start(), period, SAMPLES), watts);
    }

    /** The last three days, with four targets. */
    static TrainingSet training(Duration period) {
        HouseSpan house = house();
        TimeRange all = house.range();
        return load(house.during(new TimeRange(all.to().minus(TRAINING), all.to())), TARGETS, period);
    }

    /** The floor of all that reads a signal. */
    static double sum(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum;
    }

    private static HouseSpan house() {
        return HouseSpan.whole(DataSet.open(month()).house("TH1"));
    }

    private static TrainingSet load(HouseSpan house, List<String> targets, Duration period) {
        return Training.on(house)
                .withTargets(TargetSpec.of(targets))
                .withPeriod(period)
                .withChannels(List.of())
                .load();
    }
}
