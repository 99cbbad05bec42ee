package org.nilm.classifiers.networks;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.neural.PointModel;
import org.nilm.classifiers.internal.neural.PointTraining;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/**
 * The sequence-to-point network. For each target, five convolutions and a dense layer f map a window of standardised
 * mains to the power at its middle, and are trained on
 *
 * <pre>
 * Σ (f(x(t − w), …, x(t + w)) − y(t))²
 * </pre>
 *
 * <p>It is the reference that papers compare against, so it gets none of nilm's augmentation or gates. It is slow to
 * train.
 *
 * <p>It departs from the paper in these points:
 *
 * <ul>
 *   <li>{@code window} is a duration. The default of 80 min is 599 samples at the 8 s of D'Incecco et
 *       al., and 79 at 60 s. The repository of Zhang et al. gives 7 s, at which 599 samples last 70 min. It never holds
 *       more than 599 samples; training says when it is cut.
 *   <li>A batch has 128 windows, and an epoch at most 100,000.
 *   <li>Off samples of a rare appliance are thinned and weigh more, which leaves the expected loss as it is.
 *   <li>A target is scaled by its mean running power in the training data, not by a published constant.
 *   <li>The rate warms up over the first 3 % of the steps, and Adam's second moment decays by 0.99.
 * </ul>
 *
 * <p>Sources: C. Zhang, M. Zhong, Z. Wang, N. Goddard and C. Sutton, Sequence-to-point learning with neural networks
 * for non-intrusive load monitoring, AAAI, 2018; and for tuning M. D'Incecco, S. Squartini and M. Zhong, Transfer
 * learning for non-intrusive load monitoring, IEEE Transactions on Smart Grid 11(2), 2020.
 */
@AutoService(Trainer.class)
public final class Seq2Point extends Configurable<Seq2Point> implements Trainer {

    @Help("Most epochs; an epoch draws as many windows as there are samples, up to 100,000")
    private int epochs = 10;

    @Help("Length of the window, which holds at most 599 samples")
    private Duration window = Duration.ofMinutes(80);

    @Help(TunedLayers.HELP)
    private TunedLayers tunedLayers = TunedLayers.HEAD;

    @Help("Also read reactive power and phases, which the paper's network does not")
    private boolean allChannels;

    /** The default options. */
    public Seq2Point() {}

    @Override
    protected void check() {
        Require.between("epochs", epochs, 1, 100_000);
        Require.positive("window", window);
    }

    /** Most epochs; an epoch draws as many windows as there are samples, up to 100,000. */
    public int epochs() {
        return epochs;
    }

    /** A copy with {@link #epochs()} changed. */
    public Seq2Point withEpochs(int epochs) {
        return with(copy -> copy.epochs = epochs);
    }

    /** Length of the window, which holds at most 599 samples. */
    public Duration window() {
        return window;
    }

    /** A copy with {@link #window()} changed. */
    public Seq2Point withWindow(Duration window) {
        return with(copy -> copy.window = window);
    }

    /** The layers that tuning changes. */
    public TunedLayers tunedLayers() {
        return tunedLayers;
    }

    /** A copy with {@link #tunedLayers()} changed. */
    public Seq2Point withTunedLayers(TunedLayers tunedLayers) {
        return with(copy -> copy.tunedLayers = tunedLayers);
    }

    /** Also read reactive power and phases, which the paper's network does not. */
    public boolean allChannels() {
        return allChannels;
    }

    /** A copy with {@link #allChannels()} changed. */
    public Seq2Point withAllChannels(boolean allChannels) {
        return with(copy -> copy.allChannels = allChannels);
    }

    @Override
    public String name() {
        return "seq2point";
    }

    @Override
    public String summary() {
        return "The field's reference network, one for each target; slow to train";
    }

    @Override
    public List<String> citations() {
        return List.of(
                "C. Zhang, M. Zhong, Z. Wang, N. Goddard and C. Sutton. Sequence-to-point learning with neural networks "
                        + "for non-intrusive load monitoring. AAAI, 2018.",
                "M. D'Incecco, S. Squartini and M. Zhong. Transfer learning for non-intrusive load monitoring. IEEE "
                        + "Transactions on Smart Grid 11(2), 1419-1429, 2020.");
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return new PointTraining(epochs, window, new SplittableRandom(seed), progress)
                .train(data, allChannels ? data.extraChannels() : List.of());
    }

    @Override
    public Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
        return Optional.of(new PointTraining(epochs, window, new SplittableRandom(seed), progress)
                .tune((PointModel) model, data, tunedLayers == TunedLayers.HEAD));
    }

    @Override
    public Model load(State state) {
        return PointModel.load(state, window);
    }
}
