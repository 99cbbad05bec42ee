package org.nilm.energy.internal.faults;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nilm.classifiers.learners.ConfusionMatrix;

/** Scores of finding faults. With several kinds of fault, each is the mean over the kinds that occur. NaN where undefined. */
public record FaultScores(ConfusionMatrix confusion, int classes) {
    /** Pools some tables of counts by true and predicted class. */
    public static FaultScores of(List<double[][]> tables) {
        int classes = tables.get(0).length;
        ConfusionMatrix confusion = new ConfusionMatrix(classes);
        for (double[][] counts : tables) {
            for (int truth = 0; truth < classes; truth++) {
                for (int predicted = 0; predicted < classes; predicted++) {
                    confusion.add(truth, predicted, counts[truth][predicted]);
                }
            }
        }
        return new FaultScores(confusion, classes);
    }

    public double precision() {
        return mean(confusion::precision);
    }

    public double recall() {
        return mean(confusion::recall);
    }

    public double f1() {
        return mean(confusion::f1);
    }

    public double specificity() {
        return mean(confusion::specificity);
    }

    /** A fault that is never predicted has the precision 0, so that ignoring it gains nothing. */
    private double mean(IntToDoubleFunction score) {
        return IntStream.range(1, classes)
                .filter(label -> confusion.support(label) > 0)
                .mapToDouble(score)
                .map(value -> Double.isNaN(value) ? 0 : value)
                .average()
                .orElse(Double.NaN);
    }
}
