package org.nilm.features.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.nilm.features.FeatureTable;

/** Builds a table a column at a time, so that each name stands beside its formula. */
final class Columns {
    private final List<String> names = new ArrayList<>();
    private final List<IntToDoubleFunction> formulas = new ArrayList<>();

    /** Compresses sizes and times, so that distances between rows are relative ones. It keeps the sign. */
    static double signedLog(double value) {
        return Math.copySign(Math.log1p(Math.abs(value)), value);
    }

    Columns add(String name, IntToDoubleFunction ofRow) {
        names.add(name);
        formulas.add(ofRow);
        return this;
    }

    FeatureTable table(int size) {
        double[][] rows = new double[size][names.size()];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < names.size(); column++) {
                double value = formulas.get(column).applyAsDouble(row);
                rows[row][column] = Double.isFinite(value) ? value : Double.NaN;
            }
        }
        return new FeatureTable(names, rows);
    }
}
