package org.nilm.classifiers.internal.neural;

import org.bytedeco.javacpp.FloatPointer;
import org.nilm.classifiers.internal.neural.Natives.Matrix;

/** A row-major matrix in native memory, or a block of one. Products run on it in place; other arithmetic on a copy. */
record NativeRows(FloatPointer memory, long offset, int count, int width, int stride, boolean transposed) {
    static NativeRows of(FloatPointer memory, long offset, int count, int width) {
        return new NativeRows(memory, offset, count, width, width, false);
    }

    int size() {
        return count * width;
    }

    /** The same values in rows of another width. The matrix has to be dense. */
    NativeRows reshaped(int newWidth) {
        return of(memory, offset, size() / newWidth, newWidth);
    }

    NativeRows rows(int from, int length) {
        return new NativeRows(memory, offset + (long) from * stride, length, width, stride, false);
    }

    NativeRows columns(int from, int length) {
        return new NativeRows(memory, offset + from, count, length, stride, false);
    }

    NativeRows transpose() {
        return new NativeRows(memory, offset, width, count, stride, !transposed);
    }

    NativeRows setProduct(NativeRows left, NativeRows right) {
        return product(left, right, 0);
    }

    NativeRows addProduct(NativeRows left, NativeRows right) {
        return product(left, right, 1);
    }

    private NativeRows product(NativeRows left, NativeRows right, float keep) {
        Blas.gemm(left.matrix(), right.matrix(), keep, matrix(), count, width, left.width);
        return this;
    }

    private Matrix matrix() {
        return new Matrix(new FloatPointer(memory).position(offset), stride, transposed);
    }

    /** Copies a dense matrix to the start of an array, and returns that. */
    float[] read(float[] values) {
        memory.position(offset).get(values, 0, size());
        return values;
    }

    NativeRows write(float[] values) {
        memory.position(offset).put(values, 0, size());
        return this;
    }

    NativeRows clear() {
        FloatPointer.memset(memory.position(offset), 0, (long) size() * Float.BYTES);
        return this;
    }
}
