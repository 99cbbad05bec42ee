package org.nilm.classifiers.learners;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.support.Probabilities;
import org.nilm.data.State;
import smile.stat.distribution.GaussianDistribution;

/** A fitted {@link NaiveBayes}: a Gaussian for each class and column. */
final class Gaussians implements Classifier.Fitted {
    private final double[] classWeights;
    private final double[][] means;
    private final double[][] deviations;
    private final GaussianDistribution[][] densities;

    private Gaussians(double[] classWeights, double[][] means, double[][] deviations) {
        this.classWeights = classWeights;
        this.means = means;
        this.deviations = deviations;
        this.densities = new GaussianDistribution[classWeights.length][];
        Arrays.setAll(
                densities,
                label -> IntStream.range(0, means[label].length)
                        .mapToObj(column -> new GaussianDistribution(means[label][column], deviations[label][column]))
                        .toArray(GaussianDistribution[]::new));
    }

    /** Smile estimates Gaussians without weights, so the moments are summed here. */
    static Gaussians fit(Examples examples, double smoothing) {
        double[][] means = classMeans(examples, examples.features().rows());
        double[][] squares = new double[examples.size()][means[0].length];
        for (int row = 0; row < squares.length; row++) {
            double[] values = examples.features().rows()[row];
            double[] centre = means[examples.labels()[row]];
            Arrays.setAll(squares[row], column -> Math.pow(values[column] - centre[column], 2));
        }
        double[][] deviations = Arrays.stream(classMeans(examples, squares))
                .map(variances -> Arrays.stream(variances)
                        .map(variance -> Math.sqrt(variance + smoothing))
                        .toArray())
                .toArray(double[][]::new);
        return new Gaussians(examples.classWeights(), means, deviations);
    }

    private static double[][] classMeans(Examples examples, double[][] rows) {
        double[] classWeights = examples.classWeights();
        double[][] means = new double[examples.classes()][rows[0].length];
        for (int row = 0; row < rows.length; row++) {
            int label = examples.labels()[row];
            double share = examples.weights()[row] / classWeights[label];
            for (int column = 0; column < rows[row].length; column++) {
                means[label][column] += share * rows[row][column];
            }
        }
        return means;
    }

    static Gaussians load(State state) {
        return new Gaussians(
                state.doubles("weights"),
                Matrices.load(state.child("means")),
                Matrices.load(state.child("deviations")));
    }

    @Override
    public double[] probabilities(double[] row) {
        double[] logits = new double[densities.length];
        for (int label = 0; label < logits.length; label++) {
            logits[label] = Math.log(classWeights[label]);
            for (int column = 0; column < row.length; column++) {
                logits[label] += densities[label][column].logp(row[column]);
            }
        }
        return Probabilities.softmax(logits);
    }

    @Override
    public void save(State state) {
        state.put("weights", classWeights);
        Matrices.save(state.child("means"), means);
        Matrices.save(state.child("deviations"), deviations);
    }
}
