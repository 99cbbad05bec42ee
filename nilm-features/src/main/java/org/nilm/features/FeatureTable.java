package org.nilm.features;

import java.util.List;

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
}
