package org.nilm.bench;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.internal.Resampler;
import org.nilm.data.support.reading.ReadOptions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Readings that come about once a second, up to 0.4 s early or late, put on a grid. */
@State(Scope.Thread)
public class ResamplingBenchmark extends PerSample {
    private static final Duration SECOND = Duration.ofSeconds(1);

    private final Mains readings = SimulatedHouse.mains(SECOND);
    private final long[] times = jittered(readings.grid());

    @Benchmark
    public double floor() {
        return SimulatedHouse.sum(readings.power());
    }

    @Benchmark
    public float[] toSeconds() {
        return resample(SECOND, new ReadOptions());
    }

    @Benchmark
    public float[] toMinuteMeans() {
        return resample(Duration.ofMinutes(1), new ReadOptions());
    }

    @Benchmark
    public float[] toMinuteMedians() {
        return resample(Duration.ofMinutes(1), new ReadOptions().with("aggregate", "median"));
    }

    private float[] resample(Duration period, ReadOptions options) {
        Grid grid =
                Grid.covering(readings.grid().range(), period, readings.grid().start());
        Resampler resampler = new Resampler(grid, Resampler.Rule.of(options, SECOND, SECOND.multipliedBy(6)));
        float[] watts = readings.power();
        for (int i = 0; i < times.length; i++) {
            resampler.add(times[i], watts[i]);
        }
        return resampler.finish();
    }

    private static long[] jittered(Grid grid) {
        SplittableRandom random = new SplittableRandom(1);
        return IntStream.range(0, grid.size())
                .mapToLong(i -> grid.millisAt(i) + random.nextInt(-400, 400))
                .toArray();
    }
}
