package org.nilm.classifiers.internal.neural;

import com.google.auto.service.AutoService;
import java.time.Duration;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.internal.Durations;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/** A temporal convolutional network: dilated, sequence to sequence, for all targets at once, with an on/off gate each. */
@AutoService(Trainer.class)
public record Tcn(
        @Help("Most epochs; an epoch is a fixed amount of work, about 3 CPU-seconds, or less for a few days of data")
        int epochs,

        @Help("How far before and after a sample the convolutions look, at least")
        Duration reach,

        @Help("Channels of the convolutions whose step is about a minute")
        int width,

        @Help("How far training windows are remixed; auto is other-house for several houses, else same-house")
        Augmentation augmentation,

        @Help("The layers that tuning changes; head freezes the convolutions")
        TunedLayers tunedLayers)
        implements Trainer {
    public Tcn {
        Require.between("epochs", epochs, 1, 100_000);
        Require.positive("reach", reach);
        Require.that(reach.compareTo(Duration.ofDays(1)) <= 0, "reach", "must be at most a day");
        Require.between("width", width, 4, 256);
    }

    public Tcn() {
        this(20, Duration.ofHours(2), 32, Augmentation.AUTO, TunedLayers.ALL);
    }

    @Override
    public String name() {
        return "tcn";
    }

    @Override
    public String summary() {
        return "A dilated convolutional network that estimates all targets at once, each behind an on/off gate";
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return training().train(data, seed, progress);
    }

    @Override
    public Model load(State state) {
        return SequenceModel.load(state, this::body);
    }

    private Body body(Duration period) {
        return new DilatedBody(period, Durations.samples(reach, period), width);
    }

    private SequenceTraining training() {
        return new SequenceTraining(name(), this::body, epochs, augmentation, tunedLayers);
    }
}
