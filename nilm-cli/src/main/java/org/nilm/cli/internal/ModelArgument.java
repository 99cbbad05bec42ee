package org.nilm.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.general.General;
import org.nilm.data.HouseInfo;
import org.nilm.data.InputException;
import org.nilm.data.support.files.Inputs;

/** What stands where a command expects a model: a file, or the word for the built-in one. */
record ModelArgument(String text) {
    /** A file of that name is reached as {@code ./general}. */
    boolean isBuiltIn() {
        return text.equals(General.NAME);
    }

    /** Whether this, which may as well be data or a glob, is meant as a model. */
    boolean isModel() {
        return isBuiltIn()
                || Inputs.literal(text).filter(TrainedModel::isModelFile).isPresent();
    }

    Optional<Path> file() {
        return isBuiltIn() ? Optional.empty() : Optional.of(Path.of(text));
    }

    TrainedModel load() {
        return file().map(TrainedModel::load).orElseGet(TrainedModel::general);
    }

    /** Loads a file now, and gives the model for a house. Of the built-in one, that is the network for its period. */
    Function<HouseInfo, TrainedModel> prepare(General general, boolean mustTakeOptions) {
        Optional<TrainedModel> stored = file().map(TrainedModel::load);
        if (mustTakeOptions
                && !general.equals(new General())
                && stored.filter(model -> !(model.trainer() instanceof General)).isPresent()) {
            throw new InputException("--has and --lacks are for the built-in model, and " + text + " is a "
                    + stored.orElseThrow().trainer().name() + " model. Leave them out, or use general.");
        }
        return house -> {
            if (stored.isPresent()) {
                return general.modelFor(house.period(), stored.get());
            }
            general.objection(house.period()).ifPresent(reason -> {
                throw new InputException(house.name() + ": " + reason);
            });
            return general.modelFor(house.period());
        };
    }
}
