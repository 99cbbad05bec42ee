package org.nilm.classifiers.internal.neural;

import static java.util.Objects.requireNonNull;
import static org.deeplearning4j.nn.params.DefaultParamInitializer.BIAS_KEY;
import static org.deeplearning4j.nn.params.DefaultParamInitializer.WEIGHT_KEY;

import java.util.Arrays;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.gradient.DefaultGradient;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.layers.BaseLayer;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nilm.classifiers.internal.neural.GemmConvolution.Finish;
import org.nilm.classifiers.internal.neural.GemmConvolution.Geometry;
import org.nilm.classifiers.internal.neural.Natives.Matrix;

/**
 * The arithmetic of {@link GemmConvolution}. It works a window at a time, to stay in the cache. Element-wise steps run
 * on heap arrays, in loops that the JIT vectorises, which is many times faster than ND4J's element-wise operations.
 */
final class GemmConvolutionLayer extends BaseLayer<GemmConvolution> {
    private static final long serialVersionUID = 1L;

    /** With fewer rows in a window, a product spends its time rearranging the weights. */
    private static final int FEW_ROWS = 32;

    private static final int CACHED_ROWS = 512;

    private final Geometry shape;
    private final boolean first;

    /** The output of ReLU in the last training pass, by block. */
    private float[][] rectified = new float[0][];

    private float[] values = new float[0];
    private float[] other = new float[0];
    private float[] perRow = new float[0];

    GemmConvolutionLayer(NeuralNetConfiguration conf, DataType type, Geometry shape, boolean first) {
        super(conf, type);
        this.shape = shape;
        this.first = first;
    }

    @Override
    public INDArray activate(boolean training, LayerWorkspaceMgr memory) {
        assertInputSet(false);
        INDArray source = Natives.rowMajor(input);
        int rows = blockRows();
        int blocks = (int) (source.length() / shape.inputs() / rows);
        int size = rows * shape.outputs();
        long steps = (long) blocks * size / source.size(0) / shape.channels();
        INDArray result = memory.createUninitialized(
                ArrayType.ACTIVATIONS, DataType.FLOAT, new long[] {source.size(0), steps, shape.channels()}, 'c');
        Matrix x = Matrix.of(source, shape.inputs());
        Matrix y = Matrix.of(result, shape.outputs());
        Matrix w = weights(getParam(WEIGHT_KEY)).transpose();
        // Training keeps a whole block's ReLU output. Estimation has far longer windows, and takes them in pieces.
        boolean keeps = training && shape.finish() != Finish.LINEAR;
        int piece = training ? rows : Math.min(rows, CACHED_ROWS);
        reserve(piece * shape.outputs(), keeps ? blocks : 0);
        repeatBias(piece * shape.outputs());
        for (int block = 0; block < blocks; block++) {
            long start = (long) block * rows;
            for (int from = 0; from < rows; from += piece) {
                int to = Math.min(rows, from + piece);
                // The centre tap reaches every row, so it goes first and overwrites what the memory held.
                for (int turn = 0; turn < shape.kernel(); turn++) {
                    int tap = (shape.centre() + turn) % shape.kernel();
                    int shift = shape.shift(tap);
                    int row = Math.max(from, -shift);
                    int count = Math.min(to, rows - shift) - row;
                    if (count > 0) {
                        w.at(0, tap * shape.inputs());
                        Blas.gemm(
                                x.at(start + row + shift, 0),
                                w,
                                turn == 0 ? 0 : 1,
                                y.at(start + row, 0),
                                count,
                                shape.outputs(),
                                shape.inputs());
                    }
                }
                finish(
                        x.at(start + from, 0),
                        y.at(start + from, 0),
                        (to - from) * shape.outputs(),
                        keeps ? rectified[block] : values);
            }
        }
        return result;
    }

    private void finish(Matrix x, Matrix y, int size, float[] sums) {
        y.start().get(sums, 0, size);
        if (shape.finish() == Finish.LINEAR) {
            add(sums, perRow, size);
        } else {
            addAndRectify(sums, perRow, shape.finish().leak(), size);
        }
        if (shape.finish().isResidual()) {
            x.start().get(other, 0, size);
            add(other, sums, size);
            y.start().put(other, 0, size);
        } else {
            y.start().put(sums, 0, size);
        }
    }

