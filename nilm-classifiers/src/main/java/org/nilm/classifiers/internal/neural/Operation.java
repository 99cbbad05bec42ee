package org.nilm.classifiers.internal.neural;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** The arithmetic of a layer that is no convolution, on heap arrays. An instance belongs to one network. */
public interface Operation {

    /** Values by window, then by time, then by channel. */
    record Tensor(float[] values, int windows, int steps, int channels) {
        int rows() {
            return windows * steps;
        }

        Tensor with(float[] others) {
            return new Tensor(others, windows, steps, channels);
        }
    }

    /** An array that the layer owns, and how its values start. */
    record Weights(String name, int size, ToDoubleFunction<SplittableRandom> start) {}

    /** The name of weights that the layer keeps up itself, and no gradient changes. */
    String STATISTICS = "statistics";

    default List<Weights> weights() {
        return List.of();
    }

    default int channels(int inputs) {
        return inputs;
    }

    /** May overwrite its input. In training it remembers what {@link #backward} needs. */
    Tensor forward(Tensor input, float[][] weights, boolean training);

    /** Turns the gradient of the last output, which it may overwrite, into that of the input, and fills those of the weights. */
    float[] backward(float[] errors, float[][] weights, float[][] gradients);
}
