package org.nilm.classifiers.internal.neural;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration.GraphBuilder;
import org.deeplearning4j.nn.conf.RNNFormat;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.GraphVertex;
import org.deeplearning4j.nn.conf.graph.MergeVertex;
import org.deeplearning4j.nn.conf.layers.LSTM;
import org.deeplearning4j.nn.conf.layers.recurrent.Bidirectional;
import org.deeplearning4j.nn.weights.WeightInit;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.activations.Activation;
import org.nilm.classifiers.internal.neural.GemmConvolution.Finish;
import org.nilm.classifiers.internal.neural.GemmConvolution.Geometry;

/** Stacks layers in a Deeplearning4j graph. */
public final class GraphLayers implements Layers {
    public static final String INPUT = "input";
    static final String CONVOLUTION = "convolution";
    static final String DOWN = "down";
    static final String UP = "up";
    static final String RESIDUAL = "residual";

    private final GraphBuilder graph;
    private final Map<String, Integer> channelsOf = new HashMap<>();
    private final Map<String, ToDoubleFunction<SplittableRandom>> starts = new HashMap<>();
    private @Nullable Initialiser initialiser;
    private String last = INPUT;
    private int channels;
    private int layers;
    private double rowsPerSample = 1;
    private double productsPerSample;

    GraphLayers(GraphBuilder graph, int inputs) {
        this.graph = graph.addInputs(INPUT);
        channels = inputs;
        channelsOf.put(INPUT, inputs);
    }

    @Override
    public String last() {
        channelsOf.put(last, channels);
        return last;
    }

    int channels() {
        return channels;
    }

    /** The multiplications that the convolutions take for each input sample. */
    double productsPerSample() {
        return productsPerSample;
    }

    @Override
    public void convolve(int kernel, int outputs) {
        stack(CONVOLUTION, new Geometry(channels, outputs, outputs, kernel, 1, Finish.RELU));
    }

    void residual(int dilation) {
        stack(RESIDUAL, new Geometry(channels, channels, channels, 3, dilation, Finish.RESIDUAL));
    }

    @Override
    public void leakyResidual(int dilation) {
        stack(RESIDUAL, new Geometry(channels, channels, channels, 3, dilation, Finish.LEAKY_RESIDUAL));
    }

    @Override
    public void down(int factor, int outputs) {
        rowsPerSample /= factor;
        stack(DOWN, new Geometry(factor * channels, outputs, outputs, 1, 1, Finish.LINEAR));
    }

    @Override
    public void up(int factor, String earlier, int outputs) {
        stack(UP, new Geometry(channels, factor * outputs, outputs, 1, 1, Finish.LINEAR));
        rowsPerSample *= factor;
        plus(earlier);
    }

    /** An LSTM in each direction. */
    void recurrent(int units) {
        LSTM lstm = new LSTM.Builder()
                .nIn(channels)
                .nOut(units)
                .activation(Activation.TANH)
                .weightInit(WeightInit.ZERO)
                .dataFormat(RNNFormat.NWC)
                .build();
        String name = "recurrent" + layers++;
        graph.addLayer(name, new Bidirectional(Bidirectional.Mode.CONCAT, lstm), last);
        last = name;
        channels = 2 * units;
    }

    /** How the weights with a name start, if not as nilm's own networks do. */
    Optional<ToDoubleFunction<SplittableRandom>> start(String parameter) {
        return Optional.ofNullable(starts.get(parameter));
    }

    /** Sets how the convolutions that follow start. */
    public GraphLayers startingAs(Initialiser next) {
        initialiser = next;
        return this;
    }

    /** Goes on from an earlier layer, and so begins a branch. */
    public GraphLayers from(String earlier) {
        channels = requireNonNull(channelsOf.get(earlier));
        last = earlier;
        return this;
    }

    /** A convolution that keeps the length, padding with zeros. */
    public GraphLayers convolve(int kernel, int dilation, int outputs, Finish finish) {
        stack(CONVOLUTION, new Geometry(channels, outputs, outputs, kernel, dilation, finish));
        return this;
    }

    /** A dense layer on all {@code steps} of a window, whose units are laid out as steps of {@code width} channels. */
    public GraphLayers dense(int steps, int units, int width, Finish finish) {
        stack("dense", new Geometry(steps * channels, units, width, 1, 1, finish));
        return this;
    }

    public GraphLayers apply(Operation operation) {
        String name = "operation" + layers++;
        graph.addLayer(name, new HeapOperation(operation), last);
        operation.weights().forEach(weights -> starts.put(name + "." + weights.name(), weights.start()));
        last = name;
        channels = operation.channels(channels);
        return this;
    }

    public GraphLayers plus(String earlier) {
        return join(new ElementWiseVertex(ElementWiseVertex.Op.Add), earlier);
    }

    public GraphLayers times(String earlier) {
        return join(new ElementWiseVertex(ElementWiseVertex.Op.Product), earlier);
    }

    /** Appends the channels of an earlier layer. */
    public GraphLayers beside(String earlier) {
        channels += requireNonNull(channelsOf.get(earlier));
        return merge(2, earlier);
    }

    /** Appends the steps of an earlier layer. */
    public GraphLayers followedBy(String earlier) {
        return merge(1, earlier);
    }

    private GraphLayers merge(int axis, String earlier) {
        MergeVertex merge = new MergeVertex();
        merge.setMergeAxis(axis);
        return join(merge, earlier);
    }

    private GraphLayers join(GraphVertex vertex, String earlier) {
        String name = "sum" + layers++;
        graph.addVertex(name, vertex, last, earlier);
        last = name;
        return this;
    }

    private void stack(String kind, Geometry geometry) {
        String name = kind + layers++;
        if (initialiser != null) {
            double limit =
                    initialiser.limit(geometry.kernel() * geometry.inputs(), geometry.kernel() * geometry.outputs());
            starts.put(name + ".W", random -> random.nextDouble(-limit, limit));
            if (initialiser == Initialiser.TORCH) {
                starts.put(name + ".b", random -> random.nextDouble(-limit, limit));
            }
        }

        graph.addLayer(name, new GemmConvolution(geometry, last.equals(INPUT)), last);
        last = name;
        channels = geometry.channels();
        productsPerSample += rowsPerSample * geometry.kernel() * geometry.inputs() * geometry.outputs();
    }
}
