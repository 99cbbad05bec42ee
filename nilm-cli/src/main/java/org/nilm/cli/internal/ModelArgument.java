package org.nilm.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.general.General;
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
}
