package org.nilm.classifiers.internal.neural;

import java.util.List;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.PointerScope;
import org.nilm.classifiers.internal.neural.Natives.Matrix;

/**
 * Scaled dot-product attention in several heads (Vaswani et al. 2017), without biases, in which no step attends to
 * itself. In training, dropout falls on the attention's weights.
 */
public final class SelfAttention implements Operation {
    private final int channels;
    private final int heads;
    private final Dropout dropout;
    private int steps;
    private float[] inputs = new float[0];

    /** By window and head: the attention from each step to each other, and its factors of dropout. */
    private float[][] shares = new float[0][];

    private float[][] factors = new float[0][];

    /** By window: queries, keys and values side by side, and the heads' results. */
    private float[][] projections = new float[0][];

    private float[][] mixtures = new float[0][];

    public SelfAttention(int channels, int heads, Dropout dropout) {
        this.channels = channels;
        this.heads = heads;
        this.dropout = dropout;
    }

    @Override
    public List<Weights> weights() {
        double glorot = Math.sqrt(3.0 / channels);
        return List.of(
                new Weights("in", 3 * channels * channels, random -> random.nextDouble(-glorot, glorot)),
                new Weights("out", channels * channels, random -> random.nextDouble(-glorot, glorot)));
    }

    @Override
    public Tensor forward(Tensor input, float[][] weights, boolean training) {
        steps = input.steps();
        inputs = input.values();
        int size = steps * channels;
        int width = channels / heads;
        if (training && (mixtures.length != input.windows() || mixtures[0].length != size)) {
            shares = new float[input.windows() * heads][steps * steps];
            factors = new float[shares.length][steps * steps];
            projections = new float[input.windows()][3 * size];
            mixtures = new float[input.windows()][size];
        }
        float[] outputs = new float[inputs.length];
        float[] square = new float[steps * steps];
        try (PointerScope scope = new PointerScope()) {
            Matrix in = matrix(scope, 3 * channels, channels).filled(weights[0], 0);
            Matrix out = matrix(scope, channels, channels).filled(weights[1], 0);
            Matrix x = matrix(scope, steps, channels);
            Matrix projected = matrix(scope, steps, 3 * channels);
            Matrix mixed = matrix(scope, steps, channels);
            Matrix attention = matrix(scope, steps, steps);
            Matrix keys = projected.view().transpose();
            for (int window = 0; window < input.windows(); window++) {
                Blas.gemm(
                        x.filled(inputs, window * size),
                        in.transpose(),
                        0,
                        projected.at(0, 0),
                        steps,
                        3 * channels,
                        channels);
                for (int head = 0; head < heads; head++) {
                    int column = head * width;
                    Blas.gemm(
                            projected.at(0, column), keys.at(0, channels + column), 0, attention, steps, steps, width);
                    attention.start().get(square);
                    softmax(square);
                    if (training) {
                        int own = window * heads + head;
                        System.arraycopy(square, 0, shares[own], 0, square.length);
                        dropout.draw(factors[own]);
                        multiply(square, factors[own], square);
                    }
                    Blas.gemm(
                            attention.filled(square, 0),
                            projected.at(0, 2 * channels + column),
                            0,
                            mixed.at(0, column),
                            steps,
                            width,
                            steps);
                }
                Blas.gemm(mixed.at(0, 0), out.transpose(), 0, x, steps, channels, channels);
                x.start().get(outputs, window * size, size);
                if (training) {
                    projected.at(0, 0).start().get(projections[window]);
                    mixed.start().get(mixtures[window]);
                }
            }
        }
        return input.with(outputs);
    }

    private void softmax(float[] scores) {
        float scale = scale();
        for (int row = 0; row < steps; row++) {
            int at = row * steps;
            scores[at + row] = -Float.MAX_VALUE;
            float most = scores[at];
            for (int i = at; i < at + steps; i++) {
                most = scores[i] > most ? scores[i] : most;
            }
            for (int i = at; i < at + steps; i++) {
                scores[i] = scale * (most - scores[i]);
            }
        }
        Exponentials.decay(scores, scores.length);
        for (int at = 0; at < scores.length; at += steps) {
            float sum = 0;
            for (int i = at; i < at + steps; i++) {
                sum += scores[i];
            }
            float share = 1 / sum;
            for (int i = at; i < at + steps; i++) {
                scores[i] *= share;
            }
        }
    }

