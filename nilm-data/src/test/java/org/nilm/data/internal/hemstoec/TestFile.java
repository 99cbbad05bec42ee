package org.nilm.data.internal.hemstoec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nilm.data.DataSet;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.internal.cache.DiskCache;
import org.nilm.data.support.mat.MatWriter;
import org.nilm.data.support.reading.ReadOptions;

/** Builds a small file in the data set's layout. Times are given in seconds from a start. */
final class TestFile {
    static final Instant START = Instant.parse("2022-03-01T00:00:00Z");

    private final Instant start;
    private final Map<String, List<double[]>> values = new LinkedHashMap<>();
    private final List<MatWriter.Times> times = new ArrayList<>();

    TestFile() {
        this(START);
    }

    TestFile(Instant start) {
        this.start = start;
    }

    static double[] steps(int count, double step) {
        return IntStream.range(0, count).mapToDouble(i -> i * step).toArray();
    }

    static double[] constant(int count, double value) {
        return DoubleStream.generate(() -> value).limit(count).toArray();
    }

    static double[] column(double... values) {
        return values;
    }

    /** A row of values, as the columns of a matrix. */
    static double[][] row(double... values) {
        return Arrays.stream(values).mapToObj(TestFile::column).toArray(double[][]::new);
    }

    /** Times with counts that match them. */
    TestFile clock(String name, double[]... seconds) {
        return times(name, seconds)
                .values(
                        "n" + name,
                        Arrays.stream(seconds)
                                .mapToDouble(column -> column.length)
                                .toArray());
    }

    TestFile times(String name, double[]... seconds) {
        times.add(new MatWriter.Times(
                name,
                rows(List.of(seconds)),
                seconds.length,
                column -> Arrays.stream(seconds[column])
                        .map(second -> (double) start.toEpochMilli() + 1000 * second)
                        .toArray()));
        return this;
    }

    TestFile values(String name, double[]... columns) {
        values.put(name, List.of(columns));
        return this;
    }

    /** TH1's main meter, read every second. */
    TestFile mains(double... power) {
        return clock("dtEMvec", steps(power.length, 1)).values("EMAP_sysvec", power);
    }

    Path write(Path file) {
        try (MatWriter writer = new MatWriter(file)) {
            values.forEach((name, columns) -> columns.forEach(writer.matrix(name, rows(columns), columns.size())));
            writer.writeTimes(times);
            writer.finish();
        }
        return file;
    }

    /** Opens an input with no disk cache. Options alternate between key and value. */
    static DataSet open(Path input, String... options) {
        ReadOptions chosen = new ReadOptions();
        for (int i = 0; i < options.length; i += 2) {
            chosen = chosen.with(options[i], options[i + 1]);
        }
        return new DataSet(
                input.toString(), HemstoecFormat.open(List.of(input), chosen, Progress.SILENT, new DiskCache(null, 0)));
    }

    /** All that a house offers, at its own period. */
    static House everything(HouseSource house) {
        HouseInfo info = house.info();
        return house.read(
                info.grid(info.span(), info.period()),
                new Selection(info.channels(), info.circuitNames(), info.context()));
    }

    static float[] power(Path input, String house, String... options) {
        return everything(open(input, options).house(house)).mains().power();
    }

    static String notes(HouseSource house) {
        return String.join("\n", house.info().notes());
    }

    private static int rows(List<double[]> columns) {
        return columns.stream().mapToInt(column -> column.length).max().orElse(0);
    }
}
