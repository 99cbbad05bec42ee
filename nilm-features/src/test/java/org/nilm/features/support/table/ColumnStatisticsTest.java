package org.nilm.features.support.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nilm.features.FeatureTable;

class ColumnStatisticsTest {
    private static final double NAN = Double.NaN;

    private final FeatureTable table = new FeatureTable(
            List.of("varies", "constant", "rounded", "unknown"),
            new double[][] {{1, 4, 0.1 + 0.2, NAN}, {NAN, NAN, 0.3, NAN}, {7, 4, 0.3, NAN}});

    @Test
    void constantColumnsAreFoundDespiteGapsAndRounding() {
        assertThat(ConstantColumns.others(table)).containsExactly(0);
    }

    @Test
    void newRowsAreScaledByTheTrainingRows() {
        assertThat(Standardiser.fit(table.selectColumns(new int[] {0, 1, 3})).apply(new double[] {10, 5, NAN}))
                .isEqualTo(new double[] {2, 1, NAN});
    }

    @Test
    void unknownValuesBecomeTrainingMedians() {
        assertThat(Medians.fit(table).fill(new double[] {NAN, 9, Double.POSITIVE_INFINITY, NAN}))
                .containsExactly(4, 9, 0.3, 0);
    }
}
