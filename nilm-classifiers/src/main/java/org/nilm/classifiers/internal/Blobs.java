package org.nilm.classifiers.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.learners.ConfusionMatrix;
import org.nilm.features.FeatureTable;

/** Made-up examples for checks: each class is a Gaussian cloud, shifted along two of four columns of unlike scales. */
public final class Blobs {
    private Blobs() {}

    /** The classes take turns, and lie so many deviations apart. */
    public static Examples of(int rows, int classes, double distance, long seed) {
        Random random = new Random(seed);
        int[] labels = IntStream.range(0, rows).map(row -> row % classes).toArray();
        double[][] values = Arrays.stream(labels)
                .mapToObj(label -> new double[] {
                    1000 * (label * distance + random.nextGaussian()),
                    0.01 * (label % 2 * distance + random.nextGaussian()),
                    random.nextGaussian(),
                    50 + random.nextGaussian()
                })
                .toArray(double[][]::new);
        return Examples.of(new FeatureTable(List.of("a", "b", "c", "d"), values), labels, classes);
    }

    public static double accuracy(Classifier.Fitted fitted, Examples test) {
        ConfusionMatrix confusion = new ConfusionMatrix(test.classes());
        confusion.add(fitted, test);
        return confusion.accuracy();
    }
}
