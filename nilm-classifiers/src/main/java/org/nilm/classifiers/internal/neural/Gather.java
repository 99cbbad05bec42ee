package org.nilm.classifiers.internal.neural;

import java.util.stream.IntStream;

/** Picks, repeats or pads steps and channels. */
public final class Gather implements Operation {
    /** In place of a step: zeros. */
    public static final int NONE = -1;

    private final int[] steps;
    private final int[] channels;
    private int inputSteps;
    private int inputChannels;

    /** Takes, for each step and each channel of the output, the one of the input that it copies. */
    public Gather(IntStream steps, IntStream channels) {
        this.steps = steps.toArray();
        this.channels = channels.toArray();
    }

    @Override
    public int channels(int inputs) {
        return channels.length;
    }

    @Override
    public Tensor forward(Tensor input, float[][] weights, boolean training) {
        inputSteps = input.steps();
        inputChannels = input.channels();
        float[] x = input.values();
        float[] y = new float[input.windows() * steps.length * channels.length];
        for (int row = 0; row < input.windows() * steps.length; row++) {
            int source = source(row);
            for (int c = 0; source != NONE && c < channels.length; c++) {
                y[row * channels.length + c] = x[source + channels[c]];
            }
        }
        return new Tensor(y, input.windows(), steps.length, channels.length);
    }

    @Override
    public float[] backward(float[] errors, float[][] weights, float[][] gradients) {
        int rows = errors.length / channels.length;
        float[] below = new float[rows / steps.length * inputSteps * inputChannels];
        for (int row = 0; row < rows; row++) {
            int source = source(row);
            for (int c = 0; source != NONE && c < channels.length; c++) {
                below[source + channels[c]] += errors[row * channels.length + c];
            }
        }
        return below;
    }

    private int source(int row) {
        int step = steps[row % steps.length];
        return step == NONE ? NONE : (row / steps.length * inputSteps + step) * inputChannels;
    }
}
