package org.nilm.classifiers.internal.neural;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.nilm.classifiers.internal.neural.Network.Parameter;

/**
 * The layers of a U-shaped network, in the words in which a model file lists them. Each reads its level through an RMS
 * norm, and a convolution or an attention adds to it.
 *
 * <ul>
 *   <li>{@code project WIDTH} comes first, and maps the inputs to the finest level.
 *   <li>{@code fold STEPS WIDTH} starts a coarser level, with one step for that many.
 *   <li>{@code convolve DILATION} is a convolution of three taps, a ReLU and a linear map.
 *   <li>{@code attend HEADS} is self-attention over the whole window.
 *   <li>{@code unfold} ends the coarsest level, and adds it to the one before.
 *   <li>{@code expand WIDTH} is a linear map and a ReLU, for the outputs to be read from.
 * </ul>
 */
public final class LayerStack {
    enum Kind {
        PROJECT,
        FOLD,
        CONVOLVE,
        ATTEND,
        UNFOLD,
        EXPAND,
        OUTPUT
    }

    /** @param number its steps, dilation or heads */
    record Layer(Kind kind, int number, List<Parameter> matrices) {}

    private final List<Layer> layers = new ArrayList<>();
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<Integer> widths = new ArrayList<>();
    private final List<Integer> folds = new ArrayList<>();
    private final int inputs;
    private final int outputs;
    private int stride = 1;

    /** @throws UnsupportedOperationException for a layer that it cannot build */
    public LayerStack(List<String> words, int inputs, int outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
        for (String layer : words) {
            try {
                add(layer.split(" ", -1));
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw new UnsupportedOperationException("a layer '" + layer + "'", e);
            }
        }
        if (widths.size() != 1) {
            throw new IllegalStateException("its layers do not end on the level on which they begin");
        }
        layers.add(new Layer(Kind.OUTPUT, 0, List.of(parameter(Network.OUTPUT, outputs, widths.get(0)))));
    }

    private void add(String[] words) {
        int number = words.length > 1 ? Integer.parseInt(words[1]) : 1;
        if (number < 1 || words[0].equals("project") != layers.isEmpty()) {
            throw new IllegalArgumentException();
        }
        int width = layers.isEmpty() ? inputs : widths.get(widths.size() - 1);
        switch (words[0]) {
            case "project" -> add(Kind.PROJECT, 1, matrix("in", level(number), width));
            case "fold" -> {
                add(Kind.FOLD, number, matrix("in", level(Integer.parseInt(words[2])), number * width));
                folds.add(number);
                stride = Math.max(stride, folds.stream().reduce(1, Math::multiplyExact));
            }
            case "convolve" -> add(Kind.CONVOLVE, number, matrix("in", width, 3 * width), matrix("out", width, width));
            case "attend" -> {
                requireMultiple(width, 4 * number);
                add(
                        Kind.ATTEND,
                        number,
                        matrix("match", 2 * width, width),
                        matrix("value", width, width),
                        matrix("out", width, width));
            }
            case "unfold" -> {
                widths.remove(widths.size() - 1);
                int steps = folds.remove(folds.size() - 1);
                add(Kind.UNFOLD, steps, matrix("in", steps * widths.get(widths.size() - 1), width));
            }
            case "expand" -> {
                widths.remove(widths.size() - 1);
                add(Kind.EXPAND, 1, matrix("in", level(number), width));
            }
            default -> throw new IllegalArgumentException();
        }
    }

    private int level(int width) {
        requireMultiple(width, 4);
        widths.add(width);
        return width;
    }

    private static void requireMultiple(int width, int factor) {
        if (width < factor || width % factor != 0) {
            throw new IllegalArgumentException();
        }
    }

    private void add(Kind kind, int number, Parameter... matrices) {
        layers.add(new Layer(kind, number, List.of(matrices)));
    }

    private Parameter matrix(String role, int rows, int columns) {
        return parameter("layer" + layers.size() + "." + role, rows, columns);
    }

    private Parameter parameter(String name, int rows, int columns) {
        Parameter parameter = new Parameter(name, size(), rows, columns, false);
        parameters.add(parameter);
        return parameter;
    }

    /** Random weights, but zeros in the last map of each branch, so that the stack starts near the identity. */
    public NetworkWeights untrained(SplittableRandom random) {
        Map<String, float[]> arrays = new TreeMap<>();
        for (Parameter parameter : parameters) {
            float[] values = new float[parameter.size()];
            double limit = Math.sqrt(3.0 / parameter.columns());
            boolean last = parameter.name().endsWith(".out") || parameter.name().equals(Network.OUTPUT);
            for (int i = 0; i < values.length && !last; i++) {
                values[i] = (float) random.nextDouble(-limit, limit);
            }
            arrays.put(parameter.name(), values);
        }
        return new NetworkWeights(arrays);
    }

    /** The weights of a stack with fewer outputs, with zeros for the rest. */
    public NetworkWeights widened(NetworkWeights weights) {
        Map<String, float[]> arrays = new TreeMap<>(weights.arrays());
        arrays.put(Network.OUTPUT, Arrays.copyOf(weights.get(Network.OUTPUT), outputs * widths.get(0)));
        return new NetworkWeights(arrays);
    }

    /** The multiplications of one pass over a window, all of them in matrix products. */
    public long products(int window) {
        long products = 0;
        long steps = window;
        for (Layer layer : layers) {
            steps /= layer.kind == Kind.FOLD ? layer.number : 1;
            products +=
                    steps * layer.matrices.stream().mapToLong(Parameter::size).sum();
            products += layer.kind == Kind.ATTEND
                    ? steps * steps * layer.matrices.get(0).rows()
                    : 0;
            steps *= layer.kind == Kind.UNFOLD ? layer.number : 1;
        }
        return products;
    }

    /** A window's length is a multiple of this. */
    public int stride() {
        return stride;
    }

    public long size() {
        return parameters.stream().mapToLong(Parameter::size).sum();
    }

    int inputs() {
        return inputs;
    }

    List<Layer> layers() {
        return layers;
    }

    List<Parameter> parameters() {
        return parameters;
    }
}
