package org.nilm.classifiers.internal.neural;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.bytedeco.javacpp.FloatPointer;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration.GraphBuilder;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.LossLayer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.layers.FrozenLayer;
import org.deeplearning4j.nn.transferlearning.FineTuneConfiguration;
import org.deeplearning4j.nn.transferlearning.TransferLearning;
import org.deeplearning4j.nn.weights.WeightInit;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.learning.config.NoOp;
import org.nilm.classifiers.internal.neural.GemmConvolution.Finish;
import org.nilm.classifiers.internal.neural.GemmConvolution.Geometry;

/** A Deeplearning4j graph behind plain arrays. One thread at a time may use it. */
public final class Network extends Parameterised {
    static final String HIDDEN = "hidden";
    static final String OUTPUT = "output";
    private static final String LOSS = "loss";

    /** A weight matrix, or with one column a bias, at an offset in the graph's flat parameters and gradients. */
    public record Parameter(String name, long offset, int rows, int columns, boolean frozen) {
        public int size() {
            return rows * columns;
        }

        boolean isBias() {
            return name.endsWith("b");
        }
    }

    private final NetworkPlan plan;
    private final GraphLayers body;
    private final ComputationGraph graph;
    private final INDArray flat;
    private final List<Parameter> parameters = new ArrayList<>();

    private Network(NetworkPlan plan, GraphLayers body, ComputationGraph graph) {
        this.plan = plan;
        this.body = body;
        this.graph = graph;
        this.flat = graph.params();
        long start = Natives.pointer(flat).address();
        for (Layer layer : graph.getLayers()) {
            if (layer.numParams() > 0) {
                new TreeMap<>(layer.paramTable()).forEach((key, array) -> {
                    int rows = (int) array.size(array.rank() - 1);
                    parameters.add(new Parameter(
                            layer.conf().getLayer().getLayerName() + "." + key,
                            (Natives.pointer(array).address() - start) / Float.BYTES,
                            rows,
                            (int) (array.length() / rows),
                            layer instanceof FrozenLayer || key.equals(Operation.STATISTICS)));
                });
            }
        }
    }

    /** A network with random weights. They come from the passed source, as ND4J's own is shared. */
    public static Network untrained(NetworkPlan plan, SplittableRandom random) {
        Network network = empty(plan);
        network.parameters.forEach(parameter -> network.randomise(parameter, random));
        return network;
    }

    public static Network of(NetworkPlan plan, NetworkWeights weights) {
        Network network = empty(plan);
        network.set(weights);
        return network;
    }

    private static Network empty(NetworkPlan plan) {
        Natives.start();
        GraphBuilder builder = new NeuralNetConfiguration.Builder()
                .dataType(DataType.FLOAT)
                .weightInit(WeightInit.ZERO)
                .updater(new NoOp())
                .graphBuilder();
        GraphLayers body = new GraphLayers(builder, plan.inputs());
        plan.body().accept(body);
        if (plan.hasHead()) {
            builder.addLayer(HIDDEN, hidden(plan, body, body.last().equals(GraphLayers.INPUT)), body.last())
                    .addLayer(OUTPUT, output(plan), HIDDEN);
        }
        builder.addLayer(LOSS, loss(plan), plan.hasHead() ? OUTPUT : body.last())
                .setOutputs(LOSS);
        ComputationGraph graph = new ComputationGraph(builder.build());
        graph.init();
        return new Network(plan, body, graph);
    }

