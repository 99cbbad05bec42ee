package org.nilm.bench;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.networks.Tcn;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.options.Options;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Four targets by {@code tcn}, from mains to watts. Its weights do not matter here, so it is hardly trained. */
public class TcnInferenceBenchmark extends PerSample {
    private static final int TRAINING_SAMPLES = 2000;

    /** A network and mains at one period. */
    @State(Scope.Thread)
    public static class Trained {
        @Param({"1", "10", "60"})
        public int periodSeconds;

        private @Nullable Model model;
        private @Nullable Mains mains;

        @Setup
        public void train() {
            Duration period = Duration.ofSeconds(periodSeconds);
            mains = SimulatedHouse.mains(period);
            TrainingSet data = SimulatedHouse.training(period);
            Segment first = data.segments().get(0);
            model = Options.with(new Tcn(), "epochs", "1")
                    .train(
                            data.with(List.of(first.slice(0, Math.min(first.size(), TRAINING_SAMPLES)))),
                            1,
                            Progress.SILENT);
        }
    }

    /** One convolution of 32 channels at every sample, as a bare matrix product. */
    @Benchmark
    public void floor(MatrixProduct product) {
        product.repeat(SimulatedHouse.SAMPLES / MatrixProduct.SAMPLES);
    }

    @Benchmark
    public float[][] estimate(Trained tcn) {
        return requireNonNull(tcn.model).estimate(requireNonNull(tcn.mains));
    }
}
