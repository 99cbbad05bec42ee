package org.nilm.classifiers.internal.trees;

import java.util.Arrays;

/**
 * Up to 64 rows, stored by column, of which any subset is a {@code long} with a bit for each. Neighbouring samples are
 * alike, so a column's range often shows that all of them go the same way at a split.
 */
public final class RowBlock {
    public static final int CAPACITY = Long.SIZE;

    private final float[] values;

    /** By column; NaN if any value is, and then neither decides anything. */
    private final float[] lowest;

    private final float[] highest;

    private int size;

    public RowBlock(int columns) {
        values = new float[columns * CAPACITY];
        lowest = new float[columns];
        highest = new float[columns];
        clear();
    }

    public void clear() {
        size = 0;
        Arrays.fill(lowest, Float.POSITIVE_INFINITY);
        Arrays.fill(highest, Float.NEGATIVE_INFINITY);
    }

    public void add(float[] row) {
        for (int column = 0; column < lowest.length; column++) {
            values[column * CAPACITY + size] = row[column];
        }
        for (int column = 0; column < lowest.length; column++) {
            lowest[column] = Math.min(lowest[column], row[column]);
            highest[column] = Math.max(highest[column], row[column]);
        }
        size++;
    }

    public int size() {
        return size;
    }

    /** All the rows. */
    public long all() {
        return size == CAPACITY ? -1L : (1L << size) - 1;
    }

    /** Those of some rows whose value in a column is at most a threshold. NaN never is. */
    long atMost(long rows, int column, double threshold) {
        if (highest[column] <= threshold) {
            return rows;
        }
        if (lowest[column] > threshold) {
            return 0;
        }
        long found = 0;
        for (long rest = rows; rest != 0; rest &= rest - 1) {
            int row = Long.numberOfTrailingZeros(rest);
            found |= (values[column * CAPACITY + row] <= threshold ? 1L : 0L) << row;
        }
        return found;
    }
}
