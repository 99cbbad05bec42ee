package org.nilm.classifiers.internal.neural;

/** How the weights of a convolution start: uniformly within a limit on either side of 0. */
public enum Initialiser {
    /** Glorot and Bengio 2010. */
    GLOROT,
    /** He et al. 2015. */
    HE,
    /** PyTorch's default, which also draws the biases. */
    TORCH;

    double limit(int inputs, int outputs) {
        return Math.sqrt(
                switch (this) {
                    case GLOROT -> 6.0 / (inputs + outputs);
                    case HE -> 6.0 / inputs;
                    case TORCH -> 1.0 / inputs;
                });
    }
}
