package org.nilm.classifiers.learners;

import java.util.Arrays;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.support.Probabilities;
import org.nilm.data.State;
import smile.neighbor.KDTree;
import smile.neighbor.Neighbor;

/** A fitted {@link Knn}: the training rows in Smile's k-d tree. Each neighbour's vote is its row's weight. */
final class Neighbours implements Classifier.Fitted {
    private final double[][] rows;
    private final int[] labels;
    private final double[] weights;
    private final int classes;
    private final int k;
    private final KDTree<double[]> tree;

    Neighbours(double[][] rows, int[] labels, double[] weights, int k) {
        this.rows = rows;
        this.labels = labels;
        this.weights = weights;
        this.classes = Arrays.stream(labels).max().orElseThrow() + 1;
        this.k = Math.min(k, rows.length);
        this.tree = KDTree.of(rows);
    }

    static Neighbours load(State state, int k) {
        double[][] rows = Matrices.load(state.child("examples"));
        int[] labels = state.ints("labels");
        double[] weights = state.doubles("weights");
        if (labels.length != rows.length
                || weights.length != rows.length
                || Arrays.stream(labels).anyMatch(label -> label < 0 || label >= rows.length)) {
            throw new IllegalStateException("the stored neighbours do not fit together");
        }
        return new Neighbours(rows, labels, weights, k);
    }

    @Override
    public double[] probabilities(double[] row) {
        double[] votes = new double[classes];
        for (Neighbor<double[], double[]> neighbour : tree.search(row, k)) {
            votes[labels[neighbour.index]] += weights[neighbour.index];
        }
        return Probabilities.normalise(votes);
    }

    @Override
    public void save(State state) {
        Matrices.save(state.child("examples"), rows);
        state.put("labels", labels);
        state.put("weights", weights);
    }
}
