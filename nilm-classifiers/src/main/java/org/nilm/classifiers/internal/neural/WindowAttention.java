package org.nilm.classifiers.internal.neural;

import java.util.ArrayList;
import java.util.List;

/**
 * Attention of every step to every other, without positions. Queries and keys are normalised, which bounds the scores,
 * so the softmax needs no search for its greatest.
 */
final class WindowAttention {
    /** The score of a key that points the way of the query. */
    private static final float GREATEST_SCORE = 10;

    /** One head's weights, which are not yet divided by their sums, and its result, which is. */
    private record Head(NativeRows weights, float[] inverseSums, NativeRows mixed) {}

    private final PassMemory space;
    private final RmsNorm queriesAndKeys;
    private final NativeRows values;
    private final int steps;
    private final int width;
    private final List<Head> heads = new ArrayList<>();

    /** @param projected by step, the queries of all heads and then their keys */
    WindowAttention(NativeRows projected, NativeRows values, int headCount, PassMemory space) {
        this.space = space;
        this.values = values;
        steps = values.count();
        width = values.width() / headCount;
        queriesAndKeys = RmsNorm.of(projected.reshaped(width), space);
        NativeRows ones = space.filled(steps, 1, 1);
        NativeRows sums = space.take(steps, 1);
        for (int head = 0; head < headCount; head++) {
            NativeRows weights = space.take(steps, steps)
                    .setProduct(query(normal(), head), key(normal(), head).transpose());
            weights.write(exponentials(space.copy(0, weights), weights.size(), GREATEST_SCORE / width));
            float[] inverseSums = sums.setProduct(weights, ones).read(new float[steps]);
            for (int step = 0; step < steps; step++) {
                inverseSums[step] = 1 / inverseSums[step];
            }
            NativeRows mixed = space.take(steps, width).setProduct(weights, query(values, head));
            heads.add(new Head(weights, inverseSums, mixed.write(scaled(space.copy(0, mixed), inverseSums))));
        }
    }

    NativeRows mixed(int head) {
        return heads.get(head).mixed();
    }

    /** Sets one head's part of the gradients of the values and of the normal queries and keys. */
    void backward(int index, NativeRows mixedGradient, NativeRows normalGradient, NativeRows valueGradient) {
        int mark = space.mark();
        Head head = heads.get(index);
        float[] given = scaled(space.copy(1, mixedGradient), head.inverseSums());
        float[] mixed = space.copy(0, head.mixed());
        float[] shared = new float[steps];
        for (int step = 0; step < steps; step++) {
            shared[step] = -RmsNorm.dot(given, mixed, step * width, width);
        }
        mixedGradient.write(given);
        query(valueGradient, index).setProduct(head.weights().transpose(), mixedGradient);
        NativeRows scores = space.take(steps, steps)
                .setProduct(mixedGradient, query(values, index).transpose())
                .addProduct(space.take(steps, 1).write(shared), space.filled(1, steps, 1));
        scores.write(multiplied(
                space.copy(0, scores), space.copy(1, head.weights()), scores.size(), GREATEST_SCORE / width));
        query(normalGradient, index).setProduct(scores, key(normal(), index));
        key(normalGradient, index).setProduct(scores.transpose(), query(normal(), index));
        space.release(mark);
    }

    /** The gradient of the queries and keys as they were given. */
    NativeRows projectedGradient(NativeRows normalGradient) {
        NativeRows gradient = space.like(normalGradient).clear();
        queriesAndKeys.backward(normalGradient, gradient, space);
        return gradient;
    }

    private NativeRows normal() {
        return queriesAndKeys.normal().reshaped(2 * values.width());
    }

    private NativeRows query(NativeRows all, int head) {
        return all.columns(head * width, width);
    }

    private NativeRows key(NativeRows all, int head) {
        return all.columns(values.width() + head * width, width);
    }

    private float[] scaled(float[] rows, float[] factors) {
        for (int step = 0; step < steps; step++) {
            RmsNorm.scale(rows, step * width, width, factors[step]);
        }
        return rows;
    }

    private static float[] exponentials(float[] products, int size, float sharpness) {
        for (int i = 0; i < size; i++) {
            products[i] = GREATEST_SCORE - sharpness * products[i];
        }
        Exponentials.decay(products, size);
        return products;
    }

    private static float[] multiplied(float[] values, float[] factors, int size, float constant) {
        for (int i = 0; i < size; i++) {
            values[i] *= constant * factors[i];
        }
        return values;
    }
}
