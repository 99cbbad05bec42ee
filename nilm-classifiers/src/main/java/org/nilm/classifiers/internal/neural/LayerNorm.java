package org.nilm.classifiers.internal.neural;

import java.util.List;

/** Standardises each step over its channels, and gives each channel a gain and a bias (Ba, Kiros and Hinton 2016). */
public final class LayerNorm implements Operation {
    static final float EPSILON = 1e-5f;

    private final int channels;
    private float[] standard = new float[0];
    private float[] scales = new float[0];

    public LayerNorm(int channels) {
        this.channels = channels;
    }

    @Override
    public List<Weights> weights() {
        return List.of(new Weights("gain", channels, random -> 1), new Weights("b", channels, random -> 0));
    }

    @Override
    public Tensor forward(Tensor input, float[][] weights, boolean training) {
        standard = input.values();
        scales = new float[input.rows()];
        float[] y = new float[standard.length];
        for (int row = 0; row < scales.length; row++) {
            int at = row * channels;
            float mean = 0;
            for (int c = 0; c < channels; c++) {
                mean += standard[at + c];
            }
            mean /= channels;
            float squares = 0;
            for (int c = 0; c < channels; c++) {
                squares += (standard[at + c] - mean) * (standard[at + c] - mean);
            }
            scales[row] = (float) (1 / Math.sqrt(squares / channels + EPSILON));
            for (int c = 0; c < channels; c++) {
                standard[at + c] = (standard[at + c] - mean) * scales[row];
                y[at + c] = weights[0][c] * standard[at + c] + weights[1][c];
            }
        }
        return input.with(y);
    }

    @Override
    public float[] backward(float[] errors, float[][] weights, float[][] gradients) {
        for (int row = 0; row < scales.length; row++) {
            int at = row * channels;
            float mean = 0;
            float along = 0;
            for (int c = 0; c < channels; c++) {
                gradients[0][c] += errors[at + c] * standard[at + c];
                gradients[1][c] += errors[at + c];
                errors[at + c] *= weights[0][c];
                mean += errors[at + c];
                along += errors[at + c] * standard[at + c];
            }
            mean /= channels;
            along /= channels;
            for (int c = 0; c < channels; c++) {
                errors[at + c] = scales[row] * (errors[at + c] - mean - along * standard[at + c]);
            }
        }
        return errors;
    }
}
