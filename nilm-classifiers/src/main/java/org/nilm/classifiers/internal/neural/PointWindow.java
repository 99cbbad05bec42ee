package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.util.List;
import org.nilm.data.Channel;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;

/**
 * The input of seq2point: standardised mains around a sample. Past an end of the data the last reading repeats, and an
 * absent channel stays at its mean.
 *
 * @param means of total power and then of each extra channel, as are the deviations
 */
public record PointWindow(int radius, List<Channel> extras, double[] means, double[] deviations) {
    /** That of the authors' 599 samples. The dense layer grows with the window, and has 31 million weights there. */
    static final int LARGEST_RADIUS = 299;

    private static final int DENSE_UNITS = 1024;

    static int radius(Duration window, Duration period) {
        return (int) Math.min(LARGEST_RADIUS, Math.max(0, window.dividedBy(period) - 1) / 2);
    }

    static PointWindow fit(TrainingSet data, List<Channel> extras, Duration window) {
        double[] means = new double[1 + extras.size()];
        double[] deviations = new double[means.length];
        for (int channel = 0; channel < means.length; channel++) {
            long count = 0;
            double sum = 0;
            double squares = 0;
            for (Segment segment : data.segments()) {
                for (float value : values(segment.mains(), extras, channel)) {
                    if (!Float.isNaN(value)) {
                        count++;
                        sum += value;
                        squares += (double) value * value;
                    }
                }
            }
            means[channel] = sum / Math.max(1, count);
            deviations[channel] =
                    Math.sqrt(Math.max(1, squares / Math.max(1, count) - means[channel] * means[channel]));
        }
        return new PointWindow(radius(window, data.period()), extras, means, deviations);
    }

    private static float[] values(Mains mains, List<Channel> extras, int channel) {
        return channel == 0
                ? mains.power()
                : mains.channel(extras.get(channel - 1)).orElse(new float[0]);
    }

    int length() {
        return 2 * radius + 1;
    }

    /** The number of values in a window. */
    int size() {
        return length() * means.length;
    }

    /** The published network. A label is the wanted output and its weight. */
    public NetworkPlan plan() {
        return new NetworkPlan(
                means.length, PointWindow::convolutions, length(), DENSE_UNITS, 1, PointWindow::squaredError);
    }

    /** The five convolutions of Zhang et al., which seq2seq and sgn have too. */
    public static GraphLayers convolutions(GraphLayers layers) {
        layers.convolve(10, 30);
        layers.convolve(8, 30);
        layers.convolve(6, 40);
        layers.convolve(5, 50);
        layers.convolve(5, 50);
        return layers;
    }

    private static double squaredError(float[] outputs, float[] labels, float[] gradient) {
        double sum = 0;
        for (int row = 0; row < outputs.length; row++) {
            float error = outputs[row] - labels[2 * row];
            float weight = labels[2 * row + 1] / outputs.length;
            sum += weight * error * error;
            gradient[row] = 2 * weight * error;
        }
        return sum;
    }

    /** Writes the window around a sample as one of those in {@code inputs}, which start as zeros. */
    void write(Mains mains, int middle, float[] inputs, int window) {
        for (int channel = 0; channel < means.length; channel++) {
            float[] values = values(mains, extras, channel);
            for (int i = 0; i < length() && values.length > 0; i++) {
                float value = values[Math.max(0, Math.min(values.length - 1, middle - radius + i))];
                if (!Float.isNaN(value)) {
                    inputs[window * size() + i * means.length + channel] =
                            (float) ((value - means[channel]) / deviations[channel]);
                }
            }
        }
    }
}
