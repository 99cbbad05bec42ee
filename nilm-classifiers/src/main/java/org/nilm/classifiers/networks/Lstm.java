package org.nilm.classifiers.networks;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.neural.Body;
import org.nilm.classifiers.internal.neural.RecurrentBody;
import org.nilm.data.options.Help;
import org.nilm.data.support.Durations;

/**
 * A bidirectional LSTM with the inputs, gates and training of {@link Tcn}, so that the two differ in their layers
 * alone. Between two convolutions, one LSTM reads forwards and one backwards over steps of a few minutes. With the
 * gates i, f and o computed from the input and the last output h,
 *
 * <pre>
 * c(t) = f · c(t − 1) + i · tanh(W x(t) + U h(t − 1) + b)
 * h(t) = o · tanh c(t)
 * </pre>
 *
 * <p>Sources: S. Hochreiter and J. Schmidhuber, Long short-term memory, Neural Computation 9(8), 1997; J. Kelly and W.
 * Knottenbelt, Neural NILM, ACM BuildSys, 2015.
 */
@AutoService(Trainer.class)
public final class Lstm extends SequenceTrainer<Lstm> {

    @Help("Most epochs; an epoch is a fixed number of windows, or fewer if there are only days of data")
    private int epochs = 20;

    @Help("How far before and after a sample the LSTM reads, at least")
    private Duration reach = Duration.ofHours(1);

    @Help("Units of the LSTM in each direction")
    private int width = 32;

    @Help(SequenceTrainer.AUGMENTATION)
    private Augmentation augmentation = Augmentation.AUTO;

    @Help(TunedLayers.HELP)
    private TunedLayers tunedLayers = TunedLayers.ALL;

    /** The default options. */
    public Lstm() {}

    @Override
    protected void check() {
        checkSize(epochs, reach, width);
    }

    /** Most epochs; an epoch is a fixed number of windows, or fewer if there are only days of data. */
    @Override
    public int epochs() {
        return epochs;
    }

    /** A copy with {@link #epochs()} changed. */
    public Lstm withEpochs(int epochs) {
        return with(copy -> copy.epochs = epochs);
    }

    /** How far before and after a sample the LSTM reads, at least. */
    public Duration reach() {
        return reach;
    }

    /** A copy with {@link #reach()} changed. */
    public Lstm withReach(Duration reach) {
        return with(copy -> copy.reach = reach);
    }

    /** Units of the LSTM in each direction. */
    public int width() {
        return width;
    }

    /** A copy with {@link #width()} changed. */
    public Lstm withWidth(int width) {
        return with(copy -> copy.width = width);
    }

    /** How far training windows are remixed. */
    @Override
    public Augmentation augmentation() {
        return augmentation;
    }

    /** A copy with {@link #augmentation()} changed. */
    public Lstm withAugmentation(Augmentation augmentation) {
        return with(copy -> copy.augmentation = augmentation);
    }

    /** The layers that tuning changes. */
    @Override
    public TunedLayers tunedLayers() {
        return tunedLayers;
    }

    /** A copy with {@link #tunedLayers()} changed. */
    public Lstm withTunedLayers(TunedLayers tunedLayers) {
        return with(copy -> copy.tunedLayers = tunedLayers);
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
    Body body(Duration period) {
        return new RecurrentBody(period, Durations.samples(reach, period), width);
    }
}
