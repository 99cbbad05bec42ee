package org.nilm.classifiers.support;

import java.util.Arrays;
import org.nilm.classifiers.Examples;

/** The sample weights of Hu (2016, section 3.4): a class weight times a time weight. */
public final class SampleWeights {
    private SampleWeights() {}

    /**
     * Multiplies the weights that the rows already have.
     *
     * @param balance the power of the class weight: 0 for none, 1 to give all classes the same total
     * @param recency how many times the last row outweighs the first, with an exponential curve between them
     */
    public static Examples apply(Examples examples, double balance, double recency) {
        double[] totals = examples.classWeights();
        double even = Arrays.stream(totals).filter(total -> total > 0).average().orElse(0);
        int last = examples.size() - 1;
        double[] weights = examples.weights().clone();
        for (int row = 0; row <= last; row++) {
            if (weights[row] > 0) {
                weights[row] *= Math.pow(even / totals[examples.labels()[row]], balance)
                        * Math.pow(recency, (double) (row - last) / Math.max(1, last));
            }
        }
        return examples.withWeights(weights);
    }
}
