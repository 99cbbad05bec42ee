package org.nilm.classifiers.networks;

import java.time.Duration;
import java.util.Optional;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.neural.Body;
import org.nilm.classifiers.internal.neural.SequenceModel;
import org.nilm.classifiers.internal.neural.SequenceTraining;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Require;
import org.nilm.data.support.Durations;

/** The options that the sequence networks share, and what they do with them. */
abstract class SequenceTrainer<T extends SequenceTrainer<T>> extends Configurable<T> implements Trainer {
    static final String AUGMENTATION =
            "How far training windows are remixed; auto is other-house across houses, and else same-house";

    abstract int epochs();

    abstract Augmentation augmentation();

    abstract TunedLayers tunedLayers();

    abstract Body body(Duration period);

    static void checkSize(int epochs, Duration reach, int width) {
        Require.between("epochs", epochs, 1, 100_000);
        Require.positive("reach", reach);
        Require.that(
                reach.compareTo(Duration.ofDays(1)) <= 0,
                "reach",
                "must be at most a day, not " + Durations.format(reach));
        Require.between("width", width, 4, 256);
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return training().train(data, seed, progress);
    }

    @Override
    public Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
        return Optional.of(training().tune((SequenceModel) model, data, seed, progress));
    }

    @Override
    public Model trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
        return training().trainFor(data, newHouse, seed, progress);
    }

    @Override
    public Model load(State state) {
        return SequenceModel.load(state, this::body);
    }

    private SequenceTraining training() {
        return new SequenceTraining(
                name(), this::body, epochs(), augmentation()::strength, tunedLayers() == TunedLayers.HEAD);
    }
}
