package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.util.Optional;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.internal.Durations;
import org.nilm.data.options.Require;

/** The options that the sequence networks share, and what they do with them. */
interface SequenceTrainer extends Trainer {
    String AUGMENTATION =
            "How far training windows are remixed; auto is other-house across houses, and else same-house";

    int epochs();

    Duration reach();

    int width();

    Augmentation augmentation();

    TunedLayers tunedLayers();

    Body body(Duration period);

    static void check(int epochs, Duration reach, int width) {
        Require.between("epochs", epochs, 1, 100_000);
        Require.positive("reach", reach);
        Require.that(
                reach.compareTo(Duration.ofDays(1)) <= 0,
                "reach",
                "must be at most a day, not " + Durations.format(reach));
        Require.between("width", width, 4, 256);
    }

    @Override
    default Model train(TrainingSet data, long seed, Progress progress) {
        return training().train(data, seed, progress);
    }

    @Override
    default Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
        return Optional.of(training().tune((SequenceModel) model, data, seed, progress));
    }

    @Override
    default Model trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
        return training().trainFor(data, newHouse, seed, progress);
    }

    @Override
    default Model load(State state) {
        return SequenceModel.load(state, this::body);
    }

    private SequenceTraining training() {
        return new SequenceTraining(name(), this::body, epochs(), augmentation(), tunedLayers());
    }
}
