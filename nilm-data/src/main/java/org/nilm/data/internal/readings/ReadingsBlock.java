package org.nilm.data.internal.readings;

import java.nio.ByteBuffer;

/**
 * Where a few thousand readings of one channel are stored. Their times rise strictly.
 *
 * @param known how many of the values are numbers
 * @param timesAt the address of the times, which the channels of a table share; {@link #EVEN} if they need none
 * @param precise whether the values are doubles rather than floats
 */
record ReadingsBlock(long first, long last, int size, int known, long timesAt, long valuesAt, boolean precise) {
    static final int MAX_SIZE = 8192;
    static final long EVEN = -1;

    /** Stores times, unless they are evenly spaced, and returns what {@link #store} takes as their address. */
    static long storeTimes(Spill spill, long[] times, int size) {
        boolean even = true;
        for (int i = 2; i < size && even; i++) {
            even = times[i] - times[i - 1] == times[1] - times[0];
        }
        if (even) {
            return EVEN;
        }
        boolean near = isNear(times[0], times[size - 1]);
        ByteBuffer bytes = Spill.allocate(size * (near ? Integer.BYTES : Long.BYTES));
        for (int i = 0; i < size; i++) {
            if (near) {
                bytes.putInt((int) (times[i] - times[0]));
            } else {
                bytes.putLong(times[i] - times[0]);
            }
        }
        return spill.append(bytes);
    }

    static ReadingsBlock store(Spill spill, long[] times, long timesAt, double[] values, int size) {
        int known = 0;
        int rises = 0;
        int falls = 0;
        boolean rounded = false;
        double previous = Double.NaN;
        for (int i = 0; i < size; i++) {
            double value = values[i];
            if (!Double.isNaN(value)) {
                known++;
                rises += value > previous ? 1 : 0;
                falls += value < previous ? 1 : 0;
                rounded |= (float) value != value;
                previous = value;
            }
        }
        // A running counter's information lies in its last digits, which a float would lose.
        boolean precise = rounded && falls <= 8 + rises / 4;
        ByteBuffer bytes = Spill.allocate(size * (precise ? Double.BYTES : Float.BYTES));
        for (int i = 0; i < size; i++) {
            if (precise) {
                bytes.putDouble(values[i]);
            } else {
                bytes.putFloat((float) values[i]);
            }
        }
        return new ReadingsBlock(times[0], times[size - 1], size, known, timesAt, spill.append(bytes), precise);
    }

    void loadTimes(Spill spill, long[] times) {
        if (timesAt == EVEN) {
            long step = size == 1 ? 0 : (last - first) / (size - 1);
            for (int i = 0; i < size; i++) {
                times[i] = first + i * step;
            }
            return;
        }
        boolean near = isNear(first, last);
        ByteBuffer bytes = spill.read(timesAt, size * (near ? Integer.BYTES : Long.BYTES));
        for (int i = 0; i < size; i++) {
            times[i] = first + (near ? bytes.getInt() : bytes.getLong());
        }
    }

    void loadValues(Spill spill, double[] values) {
        ByteBuffer bytes = spill.read(valuesAt, size * (precise ? Double.BYTES : Float.BYTES));
        for (int i = 0; i < size; i++) {
            values[i] = precise ? bytes.getDouble() : bytes.getFloat();
        }
    }

    private static boolean isNear(long first, long last) {
        return last - first <= Integer.MAX_VALUE;
    }
}
