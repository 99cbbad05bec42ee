package org.nilm.classifiers.internal;

import java.util.List;
import java.util.function.LongSupplier;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.sharing.Memo;
import org.nilm.classifiers.internal.sharing.Shareable;
import org.nilm.classifiers.internal.store.ModelFile;
import org.nilm.classifiers.internal.store.Provenance;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import org.nilm.data.internal.targets.HouseSpan;

/** How every study trains a pipeline, so that all tell it alike when its model is meant for another house. */
public final class TrainingRuns {
    private TrainingRuns() {}

    /** A pipeline can tell from several training houses that it must generalise; from one it cannot. */
    public static boolean needsTellingOfAnotherHouse(List<HouseSpan> training, boolean seen) {
        return !seen && training.stream().map(HouseSpan::name).distinct().count() == 1;
    }

    public static ModelFile train(
            Trainer trainer, TrainingSet data, boolean forAnotherHouse, long seed, Progress progress) {
        return train(trainer, trainer, () -> 0, data, forAnotherHouse, seed, progress);
    }

    /** The same with early stages shared through a memo. The time that this saves still counts as the model's. */
    public static ModelFile train(
            Trainer trainer,
            Memo.Client memo,
            TrainingSet data,
            boolean forAnotherHouse,
            long seed,
            Progress progress) {
        Trainer sharing = trainer instanceof Shareable shareable ? shareable.sharing(memo) : trainer;
        return train(trainer, sharing, memo::savedNanos, data, forAnotherHouse, seed, progress);
    }

    private static ModelFile train(
            Trainer stored,
            Trainer working,
            LongSupplier savedNanos,
            TrainingSet data,
            boolean forAnotherHouse,
            long seed,
            Progress progress) {
        long start = System.nanoTime();
        Model model = forAnotherHouse
                ? working.trainFor(data, new TrainingSet(data.period(), List.of(), List.of()), seed, progress)
                : working.train(data, seed, progress);
        Provenance training = Provenance.of("train", data, seed, start - savedNanos.getAsLong());
        return new ModelFile(stored, model, data.period(), data.extraChannels(), List.of(training));
    }
}
