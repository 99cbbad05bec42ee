package org.nilm.classifiers.learners;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nilm.data.State;

/** Stores rows of equal length as one array. */
final class Matrices {
    private Matrices() {}

    static void save(State state, double[][] rows) {
        state.put("rows", rows.length);
        state.put("values", Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
    }

    static double[][] load(State state) {
        int rows = state.integer("rows");
        double[] values = state.doubles("values");
        if (rows < 0
                || rows > values.length
                || values.length % Math.max(1, rows) != 0
                || !Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new IllegalStateException("a stored table has the wrong size or holds no numbers");
        }
        int width = values.length / Math.max(1, rows);
        return IntStream.range(0, rows)
                .mapToObj(row -> Arrays.copyOfRange(values, row * width, (row + 1) * width))
                .toArray(double[][]::new);
    }
}
