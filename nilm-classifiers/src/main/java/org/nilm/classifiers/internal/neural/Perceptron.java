package org.nilm.classifiers.internal.neural;

import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.support.Probabilities;
import org.nilm.data.State;

/** A trained {@code Mlp}. Rows come one at a time, for which plain loops are far faster than a call into ND4J. */
public record Perceptron(NetworkWeights weights) implements Classifier.Fitted {
    /** The name that {@link GraphLayers} gives the body's only layer. */
    private static final String FIRST = "convolution0";

    @Override
    public double[] probabilities(double[] row) {
        double[] hidden = layer(Network.HIDDEN, layer(FIRST, row, 0), 0);
        return Probabilities.softmax(layer(Network.OUTPUT, hidden, Double.NEGATIVE_INFINITY));
    }

    private double[] layer(String name, double[] inputs, double least) {
        float[] matrix = weights.get(name + ".W");
        float[] bias = weights.get(name + ".b");
        double[] outputs = new double[bias.length];
        for (int output = 0; output < outputs.length; output++) {
            double sum = bias[output];
            for (int input = 0; input < inputs.length; input++) {
                sum += matrix[output * inputs.length + input] * inputs[input];
            }
            outputs[output] = Math.max(least, sum);
        }
        return outputs;
    }

    @Override
    public void save(State state) {
        weights.save(state);
    }
}
