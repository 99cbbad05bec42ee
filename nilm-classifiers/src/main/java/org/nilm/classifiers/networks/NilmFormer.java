package org.nilm.classifiers.networks;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.reference.NilmFormerDesign;
import org.nilm.classifiers.internal.reference.WindowModel;
import org.nilm.classifiers.internal.reference.WindowTraining;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/**
 * NILMFormer, a transformer for mains that drift. A window is standardised by its own mean and deviation, which
 * come back as an extra token and as the scale of the output. Dilated convolutions embed the mains, waves of the clock
 * stand for position, and three blocks of attention follow. It minimises squared error.
 *
 * <p>It reads total power alone, has a network for each target, and departs from its paper in these points:
 *
 * <ul>
 *   <li>A batch has 16 windows, not 64, and they start anywhere, so that weeks of data give enough steps.
 *   <li>The clock is UTC, and the scale is the largest mains in training, with no cap.
 *   <li>Estimates under the on-threshold are left as they are, like those of every other pipeline.
 * </ul>
 *
 * <p>Source: A. Petralia, P. Charpentier, Y. Kadhi and T. Palpanas. NILMFormer: non-intrusive load monitoring that accounts for non-stationarity. KDD, 2025.
 */
@AutoService(Trainer.class)
public final class NilmFormer extends Configurable<NilmFormer> implements Trainer {
    @Help("Most epochs; an epoch estimates each sample about once, in up to 1,000 windows")
    private int epochs = 50;

    @Help("Length of the window, which holds at most 599 samples")
    private Duration window = Duration.ofMinutes(128);

    public NilmFormer() {}

    @Override
    protected void check() {
        Require.between("epochs", epochs, 1, 100_000_000);
        Require.positive("window", window);
    }

    /** Most epochs; an epoch estimates each sample about once, in up to 1,000 windows. */
    public int epochs() {
        return epochs;
    }

    /** A copy with {@link #epochs()} changed. */
    public NilmFormer withEpochs(int epochs) {
        return with(copy -> copy.epochs = epochs);
    }

    /** Length of the window, which holds at most 599 samples. */
    public Duration window() {
        return window;
    }

    /** A copy with {@link #window()} changed. */
    public NilmFormer withWindow(Duration window) {
        return with(copy -> copy.window = window);
    }

    @Override
    public String name() {
        return "nilmformer";
    }

    @Override
    public String summary() {
        return "Reference: Petralia et al.'s transformer; slow to train";
    }

    @Override
    public List<String> citations() {
        return List.of(
                "A. Petralia, P. Charpentier, Y. Kadhi and T. Palpanas. NILMFormer: non-intrusive load monitoring that accounts for non-stationarity. KDD, 2025.");
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return WindowTraining.train(name(), new NilmFormerDesign(epochs, window()), data, seed, progress);
    }

    @Override
    public Model load(State state) {
        return WindowModel.load(new NilmFormerDesign(epochs, window()), state);
    }
}
