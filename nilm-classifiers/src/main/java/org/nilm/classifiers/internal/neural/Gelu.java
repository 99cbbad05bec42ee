package org.nilm.classifiers.internal.neural;

/** x Φ(x), with Φ the normal distribution function (Hendrycks and Gimpel 2016). */
public final class Gelu implements Operation {
    private static final float PEAK_DENSITY = (float) (1 / Math.sqrt(2 * Math.PI));

    private float[] slopes = new float[0];

    @Override
    public Tensor forward(Tensor input, float[][] weights, boolean training) {
        float[] x = input.values();
        if (slopes.length != x.length) {
            slopes = new float[x.length];
        }
        float[] density = slopes;
        for (int i = 0; i < x.length; i++) {
            density[i] = x[i] * x[i] / 2;
        }
        Exponentials.decay(density, density.length);
        for (int i = 0; i < x.length; i++) {
            // Abramowitz and Stegun's formula 26.2.17, which is within 7.5e-8 of the tail.
            float t = 1 / (1 + 0.2316419f * Math.abs(x[i]));
            float height = PEAK_DENSITY * density[i];
            float tail = height
                    * t
                    * (0.31938154f + t * (-0.35656378f + t * (1.7814779f + t * (-1.8212559f + t * 1.3302745f))));
            float below = 0.5f + Math.copySign(0.5f - tail, x[i]);
            density[i] = below + x[i] * height;
            x[i] *= below;
        }
        return input;
    }

    @Override
    public float[] backward(float[] errors, float[][] weights, float[][] gradients) {
        for (int i = 0; i < errors.length; i++) {
            errors[i] *= slopes[i];
        }
        return errors;
    }
}
