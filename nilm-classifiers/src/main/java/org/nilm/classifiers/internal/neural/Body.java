package org.nilm.classifiers.internal.neural;

/** The layers of a sequence network below its head, at one sampling period. Lengths are in samples. */
public interface Body {
    void wire(GraphLayers wiring);

    /** Every window is a multiple of this. */
    int stride();

    /** The length of a training window. */
    int window();

    /** The number of windows in a training step. */
    int batch();

    /** The length of the tiles, fixed on the clock, in which mains are estimated. */
    int tile();

    /** The context that a tile is given on either side. */
    default int margin() {
        return roundUp(reach(), stride());
    }

    /** How far inputs can lie from an estimate and change it. */
    int reach();

    /** The most steps in an epoch, for a network that takes this many multiplications a sample. */
    int mostSteps(double productsPerSample);

    static int roundUp(long samples, int stride) {
        return Math.toIntExact((samples + stride - 1) / stride * stride);
    }
}
