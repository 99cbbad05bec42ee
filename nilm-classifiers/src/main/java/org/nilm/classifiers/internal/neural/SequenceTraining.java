package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.internal.transfer.ActivationLibrary;
import org.nilm.classifiers.internal.transfer.Augmenter.Strength;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;

/** Trains, tunes and adapts sequence networks of any body. */
record SequenceTraining(
        String name, Function<Duration, Body> bodyAt, int epochs, Augmentation augmentation, TunedLayers tunedLayers) {
    private static final double RATE = 0.01;
    private static final double WEIGHT_DECAY = 0.05;

    /** An epoch draws windows that add up to at most this many times the data, so little data trains quickly. */
    private static final int MOST_PASSES = 20;

    private static final int FEWEST_STEPS = 10;
    private static final int VALIDATION_BATCHES = 12;

    SequenceModel train(TrainingSet data, long seed, Progress progress) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Levels> levels = IntStream.range(0, data.targets().size())
                .mapToObj(target -> Levels.of(data, target))
                .toList();
        Design design = new Design(
                bodyAt.apply(data.period()),
                new Encoding(data.period(), data.extraChannels()),
                data.targetNames(),
                new Gates(levels));
        Network network = Network.untrained(design.plan(), random);
        Schedule schedule =
                new Schedule(epochs, steps(design, network, data), Optimiser.Method.MUON, RATE, WEIGHT_DECAY, true);
        Fitting fitting = new Fitting(network, schedule, "Training " + name, progress);
        List<LearningCurve> curves =
                fit(fitting, design, data, augmentation.strength(data.houses().size() > 1), random);
        return new SequenceModel(design, network.weights(), curves);
    }

    private static int steps(Design design, Network network, TrainingSet data) {
        Body body = design.body();
        long enough = Math.max(FEWEST_STEPS, MOST_PASSES * data.samples() / body.window() / body.batch());
        return (int) Math.min(enough, body.mostSteps(network.productsPerSample()));
    }

    private static List<LearningCurve> fit(
            Fitting fitting, Design design, TrainingSet data, Optional<Strength> strength, SplittableRandom random) {
        Windows all = windows(design, data, strength, random);
        TrainingSet.Split split = data.split(Fitting.VALIDATION_SHARE);
        if (split.validation().samples() < design.body().window()) {
            return fitting.run(all, List.of(), all);
        }
        List<Batch> validation = Stream.generate(windows(design, split.validation(), Optional.empty(), random))
                .limit(Math.min(
                        VALIDATION_BATCHES,
                        1
                                + 2
                                        * split.validation().samples()
                                        / design.body().window()
                                        / design.body().batch()))
                .toList();
        return fitting.run(windows(design, split.fit(), strength, random), validation, all);
    }

    private static Windows windows(
            Design design, TrainingSet data, Optional<Strength> strength, SplittableRandom random) {
        return new Windows(new ActivationLibrary(data), strength, design.encoding(), design.body(), random.split());
    }
}
