package org.nilm.data;

import java.util.Arrays;

/** Values on a grid, NaN where missing. The array is shared, not copied: nobody writes to it once it is here. */
public record Series(Grid grid, float[] values) {
    public Series {
        if (values.length != grid.size()) {
            throw new IllegalArgumentException(values.length + " values do not fit a grid of " + grid.size());
        }
    }

    public static Series missing(Grid grid) {
        float[] values = new float[grid.size()];
        Arrays.fill(values, Float.NaN);
        return new Series(grid, values);
    }

    public Series slice(int from, int to) {
        return new Series(grid.slice(from, to), Arrays.copyOfRange(values, from, to));
    }

    /** The energy of a power series over the samples that have a value. */
    public double wattHours() {
        double sum = 0;
        for (float value : values) {
            if (!Float.isNaN(value)) {
                sum += value;
            }
        }
        return sum * grid.periodSeconds() / 3600;
    }
}
