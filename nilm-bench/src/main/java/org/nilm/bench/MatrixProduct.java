package org.nilm.bench;

import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The floor of the networks: the arithmetic of a convolution with three taps and 32 channels, in one call to BLAS. */
@State(Scope.Thread)
public class MatrixProduct {
    static final int SAMPLES = 8192;
    private static final int CHANNELS = 32;
    private static final int TAPS = 3;
    static final long MULTIPLICATIONS = (long) SAMPLES * TAPS * CHANNELS * CHANNELS;

    private final INDArray weights =
            Nd4j.rand(DataType.FLOAT, CHANNELS, TAPS * CHANNELS).dup('f');
    private final INDArray inputs =
            Nd4j.rand(DataType.FLOAT, TAPS * CHANNELS, SAMPLES).dup('f');
    private final INDArray outputs = Nd4j.create(DataType.FLOAT, new long[] {CHANNELS, SAMPLES}, 'f');

    void repeat(int times) {
        for (int i = 0; i < times; i++) {
            Nd4j.gemm(weights, inputs, outputs, false, false, 1, 0);
        }
    }
}
