package org.nilm.classifiers.internal.preprocessing;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.support.Probabilities;
import org.nilm.classifiers.support.Sampling;
import org.nilm.data.State;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.table.ConstantColumns;
import org.nilm.features.support.table.Medians;

/**
 * Shields a learning method from awkward examples. The method sees no unknown value, no constant column, no row without
 * weight and no empty class; where that leaves nothing to learn, the answer is each class's share of the weight.
 *
 * <p>All of this is fitted on the training rows alone, and stored with the model.
 *
 * <ol>
 *   <li>Rows beyond {@code max-rows} are dropped at random, from the largest classes first. Rare classes keep every
 *       row, and each class keeps its total weight.
 *   <li>An unknown value becomes its column's median.
 *   <li>Constant columns are removed.
 *   <li>For {@code svm}, {@code knn}, {@code naive-bayes} and {@code mlp}, each column is standardised to the mean 0
 *       and deviation 1.
 * </ol>
 *
 * <p>A class without rows gets the probability 0. With one class, or no column that varies, the answer is each class's
 * share of the training weight. The same rows and seed give the same model, however many others train at the same
 * time.
 */
public final class Guarded implements Classifier.Fitted {
    private static final int MOST_CLASSES = 100_000;

    private final int classes;
    private final int[] present;
    private final Medians medians;
    private final int[] varying;
    private final Classifier.Fitted method;

    private Guarded(int classes, int[] present, Medians medians, int[] varying, Classifier.Fitted method) {
        this.classes = classes;
        this.present = present;
        this.medians = medians;
        this.varying = varying;
        this.method = method;
    }

    /** Fits the method on at most {@code maxRows} rows whose weights average 1. */
    public static Guarded fit(Examples all, int maxRows, long seed, Function<Examples, Classifier.Fitted> method) {
        Examples examples = Sampling.atMost(all, maxRows, seed);
        double[] classWeights = examples.classWeights();
        int[] present = IntStream.range(0, examples.classes())
                .filter(label -> classWeights[label] > 0)
                .toArray();
        Medians medians = Medians.fit(examples.features());
        FeatureTable filled = examples.features().map(medians::fill);
        int[] varying = ConstantColumns.others(filled);
        double mean = Arrays.stream(classWeights).sum() / examples.size();
        Examples clean = new Examples(
                filled.selectColumns(varying),
                Arrays.stream(examples.labels())
                        .map(label -> Arrays.binarySearch(present, label))
                        .toArray(),
                present.length,
                Arrays.stream(examples.weights()).map(weight -> weight / mean).toArray());
        Classifier.Fitted fitted = isTrivial(present, varying) ? new Shares(clean.classWeights()) : method.apply(clean);
        return new Guarded(examples.classes(), present, medians, varying, fitted);
    }

    public static Guarded load(State state, Function<State, Classifier.Fitted> method) {
        int classes = state.integer("classes");
        int[] present = state.ints("present");
        int[] varying = state.ints("varying");
        if (classes > MOST_CLASSES || Arrays.stream(present).anyMatch(label -> label < 0 || label >= classes)) {
            throw new IllegalStateException("the stored classes do not fit together");
        }
        State inner = state.child("method");
        Classifier.Fitted fitted =
                isTrivial(present, varying) ? new Shares(inner.doubles("weights")) : method.apply(inner);
        return new Guarded(classes, present, Medians.load(state), varying, fitted);
    }

    private static boolean isTrivial(int[] present, int[] varying) {
        return present.length < 2 || varying.length == 0;
    }

    @Override
    public double[] probabilities(double[] row) {
        double[] filled = medians.fill(row);
        double[] kept = new double[varying.length];
        Arrays.setAll(kept, column -> filled[varying[column]]);
        double[] scores = Probabilities.normalise(method.probabilities(kept));
        double[] probabilities = new double[classes];
        for (int label = 0; label < present.length; label++) {
            probabilities[present[label]] = scores[label];
        }
        return probabilities;
    }

    @Override
    public void save(State state) {
        state.put("classes", classes);
        state.put("present", present);
        state.put("varying", varying);
        medians.save(state);
        method.save(state.child("method"));
    }

    private record Shares(double[] weights) implements Classifier.Fitted {
        @Override
        public double[] probabilities(double[] row) {
            return Probabilities.normalise(weights);
        }

        @Override
        public void save(State state) {
            state.put("weights", weights);
        }
    }
}
