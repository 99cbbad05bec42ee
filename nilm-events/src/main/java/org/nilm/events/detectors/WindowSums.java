package org.nilm.events.detectors;

/**
 * The mean and variance of any window of a range in constant time. Samples are rounded to sixteenths of a watt and
 * summed as integers, so a window's figures do not depend on where the range began.
 */
final class WindowSums {
    private static final float UNITS = 16;

    private long[] sums = new long[0];
    private long[] squares = sums;
    private int origin;

    void cover(float[] values, int from, int to) {
        if (sums.length <= to - from) {
            sums = new long[2 * (to - from) + 1];
            squares = new long[sums.length];
        }
        origin = from;
        long sum = 0;
        long square = 0;
        for (int i = from; i < to; i++) {
            long value = (long) (values[i] * UNITS);
            sum += value;
            square += value * value;
            sums[i - from + 1] = sum;
            squares[i - from + 1] = square;
        }
    }

    double sum(int from, int to) {
        return (sums[to - origin] - sums[from - origin]) * (1.0 / UNITS);
    }

    double sumOfSquares(int from, int to) {
        return (squares[to - origin] - squares[from - origin]) * (1.0 / UNITS / UNITS);
    }

    /** The sum of a window from a sample, less that of the window before it. */
    double rise(int at, int window) {
        int i = at - origin;
        return (sums[i + window] - 2 * sums[i] + sums[i - window]) * (1.0 / UNITS);
    }
}
