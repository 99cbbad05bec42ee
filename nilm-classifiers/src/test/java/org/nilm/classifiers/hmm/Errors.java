package org.nilm.classifiers.hmm;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.nilm.classifiers.Estimation;
import org.nilm.classifiers.Model;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;

/** Scores models of this package. */
final class Errors {
    private Errors() {}

    /** The mean absolute error in watts, averaged over the test set's targets. */
    static double mean(Model model, TrainingSet test, UnaryOperator<Mains> change) {
        double[] errors = new double[test.targets().size()];
        double[] counts = new double[errors.length];
        for (Segment segment : test.segments()) {
            float[][] estimates = Estimation.bounded(model, change.apply(segment.mains()));
            for (int target = 0; target < errors.length; target++) {
                float[] estimate =
                        estimates[model.targets().indexOf(test.targetNames().get(target))];
                for (int i = 0; i < estimate.length; i++) {
                    if (!Float.isNaN(segment.truth()[target][i])) {
                        errors[target] += Math.abs(estimate[i] - segment.truth()[target][i]);
                        counts[target]++;
                    }
                }
            }
        }
        return IntStream.range(0, errors.length)
                .mapToDouble(i -> errors[i] / counts[i])
                .average()
                .orElseThrow();
    }

    static double mean(Model model, TrainingSet test) {
        return mean(model, test, mains -> mains);
    }
}
