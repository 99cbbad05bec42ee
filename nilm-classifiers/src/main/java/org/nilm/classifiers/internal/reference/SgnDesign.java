package org.nilm.classifiers.internal.reference;

import java.time.Duration;
import org.nilm.classifiers.internal.neural.GemmConvolution.Finish;
import org.nilm.classifiers.internal.neural.GraphLayers;
import org.nilm.classifiers.internal.neural.Initialiser;
import org.nilm.classifiers.internal.neural.NetworkPlan;
import org.nilm.classifiers.internal.neural.Optimiser;
import org.nilm.classifiers.internal.neural.PointWindow;
import org.nilm.classifiers.internal.neural.TrainingSchedule;
import org.nilm.data.TrainingSet;

/** Shin et al. 2019. Each estimated sample has two outputs: its power, and the log-odds that the target is on. */
public record SgnDesign(int epochs, Duration window) implements Design {
    private static final double ESTIMATED_SHARE = 32.0 / 432;
    private static final float ON_WATTS = 15;
    private static final int EPOCH_WINDOWS = 25_000;
    private static final int PATIENCE = 3;
    private static final double RATE = 1e-4;
    private static final int DENSE_UNITS = 1024;

    @Override
    public Duration window(String target) {
        return window;
    }

    @Override
    public Framing framing(TrainingSet data, int target) {
        int length = Framing.samples(window, data.period(), 1);
        int outputs = (int) Math.max(1, Math.round(ESTIMATED_SHARE * length));
        Framing.Scale scale = new Framing.Scale(0, MainsMoments.of(data).deviation());
        return new Framing(length, outputs, outputs, scale, scale);
    }

    @Override
    public NetworkPlan plan(Framing framing, long seed) {
        float on = framing.target().scaled(ON_WATTS);
        return NetworkPlan.headless(
                1,
                layers -> {
                    String state = tower(layers, framing).last();
                    tower(layers, framing).beside(state);
                },
                (outputs, labels, gradient) -> loss(outputs, labels, on, gradient));
    }

    private static GraphLayers tower(GraphLayers layers, Framing framing) {
        return PointWindow.convolutions(layers.from(GraphLayers.INPUT).startingAs(Initialiser.HE))
                .convolve(5, 1, 50, Finish.RELU)
                .dense(framing.length(), DENSE_UNITS, DENSE_UNITS, Finish.RELU)
                .dense(1, framing.outputs(), 1, Finish.LINEAR);
    }

    /** The squared error of the gated power, plus the cross-entropy of the gate. */
    static double loss(float[] outputs, float[] labels, float on, float[] gradient) {
        int known = Design.known(labels);
        double sum = 0;
        for (int i = 0; i < labels.length; i++) {
            if (!Float.isNaN(labels[i])) {
                double power = outputs[2 * i];
                double odds = outputs[2 * i + 1];
                double gate = sigmoid(odds);
                double error = power * gate - labels[i];
                double state = labels[i] > on ? 1 : 0;
                sum += error * error + Math.max(odds, 0) - odds * state + Math.log1p(Math.exp(-Math.abs(odds)));
                gradient[2 * i] = flushed(2 * error * gate / known);
                gradient[2 * i + 1] = flushed((2 * error * power * gate * (1 - gate) + gate - state) / known);
            }
        }
        return sum / known;
    }

    /** A gate that is firmly shut gives gradients that would sink into subnormal numbers, which are very slow. */
    private static float flushed(double gradient) {
        return Math.abs(gradient) < 1e-15 ? 0 : (float) gradient;
    }

    private static double sigmoid(double odds) {
        return 1 / (1 + Math.exp(-odds));
    }

    @Override
    public float estimate(float[] outputs, int sample) {
        return (float) (outputs[2 * sample] * sigmoid(outputs[2 * sample + 1]));
    }

    @Override
    public int batch() {
        return 16;
    }

    @Override
    public TrainingSchedule schedule(Framing framing, long samples) {
        return new TrainingSchedule(
                epochs,
                steps(Math.min(EPOCH_WINDOWS, samples / framing.outputs())),
                Optimiser.Method.PUBLISHED_ADAM,
                RATE,
                0,
                TrainingSchedule.Course.CONSTANT,
                PATIENCE);
    }
}
