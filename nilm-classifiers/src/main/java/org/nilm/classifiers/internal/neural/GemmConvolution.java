package org.nilm.classifiers.internal.neural;

import java.util.Collection;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.api.ParamInitializer;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.deeplearning4j.nn.conf.memory.LayerMemoryReport;
import org.deeplearning4j.nn.params.DefaultParamInitializer;
import org.deeplearning4j.optimize.api.TrainingListener;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A Deeplearning4j layer: a one-dimensional convolution with "same" padding, as one matrix product per kernel tap. Arrays
 * are [window, time, channel].
 *
 * <p>The input is read as rows of {@code inputs} values, and the output written as rows of {@code outputs}. A row that
 * spans several time steps thus gives a strided or a transposed convolution, and one that spans the whole window a
 * dense layer. Weights are stored by output, then tap, then input.
 */
public final class GemmConvolution extends FeedForwardLayer {
    private static final long serialVersionUID = 1L;

    /** What follows the convolution, within the same pass over memory. */
    public enum Finish {
        LINEAR,
        RELU,
        /** ReLU, and then the layer's input is added. */
        RESIDUAL,
        /** The same with a leaky ReLU. Over a long training, half of the plain units of a deep stack fall silent. */
        LEAKY_RESIDUAL;

        boolean isResidual() {
            return this == RESIDUAL || this == LEAKY_RESIDUAL;
        }

        /** The slope below 0. */
        float leak() {
            return this == LEAKY_RESIDUAL ? 0.1f : 0;
        }
    }

    /** The sizes of a layer. The result has {@code channels} channels, a divisor of {@code outputs}. */
    public record Geometry(int inputs, int outputs, int channels, int kernel, int dilation, Finish finish) {
        public Geometry {
            if (outputs % channels != 0 || (finish.isResidual() && inputs != outputs)) {
                throw new IllegalArgumentException(inputs + " inputs do not fit " + outputs + " outputs");
            }
        }

        /** How many rows after an output row a tap reads. An even kernel has its extra tap on the later side. */
        int shift(int tap) {
            return (tap - centre()) * dilation;
        }

        int centre() {
            return (kernel - 1) / 2;
        }
    }

    private final Geometry geometry;
    private final boolean first;

    /** A layer that is {@code first} has no trainable layer below it, and spares itself the gradient of its input. */
    public GemmConvolution(Geometry geometry, boolean first) {
        this.geometry = geometry;
        this.first = first;
        nIn = (long) geometry.kernel() * geometry.inputs();
        nOut = geometry.outputs();
    }

    @Override
    public Layer instantiate(
            NeuralNetConfiguration conf,
            Collection<TrainingListener> listeners,
            int index,
            INDArray parameters,
            boolean initialise,
            DataType type) {
        GemmConvolutionLayer layer = new GemmConvolutionLayer(conf, type, geometry, first);
        layer.setListeners(listeners);
        layer.setIndex(index);
        layer.setParamsViewArray(parameters);
        layer.setParamTable(initializer().init(conf, parameters, initialise));
        return layer;
    }

    @Override
    public ParamInitializer initializer() {
        return DefaultParamInitializer.getInstance();
    }

    @Override
    public LayerMemoryReport getMemoryReport(InputType input) {
        return new LayerMemoryReport.Builder(layerName, GemmConvolution.class, input, input)
                .standardMemory(initializer().numParams(this), 0)
                .workingMemory(0, 0, 0, input.arrayElementsPerExample())
                .cacheMemory(0, 0)
                .build();
    }
}
