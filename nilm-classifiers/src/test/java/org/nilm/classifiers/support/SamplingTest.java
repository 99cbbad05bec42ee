package org.nilm.classifiers.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nilm.classifiers.Examples;
import org.nilm.features.FeatureTable;

class SamplingTest {
    @Test
    void thinningSparesRareClassesAndKeepsEachClassWeight() {
        int[] labels = IntStream.range(0, 100_000)
                .map(row -> row % 10_000 == 0 ? 2 : row % 2)
                .toArray();
        Examples all = Examples.of(new FeatureTable(List.of(), new double[labels.length][0]), labels, 4);
        Examples thinned = Sampling.atMost(all, 1000, 1);
        assertThat(thinned.size()).isEqualTo(1000);
        assertThat(Arrays.stream(thinned.labels()).filter(label -> label == 2)).hasSize(10);
        assertThat(thinned.classWeights()).containsExactly(new double[] {49_990, 50_000, 10, 0}, within(1e-6));
    }

    @Test
    void rowsAreRepeatedInProportionToTheirWeight() {
        FeatureTable table = new FeatureTable(List.of("x"), new double[][] {{0}, {1}, {2}, {3}});
        Examples examples = new Examples(table, new int[] {0, 1, 0, 0}, 2, new double[] {4, 9, 0, 2});
        assertThat(Sampling.repeatedByWeight(examples, 0, new SplittableRandom(1)))
                .isDeepEqualTo(new double[][] {{0}, {0}, {3}});
    }
}
