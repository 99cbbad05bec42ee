package org.nilm.simulator.internal.neighbourhood;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nilm.data.support.Cores;
import org.nilm.data.support.mat.MatWriter;
import org.nilm.simulator.internal.FileSpan;

/** Writes one family of devices into a monthly file: raw series, their counts, and their five-minute or hourly grid. */
final class DeviceLog {
    static final int GRID_SECONDS = 5 * FileSpan.MINUTE;

    /** A quantity to write. It is worked out only when its turn comes, to keep few columns in memory. */
    record Entry(String stem, Supplier<double[]> values, boolean isEnergy) {
        static Entry of(String stem, Supplier<double[]> values) {
            return new Entry(stem, values, false);
        }

        static Entry energy(String stem, Supplier<double[]> values) {
            return new Entry(stem, values, true);
        }
    }

    private final MatWriter file;
    private final FileSpan span;
    private final String clock;
    private final List<Device> devices;
    private final int rows;
    private final Map<String, Consumer<double[]>> matrices = new ConcurrentHashMap<>();

    DeviceLog(MatWriter file, FileSpan span, String clock, List<Device> devices) {
        this.file = file;
        this.span = span;
        this.clock = clock;
        this.devices = devices;
        double[] counts = devices.stream()
                .mapToDouble(device -> device.stamps(span).length)
                .toArray();
        this.rows = (int) Arrays.stream(counts).max().orElseThrow();
        file.write("n" + clock + "vec", counts.length, counts);
    }

    Device device(int column) {
        return devices.get(column);
    }

    MatWriter.Times times() {
        return new MatWriter.Times(
                clock + "vec",
                rows,
                devices.size(),
                column -> millis(span, devices.get(column).stamps(span)));
    }

    static MatWriter.Times evenTimes(String name, FileSpan span, int step) {
        int rows = span.seconds() / step;
        return new MatWriter.Times(
                name,
                rows,
                1,
                column -> millis(
                        span, IntStream.range(0, rows).map(row -> row * step).toArray()));
    }

    /** Writes the next device's column of each quantity. */
    void write(int[] stamps, List<Entry> entries) {
        Cores.run(entries.stream()
                .<Runnable>map(entry -> () -> write(stamps, entry))
                .toList());
    }

    private void write(int[] stamps, Entry entry) {
        double[] values = entry.values().get();
        matrix(entry.stem() + "vec", rows).accept(values);
        double[] means = means(stamps, values, entry.isEnergy() ? FileSpan.HOUR : GRID_SECONDS);
        matrix(entry.stem() + "veccon", means.length).accept(means);
    }

    /** An interval without readings is left as 0, as the paper describes. */
    private double[] means(int[] stamps, double[] values, int seconds) {
        double[] sums = new double[span.seconds() / seconds];
        int[] counts = new int[sums.length];
        for (int i = 0; i < stamps.length; i++) {
            sums[stamps[i] / seconds] += values[i];
            counts[stamps[i] / seconds]++;
        }
        Arrays.setAll(sums, i -> sums[i] / Math.max(1, counts[i]));
        return sums;
    }

    private Consumer<double[]> matrix(String name, int length) {
        return matrices.computeIfAbsent(name, unused -> file.matrix(name, length, devices.size()));
    }

    private static double[] millis(FileSpan span, int[] stamps) {
        double[] millis = new double[stamps.length];
        Arrays.setAll(millis, i -> 1000.0 * (double) (span.start() + stamps[i]));
        return millis;
    }
}