    @Override
    public Pair<Gradient, INDArray> backpropGradient(INDArray epsilon, LayerWorkspaceMgr memory) {
        assertInputSet(true);
        INDArray source = Natives.rowMajor(input);
        INDArray errors = Natives.rowMajor(epsilon);
        int rows = blockRows();
        int size = rows * shape.outputs();
        INDArray scratch = memory.createUninitialized(ArrayType.BP_WORKING_MEM, DataType.FLOAT, new long[] {size}, 'c');
        INDArray below = memory.createUninitialized(ArrayType.ACTIVATION_GRAD, DataType.FLOAT, source.shape(), 'c');
        Matrix x = Matrix.of(source, shape.inputs());
        Matrix dy = Matrix.of(errors, shape.outputs());
        Matrix dz = Matrix.of(scratch, shape.outputs());
        Matrix dx = Matrix.of(below, shape.inputs());
        Matrix w = weights(getParam(WEIGHT_KEY));
        Matrix dw = weights(requireNonNull(gradientViews.get(WEIGHT_KEY)));
        dw.start().limit(getParam(WEIGHT_KEY).length()).zero();
        Arrays.fill(perRow, 0, size, 0);
        boolean residual = shape.finish().isResidual();
        for (int block = 0; block < source.length() / shape.inputs() / rows; block++) {
            long row = (long) block * rows;
            dy.at(row, 0).start().get(values, 0, size);
            if (residual) {
                dx.at(row, 0).start().put(values, 0, size);
            }
            if (shape.finish() != Finish.LINEAR) {
                keepWherePositive(values, rectified[block], shape.finish().leak(), size);
            }
            add(perRow, values, size);
            dz.at(0, 0).start().put(values, 0, size);
            for (int turn = 0; turn < shape.kernel(); turn++) {
                int tap = (shape.centre() + turn) % shape.kernel();
                int shift = shape.shift(tap);
                int count = rows - Math.abs(shift);
                if (count > 0) {
                    long read = row + Math.max(0, shift);
                    int column = tap * shape.inputs();
                    dz.at(Math.max(0, -shift), 0);
                    Blas.gemm(
                            dz.transpose(), x.at(read, 0), 1, dw.at(0, column), shape.outputs(), shape.inputs(), count);
                    if (!first) {
                        float keep = turn == 0 && !residual ? 0 : 1;
                        Blas.gemm(dz, w.at(0, column), keep, dx.at(read, 0), count, shape.inputs(), shape.outputs());
                    }
                }
            }
        }
        return new Pair<>(gradientWithBias(rows), below);
    }

    private Gradient gradientWithBias(int rows) {
        int outputs = shape.outputs();
        for (int left = rows; left > 1; left -= left / 2) {
            System.arraycopy(perRow, (left - left / 2) * outputs, other, 0, left / 2 * outputs);
            add(perRow, other, left / 2 * outputs);
        }
        Natives.pointer(requireNonNull(gradientViews.get(BIAS_KEY))).put(perRow, 0, outputs);
        Gradient result = new DefaultGradient();
        gradientViews.forEach(result::setGradientFor);
        return result;
    }

    private Matrix weights(INDArray array) {
        return Matrix.of(array, shape.kernel() * shape.inputs());
    }

    /** The rows of a window; or of all windows, if they are short and no tap reaches from one into the next. */
    private int blockRows() {
        long perWindow = input.length() / input.size(0);
        if (perWindow % shape.inputs() != 0) {
            throw new IllegalArgumentException(
                    Arrays.toString(input.shape()) + " has no whole rows of " + shape.inputs());
        }
        long rows = perWindow / shape.inputs();
        return Math.toIntExact(shape.kernel() == 1 && rows < FEW_ROWS ? rows * input.size(0) : rows);
    }

    private void reserve(int size, int blocksToKeep) {
        if (values.length < size) {
            values = new float[size];
            other = new float[size];
            perRow = new float[size];
        }
        if (blocksToKeep > 0 && (rectified.length < blocksToKeep || rectified[0].length < size)) {
            rectified = new float[blocksToKeep][size];
        }
    }

    private void repeatBias(int size) {
        Natives.pointer(getParam(BIAS_KEY)).get(perRow, 0, shape.outputs());
        for (int filled = shape.outputs(); filled < size; filled *= 2) {
            System.arraycopy(perRow, 0, perRow, filled, Math.min(filled, size - filled));
        }
    }

    private static void add(float[] sums, float[] terms, int size) {
        for (int i = 0; i < size; i++) {
            sums[i] += terms[i];
        }
    }

    private static void addAndRectify(float[] sums, float[] terms, float leak, int size) {
        float linear = (1 + leak) / 2;
        float folded = (1 - leak) / 2;
        for (int i = 0; i < size; i++) {
            float sum = sums[i] + terms[i];
            sums[i] = linear * sum + folded * Math.abs(sum);
        }
    }

    private static void keepWherePositive(float[] errors, float[] outputs, float leak, int size) {
        // A comparison would stop the loop from being vectorised.
        for (int i = 0; i < size; i++) {
            errors[i] *= Math.min(1f, leak + (outputs[i] + Math.abs(outputs[i])) * 5e29f);
        }
    }

    @Override
    public boolean isPretrainLayer() {
        return false;
    }
}
