package org.nilm.bench;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.nilm.classifiers.internal.neural.Batch;
import org.nilm.classifiers.internal.neural.Network;
import org.nilm.classifiers.internal.neural.Optimiser;
import org.nilm.classifiers.internal.neural.PointWindow;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One training step of seq2point with its window at 1 min. {@code seq2point_torch.py} times the same in PyTorch. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(1)
@State(Scope.Thread)
public class Seq2PointBenchmark {
    private static final int WINDOWS = 128;
    private static final int RADIUS = 39;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Network network =
            Network.untrained(new PointWindow(RADIUS, List.of(), new double[1], new double[1]).plan(), random);
    private final Optimiser optimiser = new Optimiser(network, Optimiser.Method.ADAM, 0);

    @Benchmark
    public double step() {
        double loss = network.backpropagate(new Batch(WINDOWS, drawn(WINDOWS * (2 * RADIUS + 1)), drawn(2 * WINDOWS)));
        optimiser.step(0.001);
        return loss;
    }

    private float[] drawn(int size) {
        float[] values = new float[size];
        for (int i = 0; i < size; i++) {
            values[i] = random.nextFloat();
        }
        return values;
    }
}
