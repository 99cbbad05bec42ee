package org.nilm.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.general.General;
import org.nilm.classifiers.internal.neural.LayerStack;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.simulator.support.generator.GeneratedHouse;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A generated home-year at 15 min by {@code general}, from mains to watts. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(1)
@State(Scope.Thread)
public class SmartMeterBenchmark {
    private static final Grid YEAR = new Grid(Instant.EPOCH, Duration.ofMinutes(15), 365 * 96);
    /** The 24 of the first look, and the 61 that keep six days each. */
    private static final int WINDOWS = 85;

    private final TrainedModel model = new General().modelFor(YEAR.period());
    private final Mains mains = Mains.of(
            YEAR, GeneratedHouse.drawElectrified(1, YEAR.period(), YEAR.size()).mains());
    private final long products = WINDOWS * productsOfAWindow();

    private long productsOfAWindow() {
        org.nilm.data.State state = new org.nilm.data.State();
        model.model().save(state);
        org.nilm.data.State blueprint = state.child("blueprint");
        return new LayerStack(
                        blueprint.texts("layers"),
                        blueprint.texts("inputs").size(),
                        5 * blueprint.texts("outputs").size())
                .products(blueprint.integer("window"));
    }

    /** As many multiplications as the network's, in bare matrix products. */
    @Benchmark
    public void floor(MatrixProduct product) {
        product.repeat((int) (products / MatrixProduct.MULTIPLICATIONS));
    }

    @Benchmark
    public float[][] estimate() {
        return model.estimate(mains);
    }
}
