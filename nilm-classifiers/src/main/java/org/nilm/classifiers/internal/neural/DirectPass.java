package org.nilm.classifiers.internal.neural;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.nilm.classifiers.internal.neural.GemmConvolution.Finish;

/**
 * A trained network's forward pass on plain arrays, which computes each layer as it is stacked. Starting Deeplearning4j
 * takes longer than this does for a month of data.
 */
public final class DirectPass implements Layers {
    /** The rows of one product, which with their taps stay in the cache. */
    private static final int BLOCK_ROWS = 256;

    private final NetworkWeights weights;
    private final Map<String, float[]> kept = new HashMap<>();
    private float[] values;
    private int channels;
    private int layers;

    private DirectPass(NetworkWeights weights, float[] values, int channels) {
        this.weights = weights;
        this.values = values;
        this.channels = channels;
    }

    /** What a {@link Network} with that body and these weights gives, by window, then by time, then by output. */
    public static float[] outputs(
            Consumer<Layers> body, NetworkWeights weights, int windows, float[] inputs, int channels) {
        int hidden = weights.get(Network.HIDDEN + ".b").length;
        int outputs = weights.get(Network.OUTPUT + ".b").length;
        int size = inputs.length / windows;
        float[] all = new float[inputs.length / channels * outputs];
        for (int window = 0; window < windows; window++) {
            DirectPass pass =
                    new DirectPass(weights, Arrays.copyOfRange(inputs, window * size, (window + 1) * size), channels);
            body.accept(pass);
            pass.apply(Network.HIDDEN, 1, 1, hidden, Finish.RELU);
            pass.apply(Network.OUTPUT, 1, 1, outputs, Finish.LINEAR);
            System.arraycopy(pass.values, 0, all, window * pass.values.length, pass.values.length);
        }
        return all;
    }

    @Override
    public String last() {
        String name = String.valueOf(layers);
        kept.put(name, values);
        return name;
    }

    @Override
    public void convolve(int kernel, int outputs) {
        apply(GraphLayers.CONVOLUTION + layers++, kernel, 1, outputs, Finish.RELU);
    }

    @Override
    public void leakyResidual(int dilation) {
        float[] before = values;
        apply(GraphLayers.RESIDUAL + layers++, 3, dilation, channels, Finish.LEAKY_RESIDUAL);
        add(before);
    }

    @Override
    public void down(int factor, int outputs) {
        channels *= factor;
        apply(GraphLayers.DOWN + layers++, 1, 1, outputs, Finish.LINEAR);
    }

    @Override
    public void up(int factor, String earlier, int outputs) {
        apply(GraphLayers.UP + layers++, 1, 1, factor * outputs, Finish.LINEAR);
        channels = outputs;
        add(requireNonNull(kept.get(earlier)));
        // In a graph the sum is a layer too.
        layers++;
    }

    private void add(float[] terms) {
        float[] sums = values;
        for (int i = 0; i < sums.length; i++) {
            sums[i] += terms[i];
        }
    }

    private void apply(String name, int kernel, int dilation, int outputs, Finish finish) {
        float[] matrix = weights.get(name + ".W");
        float[] bias = weights.get(name + ".b");
        // The native product would read past the end of a damaged file's array.
        if (matrix.length != kernel * channels * outputs || bias.length != outputs) {
            throw new IllegalStateException("the weights '" + name + "' do not fit the network");
        }
        int rows = values.length / channels;
        float[] result = new float[rows * outputs];
        float[] taps = new float[BLOCK_ROWS * kernel * channels];
        float[] sums = new float[BLOCK_ROWS * outputs];
        for (int from = 0; from < rows; from += BLOCK_ROWS) {
            int count = Math.min(BLOCK_ROWS, rows - from);
            for (int row = 0; row < count; row++) {
                gather(from + row, kernel, dilation, taps, row * kernel * channels);
                System.arraycopy(bias, 0, sums, row * outputs, outputs);
            }
            Blas.addProduct(taps, matrix, sums, count, kernel * channels, outputs);
            if (finish != Finish.LINEAR) {
                rectify(sums, finish.leak());
            }
            System.arraycopy(sums, 0, result, from * outputs, count * outputs);
        }
        values = result;
        channels = outputs;
    }

    /** Lays the rows that one output reads side by side, with zeros beyond the window's ends. */
    private void gather(int row, int kernel, int dilation, float[] taps, int at) {
        for (int tap = 0; tap < kernel; tap++) {
            int source = (row + (tap - (kernel - 1) / 2) * dilation) * channels;
            int start = at + tap * channels;
            if (source >= 0 && source < values.length) {
                System.arraycopy(values, source, taps, start, channels);
            } else {
                Arrays.fill(taps, start, start + channels, 0);
            }
        }
    }

    private static void rectify(float[] sums, float leak) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] = (1 + leak) / 2 * sums[i] + (1 - leak) / 2 * Math.abs(sums[i]);
        }
    }
}
