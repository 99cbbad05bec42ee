package org.nilm.classifiers;

import java.util.Optional;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Component;

/**
 * The plug point for whole-signal models: a pipeline's options, which make immutable models. The same options, data and
 * seed give the same model.
 */
public interface Trainer extends Component {
    Model train(TrainingSet data, long seed, Progress progress);

    /** Rebuilds a model that these same options trained, from what it saved. */
    Model load(State state);

    /** Whether training needs circuit meters. If not, it may be given no targets, and names its outputs itself. */
    default boolean needsLabels() {
        return true;
    }

    /**
     * Continues a model's training with labelled data of another house, at the model's period. The data may hold fewer
     * or other targets than the model.
     *
     * @return a new model, or nothing if this family cannot be tuned
     */
    default Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
        return Optional.empty();
    }

    /**
     * Trains for a house of which only the mains are known. A family that has no use for them ignores them.
     *
     * @param newHouse mains with the same period and channels as {@code data}, and no targets; it has no segments if
     *     nothing is known but that the house is another
     */
    default Model trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
        return train(data, seed, progress);
    }
}
