package org.nilm.classifiers.internal.neural;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/** The sequence-to-point network of Zhang et al.: for each target, a network from a window to its middle sample. */
@AutoService(Trainer.class)
public record Seq2Point(
        @Help("Most epochs; an epoch draws as many windows as there are samples, up to 100,000")
        int epochs,

        @Help("Length of the window, which holds at most 599 samples")
        Duration window,

        @Help(TunedLayers.HELP) TunedLayers tunedLayers)
        implements Trainer {
    public Seq2Point {
        Require.between("epochs", epochs, 1, 100_000);
        Require.positive("window", window);
    }

    /** The window is the authors' 599 samples at their 8 s. */
    public Seq2Point() {
        this(10, Duration.ofMinutes(80), TunedLayers.HEAD);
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
        return new PointTraining(this, new SplittableRandom(seed), progress).train(data);
    }

    @Override
    public Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
        return Optional.of(
                new PointTraining(this, new SplittableRandom(seed), progress).tune((PointModel) model, data));
    }

    @Override
    public Model load(State state) {
        return PointModel.load(state, window);
    }
}