    @Override
    public float[] backward(float[] errors, float[][] weights, float[][] gradients) {
        int size = steps * channels;
        int width = channels / heads;
        float[] square = new float[steps * steps];
        try (PointerScope scope = new PointerScope()) {
            Matrix in = matrix(scope, 3 * channels, channels).filled(weights[0], 0);
            Matrix out = matrix(scope, channels, channels).filled(weights[1], 0);
            Matrix dIn = matrix(scope, 3 * channels, channels).filled(gradients[0], 0);
            Matrix dOut = matrix(scope, channels, channels).filled(gradients[1], 0);
            Matrix x = matrix(scope, steps, channels);
            Matrix dy = matrix(scope, steps, channels);
            Matrix dMixed = matrix(scope, steps, channels);
            Matrix projected = matrix(scope, steps, 3 * channels);
            Matrix dProjected = matrix(scope, steps, 3 * channels);
            Matrix attention = matrix(scope, steps, steps);
            for (int window = 0; window < mixtures.length; window++) {
                projected.filled(projections[window], 0);
                dy.filled(errors, window * size);
                Blas.gemm(dy.transpose(), x.filled(mixtures[window], 0), 1, dOut, channels, channels, steps);
                Blas.gemm(dy, out, 0, dMixed.at(0, 0), steps, channels, channels);
                for (int head = 0; head < heads; head++) {
                    int own = window * heads + head;
                    int query = head * width;
                    int key = channels + query;
                    int value = 2 * channels + query;
                    multiply(shares[own], factors[own], square);
                    Blas.gemm(
                            attention.filled(square, 0).transpose(),
                            dMixed.at(0, query),
                            0,
                            dProjected.at(0, value),
                            steps,
                            width,
                            steps);
                    Blas.gemm(dMixed, projected.at(0, value).transpose(), 0, attention, steps, steps, width);
                    attention.start().get(square);
                    multiply(square, factors[own], square);
                    throughSoftmax(square, shares[own]);
                    Blas.gemm(
                            attention.filled(square, 0),
                            projected.at(0, key),
                            0,
                            dProjected.at(0, query),
                            steps,
                            width,
                            steps);
                    Blas.gemm(
                            attention.transpose(),
                            projected.at(0, query),
                            0,
                            dProjected.at(0, key),
                            steps,
                            width,
                            steps);
                }
                Blas.gemm(
                        dProjected.at(0, 0).transpose(),
                        x.filled(inputs, window * size),
                        1,
                        dIn,
                        3 * channels,
                        channels,
                        steps);
                Blas.gemm(dProjected, in, 0, x, steps, channels, 3 * channels);
                x.start().get(errors, window * size, size);
            }
            dIn.start().get(gradients[0]);
            dOut.start().get(gradients[1]);
        }
        return errors;
    }

    private void throughSoftmax(float[] errors, float[] outputs) {
        float scale = scale();
        for (int at = 0; at < errors.length; at += steps) {
            float mean = 0;
            for (int i = at; i < at + steps; i++) {
                mean += errors[i] * outputs[i];
            }
            for (int i = at; i < at + steps; i++) {
                errors[i] = scale * outputs[i] * (errors[i] - mean);
            }
        }
    }

    private float scale() {
        return (float) Math.sqrt((double) heads / channels);
    }

    private static void multiply(float[] values, float[] others, float[] products) {
        for (int i = 0; i < products.length; i++) {
            products[i] = values[i] * others[i];
        }
    }

    /** Native memory that lasts as long as the scope, which takes in every pointer made while it is open. */
    private static Matrix matrix(PointerScope scope, int rows, int columns) {
        FloatPointer memory = new FloatPointer((long) rows * columns);
        scope.attach(memory);
        return new Matrix(memory, columns, false);
    }
}
