package org.nilm.classifiers.internal.reference;

import java.time.Duration;
import java.util.Map;
import org.nilm.classifiers.internal.neural.GemmConvolution.Finish;
import org.nilm.classifiers.internal.neural.Initialiser;
import org.nilm.classifiers.internal.neural.NetworkPlan;
import org.nilm.classifiers.internal.neural.Optimiser;
import org.nilm.classifiers.internal.neural.PointWindow;
import org.nilm.classifiers.internal.neural.TrainingSchedule;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.ApplianceTypes;

/** Zhang et al. 2018, as in the authors' code. */
public record Seq2SeqDesign(int epochs, Duration window) implements Design {
    private static final int EPOCH_WINDOWS = 100_000;
    private static final int PATIENCE = 10;
    private static final double RATE = 0.001;
    private static final int DENSE_UNITS = 1024;

    /** The paper's mean and deviation for a type scale both the mains and the target. */
    private static final Map<String, Framing.Scale> SCALES = Map.of(
            "kettle",
            new Framing.Scale(700, 1000),
            "microwave",
            new Framing.Scale(500, 800),
            "fridge",
            new Framing.Scale(200, 400),
            "dishwasher",
            new Framing.Scale(700, 1000),
            "washer",
            new Framing.Scale(400, 700));

    @Override
    public Duration window(String target) {
        return window;
    }

    @Override
    public Framing framing(TrainingSet data, int target) {
        int length = Framing.samples(window, data.period(), 1);
        double running = Levels.of(data, target).meanWatts();
        Framing.Scale scale = SCALES.getOrDefault(
                ApplianceTypes.of(data.targetNames().get(target)), new Framing.Scale(running / 2, running));
        return new Framing(length, length, 1, scale, scale);
    }

    @Override
    public NetworkPlan plan(Framing framing, long seed) {
        return NetworkPlan.headless(
                1,
                layers -> PointWindow.convolutions(layers.startingAs(Initialiser.GLOROT))
                        .dense(framing.length(), DENSE_UNITS, DENSE_UNITS, Finish.RELU)
                        .dense(1, framing.outputs(), 1, Finish.LINEAR),
                Design::squaredError);
    }

    @Override
    public int batch() {
        return 256;
    }

    @Override
    public TrainingSchedule schedule(Framing framing, long samples) {
        return new TrainingSchedule(
                epochs,
                steps(Math.min(EPOCH_WINDOWS, samples)),
                Optimiser.Method.PUBLISHED_ADAM,
                RATE,
                0,
                TrainingSchedule.Course.CONSTANT,
                PATIENCE);
    }
}
