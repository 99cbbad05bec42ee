package org.nilm.classifiers.internal.neural;

import java.util.SplittableRandom;

/** In training, zeroes a share of the values and scales the others up to keep the mean (Srivastava et al. 2014). */
public final class Dropout implements Operation {
    private final double share;
    private final SplittableRandom random;
    private float[] factors = new float[0];

    public Dropout(double share, SplittableRandom random) {
        this.share = share;
        this.random = random;
    }

    /** Fills an array with the factor for each value. One draw serves four, since drawing would take most of the time. */
    void draw(float[] into) {
        int dropped = (int) (share * (1 << Short.SIZE));
        float kept = (float) (1 / (1 - share));
        long bits = 0;
        for (int i = 0; i < into.length; i++) {
            bits = (i & 3) == 0 ? random.nextLong() : bits >>> Short.SIZE;
            into[i] = kept * ((dropped - 1 - ((int) bits & 0xffff)) >>> (Integer.SIZE - 1));
        }
    }

    @Override
    public Tensor forward(Tensor input, float[][] weights, boolean training) {
        if (training) {
            if (factors.length != input.values().length) {
                factors = new float[input.values().length];
            }
            draw(factors);
            scale(input.values());
        }
        return input;
    }

    @Override
    public float[] backward(float[] errors, float[][] weights, float[][] gradients) {
        return scale(errors);
    }

    private float[] scale(float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factors[i];
        }
        return values;
    }
}
