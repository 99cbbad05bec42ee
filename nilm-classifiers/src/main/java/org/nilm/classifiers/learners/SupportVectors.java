package org.nilm.classifiers.learners;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.support.Probabilities;
import org.nilm.classifiers.support.Sampling;
import org.nilm.data.State;
import smile.base.svm.KernelMachine;
import smile.base.svm.LASVM;
import smile.math.MathEx;
import smile.math.kernel.GaussianKernel;
import smile.math.kernel.LinearKernel;
import smile.math.kernel.MercerKernel;
import smile.math.kernel.PolynomialKernel;

/**
 * A fitted {@link Svm}. The machines share one list of vectors, so each kernel value is computed once for a row.
 *
 * <p>The trees, solvers and densities of this package are Smile's. The loops around them are nilm's, because Smile's
 * take no row weights.
 */
final class SupportVectors implements Classifier.Fitted {
    private static final double TOLERANCE = 1e-3;
    private static final int EPOCHS = 2;
    /** Turns a score into odds, such that a row on the margin belongs to its side with the probability 0.95. */
    private static final double SLOPE = 3;

    /** Scores above 0 for its first class. */
    private record Machine(int first, int second, int[] vectors, double[] weights, double intercept) {
        double score(double[] similarities) {
            double score = intercept;
            for (int i = 0; i < vectors.length; i++) {
                score += weights[i] * similarities[vectors[i]];
            }
            return score;
        }
    }

    private final int classes;
    private final double[][] vectors;
    private final List<Machine> machines;
    private final Svm options;

    private SupportVectors(int classes, double[][] vectors, List<Machine> machines, Svm options) {
        this.classes = classes;
        this.vectors = vectors;
        this.machines = machines;
        this.options = options;
    }

    static SupportVectors fit(Examples examples, Svm options, long seed) {
        List<KernelMachine<double[]>> trained = train(examples, options, seed);
        List<double[]> vectors = new ArrayList<>();
        IdentityHashMap<double[], Integer> positions = new IdentityHashMap<>();
        List<Machine> machines = new ArrayList<>();
        for (int first = 0; first < examples.classes(); first++) {
            for (int second = first + 1; second < examples.classes(); second++) {
                KernelMachine<double[]> machine = trained.get(machines.size());
                int[] own = Arrays.stream(machine.vectors())
                        .mapToInt(vector -> positions.computeIfAbsent(vector, fresh -> {
                            vectors.add(fresh);
                            return vectors.size() - 1;
                        }))
                        .toArray();
                machines.add(new Machine(first, second, own, machine.weights(), machine.intercept()));
            }
        }
        return new SupportVectors(examples.classes(), vectors.toArray(double[][]::new), machines, options);
    }

    /**
     * Smile's machines for the pairs (0, 1), (0, 2) and so on. Its solver takes a penalty for each class but none for a
     * row, so the penalty carries a class's mean weight, and the rows of a class are repeated by theirs.
     */
    static List<KernelMachine<double[]>> train(Examples examples, Svm options, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][][] byClass = new double[examples.classes()][][];
        Arrays.setAll(byClass, label -> Sampling.repeatedByWeight(examples, label, random));
        double[] classWeights = examples.classWeights();
        MercerKernel<double[]> kernel =
                kernel(options, examples.features().columns().size());
        List<KernelMachine<double[]>> machines = new ArrayList<>();
        for (int first = 0; first < byClass.length; first++) {
            for (int second = first + 1; second < byClass.length; second++) {
                double[][] rows = Stream.concat(Arrays.stream(byClass[first]), Arrays.stream(byClass[second]))
                        .toArray(double[][]::new);
                int[] signs = new int[rows.length];
                Arrays.fill(signs, -1);
                Arrays.fill(signs, 0, byClass[first].length, 1);
                MathEx.setSeed(random.nextInt(1, Integer.MAX_VALUE));
                machines.add(new LASVM<>(
                                kernel,
                                options.c() * classWeights[first] / byClass[first].length,
                                options.c() * classWeights[second] / byClass[second].length,
                                TOLERANCE)
                        .fit(rows, signs, EPOCHS));
            }
        }
        return machines;
    }

    private static MercerKernel<double[]> kernel(Svm options, int columns) {
        double gamma = Objects.requireNonNullElse(options.gamma(), 1.0 / columns);
        return switch (options.kernel()) {
            case RBF -> new GaussianKernel(Math.sqrt(0.5 / gamma));
            case LINEAR -> new LinearKernel();
            case POLYNOMIAL -> new PolynomialKernel(3, gamma, 1);
        };
    }

    static SupportVectors load(State state, Svm options) {
        int classes = state.integer("classes");
        double[][] vectors = Matrices.load(state.child("vectors"));
        List<Machine> machines = new ArrayList<>();
        for (int first = 0; first < classes; first++) {
            for (int second = first + 1; second < classes; second++) {
                State stored = state.child("pair", machines.size());
                machines.add(new Machine(
                        first, second, stored.ints("vectors"), stored.doubles("weights"), stored.number("intercept")));
            }
        }
        return new SupportVectors(classes, vectors, machines, options);
    }

    /** Each machine's score, in the order of {@link #train}. */
    double[] scores(double[] row) {
        MercerKernel<double[]> kernel = kernel(options, row.length);
        double[] similarities = new double[vectors.length];
        Arrays.setAll(similarities, vector -> kernel.k(vectors[vector], row));
        return machines.stream()
                .mapToDouble(machine -> machine.score(similarities))
                .toArray();
    }

    /** A class's probability is 1 over the sum of all classes' odds against it, its own included. */
    @Override
    public double[] probabilities(double[] row) {
        double[] scores = scores(row);
        double[] against = new double[classes];
        for (int pair = 0; pair < scores.length; pair++) {
            double odds = Math.exp(SLOPE * scores[pair]);
            against[machines.get(pair).first()] += 1 / odds;
            against[machines.get(pair).second()] += odds;
        }
        return Probabilities.normalise(
                Arrays.stream(against).map(odds -> 1 / (1 + odds)).toArray());
    }

    @Override
    public void save(State state) {
        state.put("classes", classes);
        Matrices.save(state.child("vectors"), vectors);
        for (int pair = 0; pair < machines.size(); pair++) {
            State stored = state.child("pair", pair);
            stored.put("vectors", machines.get(pair).vectors());
            stored.put("weights", machines.get(pair).weights());
            stored.put("intercept", machines.get(pair).intercept());
        }
    }
}
