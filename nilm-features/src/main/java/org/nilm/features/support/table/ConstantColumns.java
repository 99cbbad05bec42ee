package org.nilm.features.support.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.nilm.features.FeatureTable;

/** Finds the columns that say nothing because they never change. */
public final class ConstantColumns {
    /** Values this close, relative to their size, differ by rounding alone. */
    private static final double ROUNDING = 1e-12;

    private ConstantColumns() {}

    /** The positions of the columns that hold at least two different known values. */
    public static int[] others(FeatureTable table) {
        return IntStream.range(0, table.columns().size())
                .filter(column -> varies(table.column(column)))
                .toArray();
    }

    private static boolean varies(double[] values) {
        DoubleSummaryStatistics known =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return known.getCount() > 1 && known.getMax() - known.getMin() > ROUNDING * Math.abs(known.getMax());
    }
}
