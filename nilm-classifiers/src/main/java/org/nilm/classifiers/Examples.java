package org.nilm.classifiers;

import java.util.Arrays;
import org.nilm.features.FeatureTable;

/**
 * Labelled rows in time order.
 *
 * @param labels for each row, a class from 0 up to {@code classes}; a class may have no row
 * @param weights for each row, how much it counts beside the others; 1 is usual, and 0 leaves the row out
 */
public record Examples(FeatureTable features, int[] labels, int classes, double[] weights) {
    public Examples {
        if (labels.length != features.size() || weights.length != labels.length) {
            throw new IllegalArgumentException("Every row needs one label and one weight");
        }
        for (int row = 0; row < labels.length; row++) {
            if (labels[row] < 0 || labels[row] >= classes) {
                throw new IllegalArgumentException(
                        "Row " + row + " has the label " + labels[row] + ", but there are " + classes + " classes");
            }
            if (weights[row] < 0 || !Double.isFinite(weights[row])) {
                throw new IllegalArgumentException("Row " + row + " has the weight " + weights[row]);
            }
        }
    }

    /** Rows that all count alike. */
    public static Examples of(FeatureTable features, int[] labels, int classes) {
        double[] weights = new double[labels.length];
        Arrays.fill(weights, 1);
        return new Examples(features, labels, classes, weights);
    }

    public int size() {
        return labels.length;
    }

    /** The rows at these positions, in the order given. */
    public Examples selectRows(int[] positions) {
        return new Examples(
                features.selectRows(positions),
                Arrays.stream(positions).map(row -> labels[row]).toArray(),
                classes,
                Arrays.stream(positions).mapToDouble(row -> weights[row]).toArray());
    }

    public Examples withFeatures(FeatureTable other) {
        return new Examples(other, labels, classes, weights);
    }

    public Examples withWeights(double[] other) {
        return new Examples(features, labels, classes, other);
    }

    /** The summed weight of each class. */
    public double[] classWeights() {
        double[] sums = new double[classes];
        for (int row = 0; row < labels.length; row++) {
            sums[labels[row]] += weights[row];
        }
        return sums;
    }
}
