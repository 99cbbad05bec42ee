package org.nilm.classifiers.internal.neural;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.support.Probabilities;
import org.nilm.data.Progress;

/** Trains an {@code Mlp} on complete, standardised rows. */
public final class PerceptronTraining {
    private static final int BATCH = 64;
    private static final int FEWEST_STEPS = 10;
    private static final int EPOCH_ROWS = 20_000;
    private static final int VALIDATION_BATCHES = 32;
    private static final double RATE = 0.01;
    private static final double WEIGHT_DECAY = 0.05;

    private PerceptronTraining() {}

    public static Perceptron fit(Examples examples, int width, int epochs, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int columns = examples.features().columns().size();
        NetworkPlan plan = new NetworkPlan(
                columns,
                wiring -> wiring.convolve(1, width),
                1,
                width,
                examples.classes(),
                PerceptronTraining::crossEntropy);
        Network network = Network.untrained(plan, random);
        boolean[] late = latestOfEachClass(examples);
        Examples later = examples.selectRows(
                IntStream.range(0, late.length).filter(row -> late[row]).toArray());
        Examples earlier = examples.selectRows(
                IntStream.range(0, late.length).filter(row -> !late[row]).toArray());
        List<Batch> validation = Stream.generate(batches(later, random))
                .limit(Math.min(VALIDATION_BATCHES, later.size() / BATCH * 2))
                .toList();
        int steps = Math.max(FEWEST_STEPS, Math.min(EPOCH_ROWS, examples.size()) / BATCH);
        TrainingSchedule schedule =
                new TrainingSchedule(epochs, steps, Optimiser.Method.ADAM, RATE, WEIGHT_DECAY, true);
        Supplier<Batch> all = batches(examples, random);
        new Fitting(network, schedule, "Training mlp", Progress.SILENT)
                .run(validation.isEmpty() ? all : batches(earlier, random), validation, all);
        return new Perceptron(network.weights());
    }

    /** Holding out by class leaves every class in training, even one that appears only late. */
    private static boolean[] latestOfEachClass(Examples examples) {
        double[] room = new double[examples.classes()];
        Arrays.stream(examples.labels()).forEach(label -> room[label] += Fitting.VALIDATION_SHARE);
        boolean[] late = new boolean[examples.size()];
        for (int row = late.length - 1; row >= 0; row--) {
            late[row] = room[examples.labels()[row]]-- >= 1;
        }
        return late;
    }

    /** Rows of rare classes are drawn more often and weigh less, which leaves the expected loss as it is. */
    private static Supplier<Batch> batches(Examples examples, SplittableRandom random) {
        double[] classWeights = examples.classWeights();
        double[] cumulative = new double[examples.size()];
        Arrays.setAll(cumulative, row -> examples.weights()[row] / Math.sqrt(classWeights[examples.labels()[row]]));
        for (int row = 1; row < cumulative.length; row++) {
            cumulative[row] += cumulative[row - 1];
        }
        double totalWeight = Arrays.stream(classWeights).sum();
        int columns = examples.features().columns().size();
        return () -> {
            double total = cumulative[cumulative.length - 1];
            Batch batch = new Batch(BATCH, new float[BATCH * columns], new float[2 * BATCH]);
            for (int i = 0; i < BATCH; i++) {
                int found = Arrays.binarySearch(cumulative, random.nextDouble(total));
                int row = found < 0 ? -found - 1 : found;
                for (int column = 0; column < columns; column++) {
                    batch.inputs()[i * columns + column] =
                            (float) examples.features().rows()[row][column];
                }
                int label = examples.labels()[row];
                batch.labels()[2 * i] = label;
                batch.labels()[2 * i + 1] = (float) (Math.sqrt(classWeights[label]) * total / totalWeight);
            }
            return batch;
        };
    }

    /** A label is a class and a weight. */
    static double crossEntropy(float[] outputs, float[] labels, float[] gradient) {
        int rows = labels.length / 2;
        double[] logits = new double[outputs.length / rows];
        double sum = 0;
        for (int row = 0; row < rows; row++) {
            int start = row * logits.length;
            Arrays.setAll(logits, label -> outputs[start + label]);
            double[] chances = Probabilities.softmax(logits);
            int truth = (int) labels[2 * row];
            double weight = labels[2 * row + 1] / rows;
            sum -= weight * Math.log(Math.max(Double.MIN_NORMAL, chances[truth]));
            for (int label = 0; label < chances.length; label++) {
                // Rounded, since vanishing chances would become subnormal floats, which are very slow.
                double error = chances[label] - (label == truth ? 1 : 0);
                gradient[start + label] = Math.abs(error) < 1e-9 ? 0 : (float) (weight * error);
            }
        }
        return sum;
    }
}
