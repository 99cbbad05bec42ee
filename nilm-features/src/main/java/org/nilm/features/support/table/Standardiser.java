package org.nilm.features.support.table;

import java.util.Arrays;
import org.nilm.data.State;
import org.nilm.features.FeatureTable;

/** Shifts and scales each column to the mean 0 and deviation 1 over the training rows. NaN stays NaN. */
public final class Standardiser {
    private final double[] means;
    private final double[] deviations;

    private Standardiser(double[] means, double[] deviations) {
        this.means = means;
        this.deviations = deviations;
    }

    /** A constant column is shifted only. */
    public static Standardiser fit(FeatureTable table) {
        double[] means = new double[table.columns().size()];
        double[] deviations = new double[means.length];
        for (int column = 0; column < means.length; column++) {
            Moments moments = Moments.of(table.column(column));
            means[column] = moments.count() == 0 ? 0 : moments.mean();
            deviations[column] = moments.deviation() > 0 ? moments.deviation() : 1;
        }
        return new Standardiser(means, deviations);
    }

    public static Standardiser load(State state) {
        return new Standardiser(state.doubles("means"), state.doubles("deviations"));
    }

    public void save(State state) {
        state.put("means", means);
        state.put("deviations", deviations);
    }

    public double[] apply(double[] row) {
        double[] scaled = new double[row.length];
        Arrays.setAll(scaled, column -> (row[column] - means[column]) / deviations[column]);
        return scaled;
    }
}
