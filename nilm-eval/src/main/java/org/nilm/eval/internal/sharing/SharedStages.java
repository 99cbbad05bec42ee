package org.nilm.eval.internal.sharing;

import java.util.ArrayList;
import java.util.List;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Provenance;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.Training;
import org.nilm.classifiers.clustering.EventClusters;
import org.nilm.classifiers.clustering.Hart;
import org.nilm.classifiers.events.EventForest;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;

/**
 * Lets pipelines that differ only in later stages share their events and features through a memo.
 *
 * <p>What the cells of a run share:
 *
 * <ul>
 *   <li>Opened data. Between: All cells. Kept: For the process.
 *   <li>A trained model. Between: Cells with the same pipeline, seed and training data. Kept: In the run's {@code
 *       models/}.
 *   <li>A loaded training set. Between: Cells with the same ranges, period, targets and channels. Kept: In memory.
 *   <li>Events, and each feature set's table. Between: {@code event-forest}, {@code hart} and {@code event-clusters}
 *       with the same earlier stages. Kept: In memory.
 * </ul>
 *
 * <p>What is kept in memory takes at most a sixth of the heap, and gives way when the heap runs short. Sharing changes
 * no result, and a cell's reported times include the shared events and features as if it had computed them. Tuning,
 * adapting to a house's mains, and the members of an ensemble compute their own events.
 */
public final class SharedStages {
    private SharedStages() {}

    /** A pipeline whose models store and estimate exactly what this one's do; itself if it has nothing to share. */
    static Trainer of(Trainer trainer, Memo.Client memo) {
        if (trainer instanceof EventForest forest) {
            return forest.withDetector(new SharedDetector(forest.detector(), memo))
                    .withFeatures(forest.features().stream()
                            .map(set -> new SharedFeatures(set, memo))
                            .toList());
        }
        if (trainer instanceof EventClusters clusters) {
            return clusters.withDetector(new SharedDetector(clusters.detector(), memo));
        }
        return trainer instanceof Hart hart ? hart.withDetector(new SharedDetector(hart.detector(), memo)) : trainer;
    }

    /** Trains a pipeline. The time that sharing saves still counts as the model's. */
    public static TrainedModel train(Training training, Trainer trainer, TrainingSet data, Memo.Client memo) {
        TrainedModel shared = training.train(of(trainer, memo), data);
        List<Provenance> history = new ArrayList<>(shared.history());
        history.set(0, history.get(0).plusSeconds(memo.savedNanos() / 1e9));
        return TrainedModel.of(trainer, shared.model(), shared.period(), shared.channels(), history);
    }

    /** A stored model, estimating through a memo if its pipeline has anything to share. */
    public static Model model(TrainedModel trained, Memo.Client memo) {
        Trainer sharing = of(trained.trainer(), memo);
        if (sharing.equals(trained.trainer())) {
            return trained.model();
        }
        State state = new State();
        trained.model().save(state);
        return sharing.load(state);
    }
}
