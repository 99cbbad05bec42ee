package org.nilm.bench;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.neural.Tcn;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Samples a second that {@code tcn} estimates for four targets, from mains to watts. Its weights do not matter here. */
@State(Scope.Thread)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(1)
public class TcnInferenceBenchmark {
    private static final int SAMPLES = HouseSource.CHUNK_SAMPLES;
    private static final int TRAINING_SAMPLES = 2000;
    private static final int TARGETS = 4;

    @Param({"1", "10", "60"})
    public int periodSeconds;

    private @Nullable Model model;
    private @Nullable Mains mains;

    @org.openjdk.jmh.annotations.Setup
    public void train() {
        SplittableRandom random = new SplittableRandom(1);
        float[] watts = new float[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            watts[i] = (float) random.nextDouble(100, 3000);
        }
        Duration period = Duration.ofSeconds(periodSeconds);
        mains = Mains.of(new Grid(Instant.EPOCH, period, SAMPLES), watts);
        List<Target> targets = IntStream.range(0, TARGETS)
                .mapToObj(i -> new Target("load" + i, 50))
                .toList();
        Segment segment = new Segment("house", mains.slice(0, TRAINING_SAMPLES), new float[TARGETS][TRAINING_SAMPLES]);
        Tcn usual = new Tcn();
        model = new Tcn(1, usual.reach(), usual.width(), usual.augmentation(), usual.tunedLayers())
                .train(new TrainingSet(period, targets, List.of(segment)), 1, Progress.SILENT);
    }

    @Benchmark
    @OperationsPerInvocation(SAMPLES)
    public float[][] estimate() {
        return requireNonNull(model).estimate(requireNonNull(mains));
    }
}
