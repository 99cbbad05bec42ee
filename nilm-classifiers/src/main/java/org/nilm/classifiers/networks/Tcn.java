package org.nilm.classifiers.networks;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.neural.Body;
import org.nilm.classifiers.internal.neural.DilatedBody;
import org.nilm.data.options.Help;
import org.nilm.data.support.Durations;

/**
 * A temporal convolutional network, sequence to sequence, for all targets at once. Residual convolutions of width 3
 * with growing dilations d,
 *
 * <pre>
 * h(t) ← h(t) + relu(W₋ h(t − d) + W₀ h(t) + W₊ h(t + d) + b)
 * </pre>
 *
 * <p>run on a pyramid of time scales until {@code reach} is covered. The inputs are differences of the mains, so a
 * constant load changes nothing. For each target the head gives a probability p that it runs and its power P if it
 * does:
 *
 * <pre>
 * estimate(t) = P(t) where p(t) exceeds 0.5, and else the standby power
 * </pre>
 *
 * <p>The loss is the cross-entropy of p, plus smooth absolute errors of P while the target runs and of p · P.
 *
 * <p>Sources: S. Bai, J. Z. Kolter and V. Koltun, An empirical evaluation of generic convolutional and recurrent
 * networks for sequence modeling, arXiv:1803.01271, 2018; and for the gates C. Shin and others, Subtask gated networks
 * for non-intrusive load monitoring, AAAI, 2019.
 */
@AutoService(Trainer.class)
public final class Tcn extends SequenceTrainer<Tcn> {

    @Help("Most epochs; an epoch is a fixed amount of arithmetic, or less if there are only days of data")
    private int epochs = 20;

    @Help("How far before and after a sample the convolutions look, at least")
    private Duration reach = Duration.ofHours(2);

    @Help("Channels of the convolutions whose step is about a minute")
    private int width = 32;

    @Help(SequenceTrainer.AUGMENTATION)
    private Augmentation augmentation = Augmentation.AUTO;

    @Help(TunedLayers.HELP)
    private TunedLayers tunedLayers = TunedLayers.ALL;

    /** The default options. */
    public Tcn() {}

    @Override
    protected void check() {
        checkSize(epochs, reach, width);
    }

    /** Most epochs; an epoch is a fixed amount of arithmetic, or less if there are only days of data. */
    @Override
    public int epochs() {
        return epochs;
    }

    /** A copy with {@link #epochs()} changed. */
    public Tcn withEpochs(int epochs) {
        return with(copy -> copy.epochs = epochs);
    }

    /** How far before and after a sample the convolutions look, at least. */
    public Duration reach() {
        return reach;
    }

    /** A copy with {@link #reach()} changed. */
    public Tcn withReach(Duration reach) {
        return with(copy -> copy.reach = reach);
    }

    /** Channels of the convolutions whose step is about a minute. */
    public int width() {
        return width;
    }

    /** A copy with {@link #width()} changed. */
    public Tcn withWidth(int width) {
        return with(copy -> copy.width = width);
    }

    /** How far training windows are remixed. */
    @Override
    public Augmentation augmentation() {
        return augmentation;
    }

    /** A copy with {@link #augmentation()} changed. */
    public Tcn withAugmentation(Augmentation augmentation) {
        return with(copy -> copy.augmentation = augmentation);
    }

    /** The layers that tuning changes. */
    @Override
    public TunedLayers tunedLayers() {
        return tunedLayers;
    }

    /** A copy with {@link #tunedLayers()} changed. */
    public Tcn withTunedLayers(TunedLayers tunedLayers) {
        return with(copy -> copy.tunedLayers = tunedLayers);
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
    Body body(Duration period) {
        return new DilatedBody(period, Durations.samples(reach, period), width);
    }
}
