package org.nilm.classifiers.networks;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.reference.SgnDesign;
import org.nilm.classifiers.internal.reference.WindowModel;
import org.nilm.classifiers.internal.reference.WindowTraining;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/**
 * The subtask gated network. One tower of six convolutions gives the power p in the middle of a window, and another
 * the probability o that the target is on. The estimate is p o, and the loss
 *
 * <pre>
 * (p o − y)² − [y &gt; 15 W] ln o − [y ≤ 15 W] ln(1 − o)
 * </pre>
 *
 * <p>It reads total power alone, has a network for each target, and departs from its paper in these points:
 *
 * <ul>
 *   <li>The window lasts as long as the paper's 432 samples of 6 s, and the same share of it is estimated.
 *   <li>Convolutions keep the length; the paper's padding is not known.
 *   <li>The cross-entropy is averaged over the outputs, where the paper's equation sums it.
 *   <li>The paper has no stopping rule. Training ends after three epochs without a better loss on the latest 15 % of the data.
 * </ul>
 *
 * <p>Source: C. Shin, S. Joo, J. Yim, H. Lee, T. Moon and W. Rhee. Subtask gated networks for non-intrusive load monitoring. AAAI, 2019.
 */
@AutoService(Trainer.class)
public final class Sgn extends Configurable<Sgn> implements Trainer {
    @Help("Most epochs; an epoch estimates each sample about once, in up to 25,000 windows")
    private int epochs = 10;

    @Help("Length of the window, which holds at most 599 samples")
    private Duration window = Duration.ofSeconds(432 * 6);

    public Sgn() {}

    @Override
    protected void check() {
        Require.between("epochs", epochs, 1, 100_000_000);
        Require.positive("window", window);
    }

    /** Most epochs; an epoch estimates each sample about once, in up to 25,000 windows. */
    public int epochs() {
        return epochs;
    }

    /** A copy with {@link #epochs()} changed. */
    public Sgn withEpochs(int epochs) {
        return with(copy -> copy.epochs = epochs);
    }

    /** Length of the window, which holds at most 599 samples. */
    public Duration window() {
        return window;
    }

    /** A copy with {@link #window()} changed. */
    public Sgn withWindow(Duration window) {
        return with(copy -> copy.window = window);
    }

    @Override
    public String name() {
        return "sgn";
    }

    @Override
    public String summary() {
        return "Reference: Shin et al.'s subtask gated network; slow to train";
    }

    @Override
    public List<String> citations() {
        return List.of(
                "C. Shin, S. Joo, J. Yim, H. Lee, T. Moon and W. Rhee. Subtask gated networks for non-intrusive load monitoring. AAAI, 2019.");
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return WindowTraining.train(name(), new SgnDesign(epochs, window()), data, seed, progress);
    }

    @Override
    public Model load(State state) {
        return WindowModel.load(new SgnDesign(epochs, window()), state);
    }
}