    /**
     * This network's body, frozen or not, under a new head with the outputs and loss of another plan. The head starts
     * from this one's weights; outputs beyond this one's start at random.
     */
    Network withNewHead(NetworkPlan next, boolean freezeBody, SplittableRandom random) {
        TransferLearning.GraphBuilder builder = new TransferLearning.GraphBuilder(graph)
                .fineTuneConfiguration(new FineTuneConfiguration.Builder()
                        .weightInit(WeightInit.ZERO)
                        .updater(new NoOp())
                        .build());
        if (freezeBody) {
            builder.setFeatureExtractor(body.last());
        }
        builder.removeVertexAndConnections(LOSS)
                .removeVertexAndConnections(OUTPUT)
                .removeVertexAndConnections(HIDDEN)
                .addLayer(HIDDEN, hidden(next, body, freezeBody), body.last())
                .addLayer(OUTPUT, output(next), HIDDEN)
                .addLayer(LOSS, loss(next), OUTPUT)
                .setOutputs(LOSS);
        Network network = new Network(next, body, builder.build());
        NetworkWeights old = weights();
        for (Parameter parameter : network.parameters) {
            if (parameter.name().startsWith(HIDDEN) || parameter.name().startsWith(OUTPUT)) {
                network.randomise(parameter, random);
                float[] known = old.get(parameter.name());
                network.values(parameter).put(known, 0, Math.min(known.length, parameter.size()));
            }
        }
        return network;
    }

    private static GemmConvolution hidden(NetworkPlan plan, GraphLayers body, boolean first) {
        int units = plan.headUnits();
        return new GemmConvolution(
                new Geometry(plan.headSteps() * body.channels(), units, units, 1, 1, Finish.RELU), first);
    }

    private static GemmConvolution output(NetworkPlan plan) {
        return new GemmConvolution(
                new Geometry(plan.headUnits(), plan.outputs(), plan.outputs(), 1, 1, Finish.LINEAR), false);
    }

    private static LossLayer loss(NetworkPlan plan) {
        return new LossLayer.Builder(new HeapLoss(plan.loss()))
                .activation(Activation.IDENTITY)
                .build();
    }

    private void randomise(Parameter parameter, SplittableRandom random) {
        Optional<ToDoubleFunction<SplittableRandom>> start = body.start(parameter.name());
        if (parameter.isBias() && start.isEmpty()) {
            return;
        }
        // Residual branches and outputs start small, so that a deep stack begins near the identity.
        double gain = parameter.name().startsWith(GraphLayers.RESIDUAL)
                ? 0.5
                : parameter.name().startsWith(OUTPUT) ? 0.2 : 1;
        double limit = gain * Math.sqrt(3.0 / parameter.columns());
        float[] values = new float[parameter.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] =
                    (float) (start.isPresent() ? start.get().applyAsDouble(random) : random.nextDouble(-limit, limit));
        }
        values(parameter).put(values);
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    double productsPerSample() {
        return body.productsPerSample()
                + plan.headUnits() * (body.channels() + (double) plan.outputs() / plan.headSteps());
    }

    @Override
    FloatPointer values(Parameter parameter) {
        return Natives.pointer(flat).position(parameter.offset());
    }

    @Override
    FloatPointer gradient(Parameter parameter) {
        return Natives.pointer(graph.getFlattenedGradients()).position(parameter.offset());
    }

    /** Computes the gradient of a batch's loss, and returns the loss. */
    public double backpropagate(Batch batch) {
        try (INDArray inputs = inputs(batch.windows(), batch.inputs());
                INDArray labels =
                        Natives.array(batch.labels(), batch.windows(), batch.labels().length / batch.windows())) {
            graph.setInputs(inputs);
            graph.setLabels(labels);
            graph.computeGradientAndScore();
            graph.clear();
            return graph.score();
        }
    }

    double loss(Batch batch) {
        float[] outputs = outputs(batch.windows(), batch.inputs());
        return plan.loss().evaluate(outputs, batch.labels(), new float[outputs.length]);
    }

    /** The outputs by window, then by time, then by output. */
    public float[] outputs(int windows, float[] values) {
        try (INDArray inputs = inputs(windows, values);
                INDArray outputs = graph.outputSingle(inputs)) {
            return Natives.read(outputs);
        }
    }

    private INDArray inputs(int windows, float[] values) {
        Natives.start();
        return Natives.array(values, windows, values.length / windows / plan.inputs(), plan.inputs());
    }
}
