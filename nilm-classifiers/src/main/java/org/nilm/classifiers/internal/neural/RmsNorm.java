package org.nilm.classifiers.internal.neural;

/** Rows scaled to a root mean square of 1 (Zhang and Sennrich 2019), and the factors that did it. */
record RmsNorm(NativeRows normal, float[] factors) {
    private static final float EPSILON = 1e-5f;

    static RmsNorm of(NativeRows rows, PassMemory space) {
        float[] values = space.copy(0, rows);
        float[] factors = new float[rows.count()];
        int width = rows.width();
        for (int row = 0; row < factors.length; row++) {
            factors[row] = 1 / (float) Math.sqrt(dot(values, values, row * width, width) / width + EPSILON);
            scale(values, row * width, width, factors[row]);
        }
        return new RmsNorm(space.like(rows).write(values), factors);
    }

    /** Adds to the gradient of the rows what follows from that of the normal rows. */
    void backward(NativeRows normalGradient, NativeRows gradient, PassMemory space) {
        float[] values = space.copy(0, normal);
        float[] given = space.copy(1, normalGradient);
        float[] sums = space.copy(2, gradient);
        int width = normal.width();
        for (int row = 0; row < factors.length; row++) {
            float along = dot(values, given, row * width, width) / width;
            float factor = factors[row];
            for (int i = row * width; i < (row + 1) * width; i++) {
                sums[i] += factor * (given[i] - along * values[i]);
            }
        }
        gradient.write(sums);
    }

    /** Four sums run at once, since the JIT may not reorder one. The length is a multiple of four. */
    static float dot(float[] left, float[] right, int from, int length) {
        float first = 0;
        float second = 0;
        float third = 0;
        float fourth = 0;
        for (int i = from; i < from + length; i += 4) {
            first += left[i] * right[i];
            second += left[i + 1] * right[i + 1];
            third += left[i + 2] * right[i + 2];
            fourth += left[i + 3] * right[i + 3];
        }
        return first + second + third + fourth;
    }

    static void scale(float[] values, int from, int length, float factor) {
        for (int i = from; i < from + length; i++) {
            values[i] *= factor;
        }
    }
}
