package org.nilm.classifiers.internal.neural;

import java.util.Arrays;
import java.util.List;

/**
 * Standardises each channel over the batch, and gives it a gain and a bias (Ioffe and Szegedy 2015). Estimation uses
 * running means and variances.
 */
public final class BatchNorm implements Operation {
    /** PyTorch's weight of the latest batch in the running statistics. */
    private static final float UPDATE = 0.1f;

    private final int channels;
    private float[] standard = new float[0];
    private final float[] scales;

    public BatchNorm(int channels) {
        this.channels = channels;
        this.scales = new float[channels];
    }

    /** The statistics are the means and then the variances less one, so that both start at 0. */
    @Override
    public List<Weights> weights() {
        return List.of(
                new Weights("gain", channels, random -> 1),
                new Weights("b", channels, random -> 0),
                new Weights(STATISTICS, 2 * channels, random -> 0));
    }

    @Override
    public Tensor forward(Tensor input, float[][] weights, boolean training) {
        standard = input.values();
        int rows = input.rows();
        double[] sums = new double[channels];
        double[] squares = new double[channels];
        for (int at = 0; training && at < standard.length; at += channels) {
            for (int c = 0; c < channels; c++) {
                sums[c] += standard[at + c];
                squares[c] += (double) standard[at + c] * standard[at + c];
            }
        }
        float[] running = weights[2];
        float[] means = Arrays.copyOf(running, channels);
        for (int c = 0; c < channels; c++) {
            double variance = running[channels + c] + 1;
            if (training) {
                means[c] = (float) (sums[c] / rows);
                variance = Math.max(0, squares[c] / rows - sums[c] / rows * sums[c] / rows);
                running[c] += UPDATE * (means[c] - running[c]);
                running[channels + c] +=
                        UPDATE * (float) (variance * rows / Math.max(1, rows - 1) - 1 - running[channels + c]);
            }
            scales[c] = (float) (1 / Math.sqrt(variance + LayerNorm.EPSILON));
        }
        float[] y = new float[standard.length];
        for (int at = 0; at < y.length; at += channels) {
            for (int c = 0; c < channels; c++) {
                standard[at + c] = (standard[at + c] - means[c]) * scales[c];
                y[at + c] = weights[0][c] * standard[at + c] + weights[1][c];
            }
        }
        return input.with(y);
    }

    @Override
    public float[] backward(float[] errors, float[][] weights, float[][] gradients) {
        for (int at = 0; at < errors.length; at += channels) {
            for (int c = 0; c < channels; c++) {
                gradients[0][c] += errors[at + c] * standard[at + c];
                gradients[1][c] += errors[at + c];
            }
        }
        float share = (float) channels / errors.length;
        for (int at = 0; at < errors.length; at += channels) {
            for (int c = 0; c < channels; c++) {
                errors[at + c] = weights[0][c]
                        * scales[c]
                        * (errors[at + c] - share * (gradients[1][c] + gradients[0][c] * standard[at + c]));
            }
        }
        return errors;
    }
}
