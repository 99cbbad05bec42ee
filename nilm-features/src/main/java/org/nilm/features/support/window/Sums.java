package org.nilm.features.support.window;

import java.util.function.IntUnaryOperator;

/** Means over any window in constant time. The sums are whole numbers, so they do not depend on where a signal starts. */
final class Sums {
    private final long[] below;

    Sums(int size, IntUnaryOperator value) {
        below = new long[size + 1];
        for (int i = 0; i < size; i++) {
            below[i + 1] = below[i] + value.applyAsInt(i);
        }
    }

    /** The mean from {@code first} to {@code last} inclusive, as far as they lie within the signal. */
    float mean(int first, int last) {
        int from = Math.max(0, first);
        int to = Math.min(below.length - 1, last + 1);
        return (float) (below[to] - below[from]) / (to - from);
    }
}
