package org.nilm.classifiers;

import java.util.Arrays;
import org.nilm.features.FeatureTable;

/**
 * Labelled rows in time order.
 *
 * @param labels for each row, a class from 0 up to {@code classes}; a class may have no row
 * @param weights for each row, how much it counts; 1 is usual
 */
public record Examples(FeatureTable features, int[] labels, int classes, double[] weights) {
    public Examples {
        if (labels.length != features.size() || weights.length != labels.length) {
            throw new IllegalArgumentException("Every row needs one label and one weight");
        }
    }

    /** Rows that all count alike. */
    public static Examples of(FeatureTable features, int[] labels, int classes) {
        double[] weights = new double[labels.length];
        Arrays.fill(weights, 1);
        return new Examples(features, labels, classes, weights);
    }
}
