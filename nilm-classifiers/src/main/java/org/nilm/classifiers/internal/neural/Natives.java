package org.nilm.classifiers.internal.neural;

import static org.nilm.classifiers.internal.neural.Blas.preset;

import java.util.Arrays;
import org.bytedeco.javacpp.FloatPointer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.shape.Shape;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.nativeblas.NativeOpsHolder;

/**
 * Starts ND4J, and moves floats between its arrays and the heap.
 *
 * <p>Native code runs on one thread, also in a program that uses nilm as a library. This setting of ND4J and OpenBLAS
 * holds for the whole process.
 */
final class Natives {
    static {
        preset("org.nd4j.log.initialization", "false");
        preset("slf4j.internal.verbosity", "ERROR");
        preset("org.slf4j.simpleLogger.log.org.nd4j", "error");
        preset("org.slf4j.simpleLogger.log.org.deeplearning4j", "error");
        Nd4j.getEnvironment().setMaxMasterThreads(1);

        Nd4j.factory().blas().setMaxThreads(1);
    }

    private Natives() {}

    /** Comes before any other use of ND4J on a thread, since OpenMP keeps its thread count by thread. */
    static void start() {
        NativeOpsHolder.getInstance().getDeviceNativeOps().setOmpNumThreads(1);
    }

    /** A pointer of the caller's own, whose position it may move. The array has to be dense. */
    static FloatPointer pointer(INDArray array) {
        if (array.dataType() != DataType.FLOAT) {
            throw new IllegalArgumentException("Expected 32-bit floats, not " + array.dataType());
        }
        return new FloatPointer(array.data().addressPointer());
    }

    /** The array itself if its last index runs fastest without holes, or else such a copy. */
    static INDArray rowMajor(INDArray array) {
        return array.ordering() == 'c' && Shape.hasDefaultStridesForShape(array) ? array : array.dup('c');
    }

    static float[] read(INDArray array) {
        float[] values = new float[Math.toIntExact(array.length())];
        pointer(rowMajor(array)).get(values);
        return values;
    }

    /** A new array. Closing it frees its memory at once, which the garbage collector would do too late. */
    static INDArray array(float[] values, long... shape) {
        INDArray array = Nd4j.createUninitialized(DataType.FLOAT, shape, 'c');
        if (array.length() != values.length) {
            throw new IllegalArgumentException(values.length + " values do not fit " + Arrays.toString(shape));
        }
        pointer(array).put(values);
        return array;
    }

    /** Rows in native memory, {@code stride} floats apart. */
    record Matrix(FloatPointer start, int stride, boolean transposed) {
        static Matrix of(INDArray array, int stride) {
            return new Matrix(pointer(array), stride, false);
        }

        /** Moves this matrix's corner to a row and column of the whole array. */
        Matrix at(long row, int column) {
            start.position(row * stride + column);
            return this;
        }

        /** This whole matrix, holding the values that begin at an index. */
        Matrix filled(float[] values, int from) {
            start.position(0).put(values, from, (int) start.capacity());
            return this;
        }

        /** The same memory, with a corner of its own. */
        Matrix view() {
            return new Matrix(new FloatPointer(start), stride, transposed);
        }

        Matrix transpose() {
            return new Matrix(start, stride, !transposed);
        }
    }
}
