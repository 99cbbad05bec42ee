package org.nilm.features.support.table;

import java.util.Arrays;
import org.nilm.data.State;
import org.nilm.features.FeatureTable;

/** The median of each column in the training rows, which stands in wherever a value is unknown. */
public final class Medians {
    private final double[] medians;

    private Medians(double[] medians) {
        this.medians = medians;
    }

    /** A column with no known value gets 0. */
    public static Medians fit(FeatureTable table) {
        double[] medians = new double[table.columns().size()];
        Arrays.setAll(medians, column -> {
            double median = of(table.column(column));
            return Double.isNaN(median) ? 0 : median;
        });
        return new Medians(medians);
    }

    /** The median of the known values; NaN if there are none. */
    public static double of(double[] values) {
        double[] known = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        return known.length == 0 ? Double.NaN : known[(known.length - 1) / 2] / 2 + known[known.length / 2] / 2;
    }

    public static Medians load(State state) {
        return new Medians(state.doubles("medians"));
    }

    public void save(State state) {
        state.put("medians", medians);
    }

    /** A copy of the row without NaN or infinity. */
    public double[] fill(double[] row) {
        if (row.length != medians.length) {
            throw new IllegalArgumentException(
                    "The row has " + row.length + " values, but training had " + medians.length + " columns");
        }
        double[] filled = new double[row.length];
        for (int column = 0; column < row.length; column++) {
            filled[column] = Double.isFinite(row[column]) ? row[column] : medians[column];
        }
        return filled;
    }
}
