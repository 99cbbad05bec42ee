package org.nilm.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.nilm.data.Grid;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.internal.cache.DiskCache;
import org.nilm.data.internal.cache.FilePart;
import org.nilm.data.internal.hemstoec.HemstoecFormat;
import org.nilm.data.support.mat.MatFile;
import org.nilm.data.support.reading.ReadOptions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Seconds to open a simulated month and read TH1's mains and 19 circuits at 1 Hz, beside only inflating them. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 2)
@Measurement(iterations = 5)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
public class LoadingBenchmark {
    private static final long CACHE_BYTES = 1L << 32;

    private final Path folder = Path.of(System.getProperty("java.io.tmpdir"), "nilm-bench-" + UUID.randomUUID());
    private final Path file = SimulatedHouse.month();
    private final Path keptCache = folder.resolve("kept");

    @Setup
    public void makeTheFolder() throws IOException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::deleteTheFiles));
        Files.createDirectories(folder);
    }

    /** Not a tear-down, which a profiler would count in the last iteration. */
    private void deleteTheFiles() {
        try (Stream<Path> paths = Files.walk(folder)) {
            // Windows keeps a file that is still mapped, so a failure to delete is no error.
            paths.sorted(Comparator.reverseOrder())
                    .forEach(path -> path.toFile().delete());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The clocks, the circuits and the mains through zlib, on one core. */
    @Benchmark
    public long floor() throws IOException, DataFormatException {
        MatFile mat = MatFile.open(file);
        ByteBuffer out = ByteBuffer.allocateDirect(1 << 17);
        long bytes = 0;
        try (FileChannel channel = FileChannel.open(file)) {
            for (String variable : List.of("dtvec", "APvec", "EMAP_sysvec")) {
                FilePart part = mat.storage(variable);
                Inflater inflater = new Inflater();
                inflater.setInput(channel.map(FileChannel.MapMode.READ_ONLY, part.offset(), part.length()));
                while (!inflater.finished()) {
                    bytes += inflater.inflate(out.clear());
                }
                inflater.end();
            }
        }
        return bytes;
    }

    @Benchmark
    public void firstLoad(Blackhole sink) {
        load(folder.resolve(UUID.randomUUID().toString()), sink);
    }

    /** The warm-up fills the cache. Only its files are kept between loads, as between processes. */
    @Benchmark
    public void secondLoad(Blackhole sink) {
        load(keptCache, sink);
    }

    private void load(Path cache, Blackhole sink) {
        HouseSource th1 = HemstoecFormat.open(
                        List.of(file), new ReadOptions(), Progress.SILENT, new DiskCache(cache, CACHE_BYTES))
                .get(0);
        HouseInfo info = th1.info();
        for (Grid chunk : info.grid(info.span(), info.period()).chunks(HouseSource.CHUNK_SAMPLES)) {
            sink.consume(th1.read(chunk, Selection.of(List.of(), info.circuitNames())));
        }
    }
}
