package org.nilm.classifiers.internal.neural;

/** The exponential in loops that the JIT vectorises, which it does not with {@link Math#exp}. */
final class Exponentials {
    /** Beyond this the result, 1e-13, counts for nothing, and smaller ones would lead to slow subnormal numbers. */
    private static final float LARGEST = 30;

    private Exponentials() {}

    /** Replaces each x, which is not negative, by exp(−x), as the 32nd power of a Taylor series. */
    static void decay(float[] values, int size) {
        for (int i = 0; i < size; i++) {
            values[i] = Math.min(values[i], LARGEST) * (1f / 32);
        }
        for (int i = 0; i < size; i++) {
            float x = values[i];
            values[i] = 1 + x * (1 + x * (1f / 2 + x * (1f / 6 + x * (1f / 24 + x * (1f / 120 + x * (1f / 720))))));
        }
        for (int i = 0; i < size; i++) {
            float x = values[i] * values[i];
            x *= x;
            x *= x;
            x *= x;
            values[i] = 1 / (x * x);
        }
    }
}
