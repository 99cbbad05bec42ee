package org.nilm.classifiers.learners;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.support.Probabilities;

/** Counts of true against predicted classes. A score whose denominator is 0 is NaN. */
public final class ConfusionMatrix {
    private final double[][] counts;

    public ConfusionMatrix(int classes) {
        counts = new double[classes][classes];
    }

    public void add(int truth, int predicted) {
        counts[truth][predicted]++;
    }

    public void add(int truth, int predicted, double count) {
        counts[truth][predicted] += count;
    }

    /** Counts the classifier's most probable class for each row, by the weight of the row. */
    public void add(Classifier.Fitted classifier, Examples test) {
        for (int row = 0; row < test.size(); row++) {
            int predicted =
                    Probabilities.best(classifier.probabilities(test.features().rows()[row]));
            counts[test.labels()[row]][predicted] += test.weights()[row];
        }
    }

    public double count(int truth, int predicted) {
        return counts[truth][predicted];
    }

    /** How many rows are truly of the class. */
    public double support(int label) {
        return Arrays.stream(counts[label]).sum();
    }

    public double accuracy() {
        return labels().mapToDouble(label -> counts[label][label]).sum()
                / labels().mapToDouble(this::support).sum();
    }

    public double precision(int label) {
        return counts[label][label] / predictions(label);
    }

    public double recall(int label) {
        return counts[label][label] / support(label);
    }

    /** The share of the other classes' rows that are not taken for this class. */
    public double specificity(int label) {
        double others = labels().filter(other -> other != label)
                .mapToDouble(this::support)
                .sum();
        return 1 - (predictions(label) - counts[label][label]) / others;
    }

    public double f1(int label) {
        return 2 * counts[label][label] / (support(label) + predictions(label));
    }

    /** The mean F1 of the classes that occur, truly or in a prediction. */
    public double macroF1() {
        return labels().mapToDouble(this::f1).filter(Double::isFinite).average().orElse(Double.NaN);
    }

    private double predictions(int label) {
        return Arrays.stream(counts).mapToDouble(row -> row[label]).sum();
    }

    private IntStream labels() {
        return IntStream.range(0, counts.length);
    }
}
