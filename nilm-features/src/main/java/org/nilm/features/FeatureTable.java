package org.nilm.features;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Named numeric columns.
 *
 * @param rows by example, then by column; NaN where a value cannot be known, as when a house lacks reactive power
 */
public record FeatureTable(List<String> columns, double[][] rows) {
    public FeatureTable {
        columns = List.copyOf(columns);
        for (double[] row : rows) {
            if (row.length != columns.size()) {
                throw new IllegalArgumentException(row.length + " values do not fit the columns " + columns);
            }
        }
    }

    public int size() {
        return rows.length;
    }

    /** A copy of one column's values. */
    public double[] column(int index) {
        return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
    }

    /** The rows at these positions, in the order given. */
    public FeatureTable selectRows(int[] positions) {
        return new FeatureTable(
                columns, Arrays.stream(positions).mapToObj(row -> rows[row]).toArray(double[][]::new));
    }

    /** The columns at these positions, in the order given. */
    public FeatureTable selectColumns(int[] positions) {
        return new FeatureTable(
                Arrays.stream(positions).mapToObj(columns::get).toList(),
                Arrays.stream(rows)
                        .map(row -> Arrays.stream(positions)
                                .mapToDouble(column -> row[column])
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** The same columns, with each row replaced by what the function returns for it. */
    public FeatureTable map(UnaryOperator<double[]> function) {
        return new FeatureTable(columns, Arrays.stream(rows).map(function).toArray(double[][]::new));
    }
}
