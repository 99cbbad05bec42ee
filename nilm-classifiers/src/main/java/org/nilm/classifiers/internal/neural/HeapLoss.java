package org.nilm.classifiers.internal.neural;

import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.lossfunctions.ILossFunction;

/** Gives Deeplearning4j a {@link Loss}. It belongs to one network, which asks for a gradient and then for its score. */
final class HeapLoss implements ILossFunction {
    private static final long serialVersionUID = 1L;

    private final Loss loss;
    private double score;

    HeapLoss(Loss loss) {
        this.loss = loss;
    }

    @Override
    public INDArray computeGradient(INDArray labels, INDArray outputs, IActivation activation, INDArray mask) {
        float[] values = Natives.read(outputs);
        float[] gradient = new float[values.length];
        score = loss.evaluate(values, Natives.read(labels), gradient);
        return Natives.array(gradient, outputs.shape());
    }

    @Override
    public double computeScore(
            INDArray labels, INDArray outputs, IActivation activation, INDArray mask, boolean average) {
        // Deeplearning4j divides by the number of windows.
        return average ? score : score * outputs.size(0);
    }

    @Override
    public Pair<Double, INDArray> computeGradientAndScore(
            INDArray labels, INDArray outputs, IActivation activation, INDArray mask, boolean average) {
        INDArray gradient = computeGradient(labels, outputs, activation, mask);
        return new Pair<>(computeScore(labels, outputs, activation, mask, average), gradient);
    }

    @Override
    public INDArray computeScoreArray(INDArray labels, INDArray outputs, IActivation activation, INDArray mask) {
        throw new UnsupportedOperationException("This loss has no score for each window");
    }

    @Override
    public String name() {
        return "heap";
    }
}
