package org.nilm.classifiers.internal.learners;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.features.FeatureTable;
import org.nilm.features.internal.table.Standardiser;

/** Seeded examples: each class is a Gaussian cloud, shifted along the first two of four columns of unlike scales. */
final class Blobs {
    private Blobs() {}

    static Examples of(int rows, int classes, double distance, long seed) {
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

    static Examples standardised(Examples examples) {
        return examples.withFeatures(examples.features().map(Standardiser.fit(examples.features())::apply));
    }

    static double accuracy(Classifier.Fitted fitted, Examples test) {
        Confusion confusion = new Confusion(test.classes());
        confusion.add(fitted, test);
        return confusion.accuracy();
    }

    static double[][] answers(Classifier.Fitted fitted, Examples test) {
        return Arrays.stream(test.features().rows()).map(fitted::probabilities).toArray(double[][]::new);
    }
}
