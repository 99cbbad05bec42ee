package org.nilm.bench;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.options.Components;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Four targets from mains at 1 Hz. The floor is {@code mean}, which only fills the estimates with constants. */
@State(Scope.Thread)
public class DecodingBenchmark extends PerSample {
    private static final Duration PERIOD = Duration.ofSeconds(1);

    @Param({"mean", "fhmm", "event-forest", "boosted-trees"})
    public String pipeline = "";

    private final Mains mains = SimulatedHouse.mains(PERIOD);
    private @Nullable Model model;

    @Setup
    public void train() {
        model = Components.named(Trainer.class, pipeline).train(SimulatedHouse.training(PERIOD), 1, Progress.SILENT);
    }

    @Benchmark
    public float[][] estimate() {
        return requireNonNull(model).estimate(mains);
    }
}
