package org.nilm.classifiers.networks;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.reference.Seq2SeqDesign;
import org.nilm.classifiers.internal.reference.WindowModel;
import org.nilm.classifiers.internal.reference.WindowTraining;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/**
 * The sequence-to-sequence network. The five convolutions and the dense layer of {@link Seq2Point} map a window of
 * standardised mains to the whole window of the target, by squared error. The estimates of all windows that cover a
 * sample are averaged.
 *
 * <p>It reads total power alone, has a network for each target, and departs from its paper in these points:
 *
 * <ul>
 *   <li>The window lasts 80 min, as that of {@link Seq2Point} does. The authors' 599 samples last 70 min at the 7 s
 *       that their repository gives.
 *   <li>A batch has 256 windows, not 1,000, an epoch at most 100,000, and there are 8 epochs, not up to 50.
 *   <li>A type that the paper lacks is scaled by its mean running power.
 *   <li>Weights start as Glorot's, and past an end of the data the last reading repeats.
 * </ul>
 *
 * <p>Source: C. Zhang, M. Zhong, Z. Wang, N. Goddard and C. Sutton. Sequence-to-point learning with neural networks for non-intrusive load monitoring. AAAI, 2018.
 */
@AutoService(Trainer.class)
public final class Seq2Seq extends Configurable<Seq2Seq> implements Trainer {
    @Help("Most epochs; an epoch draws as many windows as there are samples, up to 100,000")
    private int epochs = 8;

    @Help("Length of the window, which holds at most 599 samples")
    private Duration window = Duration.ofMinutes(80);

    public Seq2Seq() {}

    @Override
    protected void check() {
        Require.between("epochs", epochs, 1, 100_000_000);
        Require.positive("window", window);
    }

    /** Most epochs; an epoch draws as many windows as there are samples, up to 100,000. */
    public int epochs() {
        return epochs;
    }

    /** A copy with {@link #epochs()} changed. */
    public Seq2Seq withEpochs(int epochs) {
        return with(copy -> copy.epochs = epochs);
    }

    /** Length of the window, which holds at most 599 samples. */
    public Duration window() {
        return window;
    }

    /** A copy with {@link #window()} changed. */
    public Seq2Seq withWindow(Duration window) {
        return with(copy -> copy.window = window);
    }

    @Override
    public String name() {
        return "seq2seq";
    }

    @Override
    public String summary() {
        return "Reference: Zhang et al.'s sequence-to-sequence network; slow to train";
    }

    @Override
    public List<String> citations() {
        return List.of(
                "C. Zhang, M. Zhong, Z. Wang, N. Goddard and C. Sutton. Sequence-to-point learning with neural networks for non-intrusive load monitoring. AAAI, 2018.");
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return WindowTraining.train(name(), new Seq2SeqDesign(epochs, window()), data, seed, progress);
    }

    @Override
    public Model load(State state) {
        return WindowModel.load(new Seq2SeqDesign(epochs, window()), state);
    }
}
