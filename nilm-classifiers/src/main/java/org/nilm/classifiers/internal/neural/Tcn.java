package org.nilm.classifiers.internal.neural;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.Rehearsable;
import org.nilm.data.internal.Durations;
import org.nilm.data.options.Help;

/** A temporal convolutional network: dilated, sequence to sequence, for all targets at once, with an on/off gate each. */
@AutoService(Trainer.class)
public record Tcn(
        @Help("Most epochs; an epoch is a fixed amount of arithmetic, or less if there are only days of data")
        int epochs,

        @Help("How far before and after a sample the convolutions look, at least")
        Duration reach,

        @Help("Channels of the convolutions whose step is about a minute")
        int width,

        @Help(SequenceTrainer.AUGMENTATION) Augmentation augmentation,
        @Help(TunedLayers.HELP) TunedLayers tunedLayers)
        implements SequenceTrainer, Rehearsable {
    public Tcn {
        SequenceTrainer.check(epochs, reach, width);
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
    public List<String> citations() {
        return List.of(
                "S. Bai, J. Z. Kolter and V. Koltun. An empirical evaluation of generic convolutional and recurrent "
                        + "networks for sequence modeling. arXiv:1803.01271, 2018.",
                "C. Shin, S. Joo, J. Yim, H. Lee, T. Moon and W. Rhee. Subtask gated networks for non-intrusive load "
                        + "monitoring. AAAI, 2019.");
    }

    @Override
    public Trainer rehearsal() {
        return new Tcn(Math.max(1, epochs / 4), reach, width, augmentation, tunedLayers);
    }

    @Override
    public Body body(Duration period) {
        return new DilatedBody(period, Durations.samples(reach, period), width);
    }
}
