package org.nilm.classifiers.internal.neural;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.api.ParamInitializer;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.deeplearning4j.nn.conf.memory.LayerMemoryReport;
import org.deeplearning4j.nn.gradient.DefaultGradient;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.layers.BaseLayer;
import org.deeplearning4j.nn.params.DefaultParamInitializer;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.deeplearning4j.optimize.api.TrainingListener;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.indexing.NDArrayIndex;

/** Gives Deeplearning4j an {@link Operation} as a layer. */
final class HeapOperation extends FeedForwardLayer {
    private static final long serialVersionUID = 1L;

    private final Operation operation;

    HeapOperation(Operation operation) {
        this.operation = operation;
    }

    @Override
    public Layer instantiate(
            NeuralNetConfiguration conf,
            Collection<TrainingListener> listeners,
            int index,
            INDArray parameters,
            boolean initialise,
            DataType type) {
        Running layer = new Running(conf, type, operation);
        layer.setListeners(listeners);
        layer.setIndex(index);
        layer.setParamsViewArray(parameters);
        layer.setParamTable(initializer().init(conf, parameters, initialise));
        return layer;
    }

    @Override
    public ParamInitializer initializer() {
        return new DefaultParamInitializer() {
            @Override
            public long numParams(org.deeplearning4j.nn.conf.layers.Layer layer) {
                return operation.weights().stream()
                        .mapToLong(Operation.Weights::size)
                        .sum();
            }

            @Override
            public Map<String, INDArray> init(NeuralNetConfiguration conf, INDArray flat, boolean initialise) {
                operation.weights().forEach(weights -> conf.addVariable(weights.name()));
                return getGradientsFromFlattened(conf, flat);
            }

            @Override
            public Map<String, INDArray> getGradientsFromFlattened(NeuralNetConfiguration conf, INDArray flat) {
                Map<String, INDArray> views = new LinkedHashMap<>();
                long at = 0;
                for (Operation.Weights weights : operation.weights()) {
                    views.put(
                            weights.name(),
                            flat.reshape(flat.length()).get(NDArrayIndex.interval(at, at + weights.size())));
                    at += weights.size();
                }
                return views;
            }
        };
    }

    @Override
    public LayerMemoryReport getMemoryReport(InputType input) {
        return new LayerMemoryReport.Builder(layerName, HeapOperation.class, input, input)
                .standardMemory(initializer().numParams(this), 0)
                .workingMemory(0, 0, 0, 0)
                .cacheMemory(0, 0)
                .build();
    }

    private static final class Running extends BaseLayer<HeapOperation> {
        private static final long serialVersionUID = 1L;

        private final Operation operation;

        Running(NeuralNetConfiguration conf, DataType type, Operation operation) {
            super(conf, type);
            this.operation = operation;
        }

        @Override
        public INDArray activate(boolean training, LayerWorkspaceMgr memory) {
            float[][] weights = weights();
            Operation.Tensor output = operation.forward(
                    new Operation.Tensor(
                            Natives.read(input), (int) input.size(0), (int) input.size(1), (int) input.size(2)),
                    weights,
                    training);
            for (int i = 0; i < weights.length; i++) {
                if (operation.weights().get(i).name().equals(Operation.STATISTICS)) {
                    Natives.pointer(getParam(Operation.STATISTICS)).put(weights[i]);
                }
            }
            return array(
                    memory,
                    ArrayType.ACTIVATIONS,
                    output.values(),
                    output.windows(),
                    output.steps(),
                    output.channels());
        }

        @Override
        public Pair<Gradient, INDArray> backpropGradient(INDArray epsilon, LayerWorkspaceMgr memory) {
            float[][] gradients = operation.weights().stream()
                    .map(own -> new float[own.size()])
                    .toArray(float[][]::new);
            float[] below = operation.backward(Natives.read(epsilon), weights(), gradients);
            Gradient result = new DefaultGradient();
            for (int i = 0; i < gradients.length; i++) {
                String name = operation.weights().get(i).name();
                INDArray view = requireNonNull(gradientViews.get(name));
                Natives.pointer(view).put(gradients[i]);
                result.setGradientFor(name, view);
            }
            return new Pair<>(result, array(memory, ArrayType.ACTIVATION_GRAD, below, input.shape()));
        }

        private float[][] weights() {
            return operation.weights().stream()
                    .map(own -> Natives.read(getParam(own.name())))
                    .toArray(float[][]::new);
        }

        private static INDArray array(LayerWorkspaceMgr memory, ArrayType type, float[] values, long... shape) {
            INDArray array = memory.createUninitialized(type, DataType.FLOAT, shape, 'c');
            Natives.pointer(array).put(values);
            return array;
        }

        @Override
        public boolean isPretrainLayer() {
            return false;
        }
    }
}
