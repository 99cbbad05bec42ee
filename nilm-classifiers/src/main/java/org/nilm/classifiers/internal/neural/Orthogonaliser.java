package org.nilm.classifiers.internal.neural;

import java.util.Arrays;
import org.bytedeco.javacpp.FloatPointer;
import org.nilm.classifiers.internal.neural.Natives.Matrix;

/** Moves a matrix's singular values towards 1 by Muon's quintic Newton-Schulz iteration. It keeps scratch memory. */
final class Orthogonaliser {
    private static final int ITERATIONS = 4;
    private static final float LINEAR = 3.4445f;
    private static final float CUBIC = -4.7750f;
    private static final float QUINTIC = 2.0315f;

    private final FloatPointer[] scratch = new FloatPointer[4];
    private float[] square = new float[0];

    void apply(float[] values, int rows, int columns) {
        if (square.length < values.length) {
            square = new float[values.length];
            Arrays.setAll(scratch, unused -> new FloatPointer((long) values.length));
        }
        normalise(values);
        int side = Math.min(rows, columns);
        Matrix x = new Matrix(scratch[0].put(values), columns, false);
        Matrix next = new Matrix(scratch[1], columns, false);
        Matrix gram = new Matrix(scratch[2], side, false);
        Matrix polynomial = new Matrix(scratch[3], side, false);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            if (rows <= columns) {
                Blas.gemm(x, x.transpose(), 0, gram, side, side, columns);
            } else {
                Blas.gemm(x.transpose(), x, 0, gram, side, side, rows);
            }
            FloatPointer.memcpy(polynomial.start(), gram.start(), (long) side * side * Float.BYTES);
            Blas.gemm(gram, gram, CUBIC / QUINTIC, polynomial, side, side, side);
            finishPolynomial(polynomial.start(), side);
            if (rows <= columns) {
                Blas.gemm(polynomial, x, 0, next, rows, columns, side);
            } else {
                Blas.gemm(x, polynomial, 0, next, rows, columns, side);
            }
            Matrix previous = x;
            x = next;
            next = previous;
        }
        x.start().get(values);
    }

    private void finishPolynomial(FloatPointer matrix, int side) {
        matrix.get(square, 0, side * side);
        for (int i = 0; i < side * side; i++) {
            square[i] *= QUINTIC;
        }
        for (int i = 0; i < side; i++) {
            square[i * side + i] += LINEAR;
        }
        matrix.put(square, 0, side * side);
    }

    private static void normalise(float[] values) {
        double sum = 1e-20;
        for (float value : values) {
            sum += (double) value * value;
        }
        float scale = (float) (1 / Math.sqrt(sum));
        for (int i = 0; i < values.length; i++) {
            values[i] *= scale;
        }
    }
}
