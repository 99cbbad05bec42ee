package org.nilm.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.nilm.data.DataSet;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Selection;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A million rows of an ISO time and five decimals. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3)
@Measurement(iterations = 10)
@Fork(1)
public class CsvBenchmark {
    private static final int ROWS = 1_000_000;

    private final Path file = Path.of(
            System.getProperty("java.io.tmpdir"),
            "nilm-bench-" + ProcessHandle.current().pid() + ".csv");
    private final List<HouseSource> opened = new ArrayList<>();

    @Setup
    public void write() throws IOException {
        file.toFile().deleteOnExit();
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time,mains,fridge,oven,washer,kettle\n");
            for (int row = 0; row < ROWS; row++) {
                out.write(Instant.ofEpochSecond(1_640_995_200L + row) + "," + random.nextInt(4000, 40_000) / 10.0);
                for (int circuit = 0; circuit < 4; circuit++) {
                    out.write("," + random.nextInt(1000) / 10.0);
                }
                out.write('\n');
            }
        }
        opened.add(DataSet.open(file).house(null));
    }

    /** Splitting the file into lines, and no more. */
    @Benchmark
    public long floor() throws IOException {
        try (BufferedReader in = Files.newBufferedReader(file)) {
            return in.lines().mapToLong(String::length).sum();
        }
    }

    @Benchmark
    public House parseAndResample() {
        return all(DataSet.open(file).house(null));
    }

    @Benchmark
    public House resample() {
        return all(opened.get(0));
    }

    private static House all(HouseSource source) {
        HouseInfo info = source.info();
        return source.read(info.grid(info.span(), info.period()), Selection.of(List.of(), info.circuitNames()));
    }
}
