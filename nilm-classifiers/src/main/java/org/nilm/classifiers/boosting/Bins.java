package org.nilm.classifiers.boosting;

import java.util.Arrays;

/** Rows with each value replaced by its quantile, so that a split is found by counting instead of sorting. */
final class Bins {
    static final int COUNT = 64;
    /** NaN has the last bin to itself, and so always goes above a threshold. */
    private static final int MISSING = COUNT - 1;

    private static final int QUANTILE_ROWS = 1500;

    /** By column, then by row. */
    final byte[][] codes;
    /** By column: the highest value of each bin. */
    private final float[][] limits;

    Bins(float[][] rows) {
        int columns = rows[0].length;
        codes = new byte[columns][rows.length];
        limits = new float[columns][];
        Arrays.setAll(limits, column -> limitsOf(rows, column));
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < columns; column++) {
                codes[column][row] = (byte) binOf(rows[row][column], limits[column]);
            }
        }
    }

    float limit(int column, int bin) {
        return limits[column][bin];
    }

    private static int binOf(float value, float[] limits) {
        if (Float.isNaN(value)) {
            return MISSING;
        }
        int bin = 0;
        for (int step = COUNT / 2; step > 0; step /= 2) {
            // The sign bit in place of a comparison, whose outcome no processor could predict.
            bin += step & (Float.floatToRawIntBits(limits[bin + step - 1] - value + 0f) >> 31);
        }
        return bin;
    }

    private static float[] limitsOf(float[][] rows, int column) {
        float[] sorted = new float[Math.min(rows.length, QUANTILE_ROWS)];
        int known = 0;
        for (int i = 0; i < sorted.length; i++) {
            float value = rows[(int) ((long) i * rows.length / sorted.length)][column];
            if (!Float.isNaN(value)) {
                sorted[known++] = value;
            }
        }
        Arrays.sort(sorted, 0, known);
        float[] limits = new float[COUNT];
        Arrays.fill(limits, Float.MAX_VALUE);
        int next = 0;
        for (int bin = 0; bin < MISSING - 1; bin++) {
            // What is left is shared among the bins that are left, so a common value wastes none.
            next += Math.max(1, (known - next) / (MISSING - bin));
            while (next < known && sorted[next] == sorted[next - 1]) {
                next++;
            }
            if (next >= known) {
                break;
            }
            limits[bin] = (sorted[next - 1] + sorted[next]) / 2;
        }
        return limits;
    }
}
