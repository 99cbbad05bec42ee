package org.nilm.classifiers.internal.neural;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bytedeco.javacpp.FloatPointer;

/** The memory of one thread's passes: a stack of native matrices, and a few arrays to compute in. All is used again. */
final class PassMemory implements AutoCloseable {
    private final List<FloatPointer> stack = new ArrayList<>();
    private final float[][] scratch = new float[3][0];
    private int used;

    /** A matrix with any content. */
    NativeRows take(int count, int width) {
        long size = (long) count * width;
        if (used == stack.size()) {
            stack.add(new FloatPointer(size));
        } else if (stack.get(used).capacity() < size) {
            stack.set(used, new FloatPointer(size)).close();
        }
        return NativeRows.of(stack.get(used++), 0, count, width);
    }

    NativeRows like(NativeRows other) {
        return take(other.count(), other.width());
    }

    NativeRows filled(int count, int width, float value) {
        float[] values = array(0, count * width);
        Arrays.fill(values, 0, count * width, value);
        return take(count, width).write(values);
    }

    int mark() {
        return used;
    }

    /** Gives back all matrices that were taken since a mark. */
    void release(int mark) {
        used = mark;
    }

    /** A copy of a matrix in one of the arrays, which may be longer. */
    float[] copy(int which, NativeRows rows) {
        return rows.read(array(which, rows.size()));
    }

    private float[] array(int which, int size) {
        if (scratch[which].length < size) {
            scratch[which] = new float[size];
        }
        return scratch[which];
    }

    @Override
    public void close() {
        stack.forEach(FloatPointer::close);
    }
}
