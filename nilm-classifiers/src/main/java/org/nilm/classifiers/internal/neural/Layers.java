package org.nilm.classifiers.internal.neural;

/** Stacks convolutions, each on the one before. Their order gives the names under which their weights are stored. */
public interface Layers {
    /** The name of the latest layer. */
    String last();

    /** A convolution with ReLU. */
    void convolve(int kernel, int outputs);

    /** Adds to its input a dilated convolution of three taps, after a leaky ReLU. */
    void leakyResidual(int dilation);

    /** Merges every {@code factor} steps into one. */
    void down(int factor, int outputs);

    /** Splits each step into {@code factor}, and adds the output of an earlier layer with that many steps. */
    void up(int factor, String earlier, int outputs);
}
