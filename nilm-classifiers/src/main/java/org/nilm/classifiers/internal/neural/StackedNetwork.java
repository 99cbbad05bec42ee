package org.nilm.classifiers.internal.neural;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bytedeco.javacpp.FloatPointer;
import org.nilm.classifiers.internal.neural.LayerStack.Kind;
import org.nilm.classifiers.internal.neural.LayerStack.Layer;
import org.nilm.classifiers.internal.neural.Network.Parameter;

/**
 * Runs a {@link LayerStack} on one window at a time, forward and backward, on OpenBLAS alone. A window's matrices fit
 * the cache, and nothing has to start but the library. One thread at a time may use it.
 */
public final class StackedNetwork extends Parameterised implements AutoCloseable {
    /** The steps of one resolution. Layers add to them in place, and going backward they add to the gradient. */
    private record Level(NativeRows values, NativeRows gradient) {}

    private final LayerStack stack;
    private final FloatPointer weights;
    private final FloatPointer gradients;
    private final PassMemory space = new PassMemory();
    private final Deque<Level> levels = new ArrayDeque<>();
    private final Deque<Runnable> backward = new ArrayDeque<>();
    private boolean learning;

    public StackedNetwork(LayerStack stack, NetworkWeights start) {
        Blas.start();
        this.stack = stack;
        weights = new FloatPointer(stack.size());
        gradients = new FloatPointer(stack.size());
        set(start);
    }

    /** The outputs by step, for inputs by step. */
    public float[] outputs(float[] inputs) {
        learning = false;
        NativeRows outputs = forward(inputs).values();
        return outputs.read(new float[outputs.size()]);
    }

    public void clearGradient() {
        NativeRows.of(gradients, 0, 1, (int) stack.size()).clear();
    }

    /** Adds a window's part to the gradient. The function turns its outputs into the loss's derivatives by them. */
    public void backpropagate(float[] inputs, UnaryOperator<float[]> derivatives) {
        learning = true;
        Level outputs = forward(inputs);
        outputs.gradient()
                .write(derivatives.apply(
                        outputs.values().read(new float[outputs.values().size()])));
        while (!backward.isEmpty()) {
            int mark = space.mark();
            backward.pop().run();
            space.release(mark);
        }
    }

    private Level forward(float[] inputs) {
        space.release(0);
        levels.clear();
        NativeRows given =
                space.take(inputs.length / stack.inputs(), stack.inputs()).write(inputs);
        Parameter projection = stack.layers().get(0).matrices().get(0);
        Level first = newLevel(given, projection);
        later(() -> gradientOf(projection).addProduct(first.gradient().transpose(), given));
        for (Layer layer : stack.layers().subList(1, stack.layers().size())) {
            int mark = space.mark();
            Level level = levels.getFirst();
            RmsNorm norm = RmsNorm.of(level.values(), space);
            UnaryOperator<NativeRows> normalGradient = switch (layer.kind()) {
                case CONVOLVE -> convolve(layer, norm.normal(), level);
                case ATTEND -> attend(layer, norm.normal(), level);
                case UNFOLD -> unfold(layer, norm.normal());
                case EXPAND -> expand(layer, norm.normal());
                case PROJECT, FOLD, OUTPUT -> fold(layer, norm.normal());
            };
            later(() -> norm.backward(normalGradient.apply(space.like(level.values())), level.gradient(), space));
            if (!learning && (layer.kind() == Kind.CONVOLVE || layer.kind() == Kind.ATTEND)) {
                space.release(mark);
            }
        }
        return levels.getFirst();
    }

    private void later(Runnable step) {
        if (learning) {
            backward.push(step);
        }
    }

    private Level newLevel(NativeRows source, Parameter matrix) {
        NativeRows values = space.take(source.count(), matrix.rows())
                .setProduct(source, weightsOf(matrix).transpose());
        levels.push(new Level(values, learning ? space.like(values).clear() : values));
        return levels.getFirst();
    }

    // Each kind of layer runs forward, and returns its way back: that fills a matrix with its input's gradient.

    /** Row-major steps lie one after the other, so folding them is only another reading of the same memory. */
    private UnaryOperator<NativeRows> fold(Layer layer, NativeRows normal) {
        Parameter matrix = layer.matrices().get(0);
        NativeRows folded = normal.reshaped(matrix.columns());
        Level next = newLevel(folded, matrix);
        return gradient -> linearBackward(matrix, folded, next.gradient(), gradient.reshaped(matrix.columns()));
    }

    private UnaryOperator<NativeRows> expand(Layer layer, NativeRows normal) {
        levels.pop();
        UnaryOperator<NativeRows> linear = fold(layer, normal);
        NativeRows values = levels.getFirst().values();
        NativeRows errors = levels.getFirst().gradient();
        values.write(rectified(space.copy(0, values), values.size()));
        return gradient -> {
            errors.write(wherePositive(space.copy(0, errors), space.copy(1, values), values.size()));
            return linear.apply(gradient);
        };
    }

