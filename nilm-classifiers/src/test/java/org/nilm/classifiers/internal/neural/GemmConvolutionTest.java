package org.nilm.classifiers.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.conf.ConvolutionMode;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.Convolution1DLayer;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nilm.classifiers.internal.neural.GemmConvolution.Finish;
import org.nilm.classifiers.internal.neural.GemmConvolution.Geometry;
import org.nilm.classifiers.internal.neural.Network.Parameter;

class GemmConvolutionTest {
    private static final int WINDOWS = 2;
    private static final int STEPS = 24;
    private static final LayerWorkspaceMgr MEMORY = LayerWorkspaceMgr.noWorkspaces();

    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @CsvSource({"1, 1, LINEAR", "3, 1, RELU", "3, 4, RELU", "10, 1, RELU", "5, 2, LINEAR", "3, 8, RESIDUAL"})
    void outputsAndGradientsEqualTheStockLayers(int kernel, int dilation, Finish finish) {
        Natives.start();
        int inputs = 3;
        int outputs = finish == Finish.RESIDUAL ? inputs : 5;
        Layer fast =
                alone(new GemmConvolution(new Geometry(inputs, outputs, outputs, kernel, dilation, finish), false));
        Layer stock = alone(new Convolution1DLayer.Builder(kernel)
                .nIn(inputs)
                .nOut(outputs)
                .dilation(dilation, 1)
                .convolutionMode(ConvolutionMode.Same)
                .activation(finish == Finish.LINEAR ? Activation.IDENTITY : Activation.RELU)
                .build());
        float[] weights = noise(outputs * kernel * inputs);
        float[] bias = noise(outputs);
        Natives.pointer(fast.getParam("W")).put(weights);
        Natives.pointer(fast.getParam("b")).put(bias);
        // Whatever its declared shape, the stock layer reads its weights by tap, then input, then output.
        Natives.pointer(stock.getParam("W")).put(Natives.read(fast.getParam("W")));
        Natives.pointer(stock.getParam("b")).put(bias);
        INDArray input = Natives.array(noise(WINDOWS * STEPS * inputs), WINDOWS, STEPS, inputs);
        INDArray errors = Natives.array(noise(WINDOWS * STEPS * outputs), WINDOWS, STEPS, outputs);

        INDArray expected = swapped(stock.activate(swapped(input), true, MEMORY));
        assertClose(fast.activate(input, true, MEMORY), finish == Finish.RESIDUAL ? expected.add(input) : expected);

        Pair<Gradient, INDArray> wanted = stock.backpropGradient(swapped(errors), MEMORY);
        Pair<Gradient, INDArray> found = fast.backpropGradient(errors, MEMORY);
        INDArray below = swapped(wanted.getSecond());
        assertClose(found.getSecond(), finish == Finish.RESIDUAL ? below.add(errors) : below);
        assertClose(found.getFirst().getGradientFor("b"), wanted.getFirst().getGradientFor("b"));
        assertClose(found.getFirst().getGradientFor("W"), wanted.getFirst().getGradientFor("W"));
    }

    @Test
    void aLongWindowIsEstimatedInPiecesAsItIsTrainedInOne() {
        Natives.start();
        Layer layer = alone(new GemmConvolution(new Geometry(2, 2, 2, 3, 600, Finish.RESIDUAL), false));
        Natives.pointer(layer.params()).put(noise((int) layer.numParams()));
        INDArray input = Natives.array(noise(WINDOWS * 1300 * 2), WINDOWS, 1300, 2);
        assertClose(layer.activate(input, false, MEMORY), layer.activate(input, true, MEMORY));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyGradientOfAWholeNetworkMatchesFiniteDifferences(boolean recurrent) {
        Consumer<GraphLayers> body = wiring -> {
            wiring.convolve(4, 3);
            wiring.residual(2);
            String detail = wiring.last();
            wiring.down(4, 2);
            if (recurrent) {
                wiring.recurrent(2);
            } else {
                // Longer than the window, so that the outer taps meet only padding.
                wiring.residual(8);
            }
            wiring.up(4, detail, 3);
        };
        Network network =
                Network.untrained(new NetworkPlan(2, body, 2, 4, 2, GemmConvolutionTest::halfSquares), random);
        network.parameters().forEach(parameter -> network.values(parameter).put(noise(parameter.size())));
        Batch batch = new Batch(WINDOWS, noise(WINDOWS * 12 * 2), noise(WINDOWS * 6 * 2));

        assertThat(network.backpropagate(batch)).isCloseTo(network.loss(batch), within(1e-4));

        for (Parameter parameter : network.parameters()) {
            float[] gradient = new float[parameter.size()];
            network.gradient(parameter).get(gradient);
            double error = 0;
            double size = 0;
            for (int i = 0; i < gradient.length; i++) {
                double slope = slope(network, parameter, i, batch);
                error += Math.pow(gradient[i] - slope, 2);
                size += slope * slope;
            }
            assertThat(Math.sqrt(error / size)).as(parameter.name()).isLessThan(0.02);
        }
    }

    private static double slope(Network network, Parameter parameter, int index, Batch batch) {
        float step = 1e-3f;
        float value = network.values(parameter).get(index);
        network.values(parameter).put(index, value + step);
        double above = network.loss(batch);
        network.values(parameter).put(index, value - step);
        double below = network.loss(batch);
        network.values(parameter).put(index, value);
        return (above - below) / (2 * step);
    }

    private static double halfSquares(float[] outputs, float[] labels, float[] gradient) {
        double sum = 0;
        for (int i = 0; i < outputs.length; i++) {
            gradient[i] = outputs[i] - labels[i];
            sum += 0.5 * gradient[i] * gradient[i];
        }
        return sum;
    }

    private static Layer alone(org.deeplearning4j.nn.conf.layers.Layer layer) {
        MultiLayerNetwork network = new MultiLayerNetwork(
                new NeuralNetConfiguration.Builder().list(layer).build());
        network.init();
        network.initGradientsView();
        return network.getLayer(0);
    }

    /** The stock layer has channels before time. */
    private static INDArray swapped(INDArray array) {
        return array.permute(0, 2, 1).dup('c');
    }

    private static void assertClose(INDArray found, INDArray expected) {
        assertThat(Natives.read(found)).containsExactly(Natives.read(expected), within(1e-4f));
    }

    private float[] noise(int size) {
        float[] values = new float[size];
        for (int i = 0; i < size; i++) {
            values[i] = (float) random.nextDouble(-1, 1);
        }
        return values;
    }
}
