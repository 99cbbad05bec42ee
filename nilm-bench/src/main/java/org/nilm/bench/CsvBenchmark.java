package org.nilm.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.nilm.data.DataSet;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Selection;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A million rows of an ISO time and five decimals. Beside the wall time, it reports CPU time summed over the iterations. */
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

    /** The thread's CPU time, which other processes disturb less than the wall time. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Cpu {
        public double cpuMillis;

        <T> T time(Supplier<T> work) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            T result = work.get();
            cpuMillis += (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6;
            return result;
        }
    }

    @Setup
    public void write() throws IOException {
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

    @TearDown
    public void delete() throws IOException {
        Files.delete(file);
    }

    /** The floor: splitting the file into lines, and no more. */
    @Benchmark
    public long lines(Cpu cpu) throws IOException {
        try (BufferedReader in = Files.newBufferedReader(file)) {
            return cpu.time(() -> in.lines().mapToLong(String::length).sum());
        }
    }

    @Benchmark
    public House parseAndResample(Cpu cpu) {
        return cpu.time(() -> all(DataSet.open(file).house(null)));
    }

    @Benchmark
    public House resample(Cpu cpu) {
        return cpu.time(() -> all(opened.get(0)));
    }

    private static House all(HouseSource source) {
        HouseInfo info = source.info();
        return source.read(info.grid(info.span(), info.period()), Selection.of(List.of(), info.circuitNames()));
    }
}
