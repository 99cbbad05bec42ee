package org.nilm.classifiers.internal.reference;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.nilm.classifiers.internal.neural.NetworkPlan;
import org.nilm.classifiers.internal.neural.TrainingSchedule;
import org.nilm.classifiers.internal.transfer.SamplePositions;
import org.nilm.data.Grid;
import org.nilm.data.TrainingSet;

/** What a paper fixes about its network. A label is the scaled power of the target, or NaN where it is unknown. */
public interface Design {

    /** How long a target's window should last. */
    Duration window(String target);

    Framing framing(TrainingSet data, int target);

    /** The layers and the loss. The seed is that of any dropout. */
    NetworkPlan plan(Framing framing, long seed);

    /** The windows in a batch. */
    int batch();

    /** The schedule for so many samples of training data. */
    TrainingSchedule schedule(Framing framing, long samples);

    /** Whether the latest data is held out to choose when to stop. */
    default boolean validates() {
        return true;
    }

    default Supplier<Window> windows(TrainingSet data, int target, Framing framing, SplittableRandom random) {
        SamplePositions places = new SamplePositions(data);
        return () -> Window.holding(places.draw(random), target, framing, random);
    }

    /** The inputs for a window of watts, by time and then by channel. */
    default float[] inputs(Framing framing, Grid grid, float[] watts) {
        float[] inputs = new float[watts.length];
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = framing.mains().scaled(watts[i]);
        }
        return inputs;
    }

    /** The scaled estimate for one sample of a batch's outputs. */
    default float estimate(float[] outputs, int sample) {
        return outputs[sample];
    }

    /** The mean squared error over the labels that are known. */
    static double squaredError(float[] outputs, float[] labels, float[] gradient) {
        int known = known(labels);
        double sum = 0;
        for (int i = 0; i < labels.length; i++) {
            if (!Float.isNaN(labels[i])) {
                float error = outputs[i] - labels[i];
                sum += error * error;
                gradient[i] = 2 * error / known;
            }
        }
        return sum / known;
    }

    /** The number of labels that are not NaN, and at least 1. */
    static int known(float[] labels) {
        int known = 0;
        for (float label : labels) {
            known += Float.isNaN(label) ? 0 : 1;
        }
        return Math.max(1, known);
    }

    /** The steps that it takes to draw so many windows. */
    default int steps(long windows) {
        return (int) (1 + windows / batch());
    }
}
