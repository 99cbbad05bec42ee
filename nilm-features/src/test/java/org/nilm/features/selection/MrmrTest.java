package org.nilm.features.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nilm.features.FeatureTable;
import smile.validation.metric.MutualInformation;

class MrmrTest {
    private static double[] ones(int rows) {
        return DoubleStream.generate(() -> 1).limit(rows).toArray();
    }

    @Test
    void mutualInformationAgreesWithSmile() {
        Random random = new Random(1);
        int[] first = random.ints(200, 0, 4).toArray();
        int[] second =
                Arrays.stream(first).map(value -> value / 2 + random.nextInt(2)).toArray();
        assertThat(Mrmr.information(first, second, ones(200)))
                .isCloseTo(MutualInformation.of(first, second), within(1e-12));
    }

    @Test
    void aWeightCountsAsThatManyRows() {
        assertThat(Mrmr.information(new int[] {0, 1, 1}, new int[] {0, 0, 1}, new double[] {1, 1, 3}))
                .isCloseTo(MutualInformation.of(new int[] {0, 1, 1, 1, 1}, new int[] {0, 0, 1, 1, 1}), within(1e-12));
    }

    @Test
    void binsHoldEqualCountsAndKeepTiesRareValuesAndGapsApart() {
        assertThat(Mrmr.bin(new double[] {9, 1, 500, 2, Double.NaN}, 2)).containsExactly(1, 0, 1, 0, 2);
        assertThat(Mrmr.bin(new double[] {5, 5, 5, 5, 5, -0.0, 0}, 4)).containsExactly(1, 1, 1, 1, 1, 0, 0);
    }

    @Test
    void theSchemesWeighRedundancyDifferently() {
        // The class is seven fair bits, and each column shows some, so all information is a whole number of bits. After
        // 'first', 'overlap' gives 3 - 1 = 2 or 3 / 1, 'small' 1 - 0 = 1 or 1 / 0, and the copy 3 - 3 = 0 or 3 / 3.
        int[] labels = IntStream.range(0, 1024).map(row -> row % 128).toArray();
        FeatureTable table = new FeatureTable(
                List.of("constant", "first", "copy", "overlap", "small"),
                Arrays.stream(labels)
                        .mapToObj(bits -> new double[] {3, bits & 7, bits & 7, bits & 28, bits & 64})
                        .toArray(double[][]::new));
        // A trace of extra weight breaks the tie among the three-bit columns in favour of 'first'.
        double[] weights = Arrays.stream(labels)
                .mapToDouble(bits -> (bits & 8) == 0 ? 1 : 1.01)
                .toArray();
        assertThat(Mrmr.rank(table, labels, weights, Mrmr.Scheme.MID, 9)).containsExactly(1, 3, 4, 2);
        assertThat(Mrmr.rank(table, labels, weights, Mrmr.Scheme.MIQ, 3)).containsExactly(1, 4, 3);
    }
}
