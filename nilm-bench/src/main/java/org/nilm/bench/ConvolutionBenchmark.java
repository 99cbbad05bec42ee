package org.nilm.bench;

import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.deeplearning4j.nn.conf.ConvolutionMode;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.RNNFormat;
import org.deeplearning4j.nn.conf.layers.Convolution1DLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.RnnLossLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;
import org.nilm.classifiers.internal.neural.GemmConvolution;
import org.nilm.classifiers.internal.neural.GemmConvolution.Finish;
import org.nilm.classifiers.internal.neural.GemmConvolution.Geometry;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One training step of six dilated convolutions of 32 channels, on 16 windows of 512 samples. Only the layers differ:
 * both networks use Deeplearning4j's own {@code fit}, squared error and Adam.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class ConvolutionBenchmark {
    private static final int WINDOWS = 16;
    private static final int SAMPLES = 512;
    private static final int CHANNELS = 32;
    private static final int LAYERS = 6;
    private static final int OUTPUTS = 2;

    /** The network on the layer that the pipelines use. */
    @State(Scope.Thread)
    public static class Gemm extends Training {
        public Gemm() {
            super(RNNFormat.NWC, GemmConvolution::new);
        }
    }

    /** The network on Deeplearning4j's layer. */
    @State(Scope.Thread)
    public static class Stock extends Training {
        public Stock() {
            super(
                    RNNFormat.NCW,
                    (shape, first) -> new Convolution1DLayer.Builder(shape.kernel())
                            .nIn(shape.inputs())
                            .nOut(shape.outputs())
                            .dilation(shape.dilation(), 1)
                            .convolutionMode(ConvolutionMode.Same)
                            .activation(shape.finish() == Finish.RELU ? Activation.RELU : Activation.IDENTITY)
                            .build());
        }
    }

    /** The layers between the first and the last, with a product forward and two backward for each. */
    @Benchmark
    public void floor(MatrixProduct product) {
        product.repeat(3 * (LAYERS - 1) * WINDOWS * SAMPLES / MatrixProduct.SAMPLES);
    }

    @Benchmark
    public double gemm(Gemm training) {
        return training.step();
    }

    @Benchmark
    public double stock(Stock training) {
        return training.step();
    }

    /** A network and its one batch. */
    public static class Training {
        private final MultiLayerNetwork network;
        private final INDArray inputs;
        private final INDArray labels;

        Training(RNNFormat format, BiFunction<Geometry, Boolean, Layer> convolution) {
            NeuralNetConfiguration.ListBuilder layers = new NeuralNetConfiguration.Builder()
                    .seed(1)
                    .updater(new Adam(1e-4))
                    .list();
            for (int layer = 0; layer < LAYERS; layer++) {
                layers.layer(convolution.apply(
                        new Geometry(layer == 0 ? 1 : CHANNELS, CHANNELS, CHANNELS, 3, 1 << layer, Finish.RELU),
                        layer == 0));
            }
            layers.layer(convolution.apply(new Geometry(CHANNELS, OUTPUTS, OUTPUTS, 1, 1, Finish.LINEAR), false));
            // Squared error is element-wise, so the loss layer's own format serves both. Its NWC mode cannot score.
            layers.layer(new RnnLossLayer.Builder(LossFunction.MSE)
                    .activation(Activation.IDENTITY)
                    .build());
            network = new MultiLayerNetwork(layers.build());
            network.init();
            inputs = noise(format, 1);
            labels = noise(format, OUTPUTS);
        }

        private static INDArray noise(RNNFormat format, int channels) {
            return Nd4j.rand(
                    DataType.FLOAT,
                    format == RNNFormat.NWC
                            ? new long[] {WINDOWS, SAMPLES, channels}
                            : new long[] {WINDOWS, channels, SAMPLES});
        }

        double step() {
            network.fit(inputs, labels);
            return network.score();
        }
    }
}
