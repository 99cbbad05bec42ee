package org.nilm.classifiers.internal.neural;

import org.deeplearning4j.nn.conf.ComputationGraphConfiguration.GraphBuilder;
import org.deeplearning4j.nn.conf.RNNFormat;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.layers.LSTM;
import org.deeplearning4j.nn.conf.layers.recurrent.Bidirectional;
import org.deeplearning4j.nn.weights.WeightInit;
import org.nd4j.linalg.activations.Activation;
import org.nilm.classifiers.internal.neural.GemmConvolution.Finish;
import org.nilm.classifiers.internal.neural.GemmConvolution.Geometry;

/** Stacks layers in a Deeplearning4j graph. */
public final class GraphLayers implements Layers {
    static final String INPUT = "input";
    static final String CONVOLUTION = "convolution";
    static final String DOWN = "down";
    static final String UP = "up";
    static final String RESIDUAL = "residual";

    private final GraphBuilder graph;
    private String last = INPUT;
    private int channels;
    private int layers;
    private double rowsPerSample = 1;
    private double productsPerSample;

    GraphLayers(GraphBuilder graph, int inputs) {
        this.graph = graph.addInputs(INPUT);
        channels = inputs;
    }

    @Override
    public String last() {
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
        String name = "sum" + layers++;
        graph.addVertex(name, new ElementWiseVertex(ElementWiseVertex.Op.Add), last, earlier);
        last = name;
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

    private void stack(String kind, Geometry geometry) {
        String name = kind + layers++;
        graph.addLayer(name, new GemmConvolution(geometry, last.equals(INPUT)), last);
        last = name;
        channels = geometry.channels();
        productsPerSample += rowsPerSample * geometry.kernel() * geometry.inputs() * geometry.outputs();
    }
}
