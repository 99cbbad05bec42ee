package org.nilm.classifiers.internal.neural;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import org.nilm.classifiers.Trainer;
import org.nilm.data.internal.Durations;
import org.nilm.data.options.Help;

/** A bidirectional LSTM with the inputs, gates and training of {@link Tcn}, so that the two differ in their layers alone. */
@AutoService(Trainer.class)
public record Lstm(
        @Help("Most epochs; an epoch is a fixed number of windows, or fewer if there are only days of data")
        int epochs,

        @Help("How far before and after a sample the LSTM reads, at least")
        Duration reach,

        @Help("Units of the LSTM in each direction") int width,
        @Help(SequenceTrainer.AUGMENTATION) Augmentation augmentation,
        @Help(TunedLayers.HELP) TunedLayers tunedLayers)
        implements SequenceTrainer {
    public Lstm {
        SequenceTrainer.check(epochs, reach, width);
    }

    public Lstm() {
        this(20, Duration.ofHours(1), 32, Augmentation.AUTO, TunedLayers.ALL);
    }

    @Override
    public String name() {
        return "lstm";
    }

    @Override
    public String summary() {
        return "A bidirectional LSTM that estimates all targets at once, each behind an on/off gate";
    }

    @Override
    public List<String> citations() {
        return List.of(
                "S. Hochreiter and J. Schmidhuber. Long short-term memory. Neural Computation 9(8), 1735-1780, 1997.",
                "J. Kelly and W. Knottenbelt. Neural NILM: deep neural networks applied to energy disaggregation. "
                        + "BuildSys, 2015.");
    }

    @Override
    public Body body(Duration period) {
        return new RecurrentBody(period, Durations.samples(reach, period), width);
    }
}