    private UnaryOperator<NativeRows> unfold(Layer layer, NativeRows normal) {
        Parameter matrix = layer.matrices().get(0);
        levels.pop();
        Level finer = levels.getFirst();
        finer.values()
                .reshaped(matrix.rows())
                .addProduct(normal, weightsOf(matrix).transpose());
        return gradient -> linearBackward(matrix, normal, finer.gradient().reshaped(matrix.rows()), gradient);
    }

    private UnaryOperator<NativeRows> convolve(Layer layer, NativeRows normal, Level level) {
        Parameter in = layer.matrices().get(0);
        Parameter out = layer.matrices().get(1);
        int width = normal.width();
        int shift = layer.number();
        int overlap = normal.count() - shift;
        NativeRows taps = weightsOf(in);
        NativeRows hidden =
                space.like(normal).setProduct(normal, taps.columns(width, width).transpose());
        for (int side = 0; side < 2 && overlap > 0; side++) {
            hidden.rows((1 - side) * shift, overlap)
                    .addProduct(
                            normal.rows(side * shift, overlap),
                            taps.columns(2 * side * width, width).transpose());
        }
        hidden.write(rectified(space.copy(0, hidden), hidden.size()));
        level.values().addProduct(hidden, weightsOf(out).transpose());
        return gradient -> {
            NativeRows errors = linearBackward(out, hidden, level.gradient(), space.like(hidden));
            errors.write(wherePositive(space.copy(0, errors), space.copy(1, hidden), hidden.size()));
            gradientOf(in).columns(width, width).addProduct(errors.transpose(), normal);
            gradient.setProduct(errors, taps.columns(width, width));
            for (int side = 0; side < 2 && overlap > 0; side++) {
                NativeRows part = errors.rows((1 - side) * shift, overlap);
                gradientOf(in)
                        .columns(2 * side * width, width)
                        .addProduct(part.transpose(), normal.rows(side * shift, overlap));
                gradient.rows(side * shift, overlap).addProduct(part, taps.columns(2 * side * width, width));
            }
            return gradient;
        };
    }

    private UnaryOperator<NativeRows> attend(Layer layer, NativeRows normal, Level level) {
        Parameter match = layer.matrices().get(0);
        Parameter value = layer.matrices().get(1);
        Parameter out = layer.matrices().get(2);
        int heads = layer.number();
        int width = normal.width() / heads;
        NativeRows projected = space.take(normal.count(), match.rows())
                .setProduct(normal, weightsOf(match).transpose());
        NativeRows values =
                space.like(normal).setProduct(normal, weightsOf(value).transpose());
        WindowAttention attention = new WindowAttention(projected, values, heads, space);
        for (int head = 0; head < heads; head++) {
            level.values()
                    .addProduct(
                            attention.mixed(head),
                            weightsOf(out).columns(head * width, width).transpose());
        }
        return gradient -> {
            NativeRows normalGradient = space.like(projected);
            NativeRows valueGradient = space.like(values);
            NativeRows mixedGradient = space.take(normal.count(), width);
            for (int head = 0; head < heads; head++) {
                gradientOf(out)
                        .columns(head * width, width)
                        .addProduct(level.gradient().transpose(), attention.mixed(head));
                mixedGradient.setProduct(level.gradient(), weightsOf(out).columns(head * width, width));
                attention.backward(head, mixedGradient, normalGradient, valueGradient);
            }
            linearBackward(match, normal, attention.projectedGradient(normalGradient), gradient);
            gradientOf(value).addProduct(valueGradient.transpose(), normal);
            return gradient.addProduct(valueGradient, weightsOf(value));
        };
    }

    private NativeRows linearBackward(
            Parameter matrix, NativeRows input, NativeRows outputGradient, NativeRows inputGradient) {
        gradientOf(matrix).addProduct(outputGradient.transpose(), input);
        return inputGradient.setProduct(outputGradient, weightsOf(matrix));
    }

    private static float[] rectified(float[] values, int size) {
        for (int i = 0; i < size; i++) {
            values[i] = Math.max(0, values[i]);
        }
        return values;
    }

    /** Without a branch, so that the JIT vectorises it. The activations are not negative. */
    private static float[] wherePositive(float[] errors, float[] activations, int size) {
        for (int i = 0; i < size; i++) {
            errors[i] *= Math.min(1, activations[i] * 1e30f);
        }
        return errors;
    }

    private NativeRows weightsOf(Parameter matrix) {
        return NativeRows.of(weights, matrix.offset(), matrix.rows(), matrix.columns());
    }

    private NativeRows gradientOf(Parameter matrix) {
        return NativeRows.of(gradients, matrix.offset(), matrix.rows(), matrix.columns());
    }

    @Override
    public List<Parameter> parameters() {
        return stack.parameters();
    }

    @Override
    FloatPointer values(Parameter parameter) {
        return new FloatPointer(weights).position(parameter.offset());
    }

    @Override
    FloatPointer gradient(Parameter parameter) {
        return new FloatPointer(gradients).position(parameter.offset());
    }

    @Override
    public void close() {
        space.close();
        weights.close();
        gradients.close();
    }
}
