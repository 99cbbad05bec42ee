package org.nilm.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.HouseInfo;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.Durations;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.options.Yaml;
import org.nilm.data.support.output.Destination;

/** Checks of flag values that several commands share. */
final class Flags {
    /** A period this much finer than the data's is a slip of the unit, such as 1ms for 1min. */
    private static final int MOST_REPEATS = 1000;

    private Flags() {}

    /** A flag's value, read as a config would read it. */
    static <T> T parse(Class<T> type, String flag, String text) {
        return Options.bind(type, new Setting.Scalar(text, Origin.of("--" + flag)), flag);
    }

    /** Some options with each {@code --set KEY=VALUE} applied. */
    static <T> T set(T options, List<String> overrides) {
        return Options.override(options, Yaml.withOverrides(Setting.Entries.empty(Origin.of("--set")), overrides));
    }

    /** The period that was asked for, or else that of the coarsest house. */
    static Duration period(@Nullable String text, List<HouseInfo> houses, Progress progress) {
        HouseInfo coarsest = Collections.max(houses, Comparator.comparing(HouseInfo::period));
        Duration period = text == null ? coarsest.period() : parse(Duration.class, "period", text);
        if (period.isZero()) {
            throw new InputException("--period must be 1ms or longer. Give one such as 10s.");
        }
        String own = coarsest.name() + " has a reading every " + Durations.format(coarsest.period());
        long repeats = coarsest.period().dividedBy(period);
        if (repeats >= MOST_REPEATS) {
            throw new InputException(own + ", so --period " + text + " would repeat each " + repeats
                    + " times. Give a longer period, or none.");
        }
        if (period.compareTo(coarsest.period()) < 0) {
            progress.note(own + ", so readings are repeated at " + Durations.format(period) + ".");
        }
        return period;
    }

    /** Refuses, before any work, an output that cannot be written or that would replace something being read. */
    static void checkOutput(String out, Collection<Path> inputs) {
        if (out.equals(Destination.STANDARD_OUTPUT)) {
            return;
        }
        if (out.isBlank() || out.endsWith("/")) {
            throw new InputException("--out '" + out + "' names no file. Give the name of a file to write.");
        }
        Path file = Path.of(out);
        AtomicFiles.requireWritable(file);
        try {
            for (Path input : inputs) {
                if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                    throw new InputException("--out " + out + " would replace an input. Choose another name.");
                }
            }
        } catch (IOException e) {
            throw new InputException("Cannot check " + out + ": " + AtomicFiles.reason(e) + ".", e);
        }
    }

    /** The same for a model's file. Arguments in the wrong order must not cost anyone their data. */
    static void checkModelOutput(String out) {
        if (out.equals(Destination.STANDARD_OUTPUT)) {
            throw new InputException("A model is a binary file. Give --out a name such as model.nilm.");
        }
        checkOutput(out, List.of());
        Path file = Path.of(out);
        if (Files.isRegularFile(file) && file.toFile().length() > 0 && !TrainedModel.isModelFile(file)) {
            throw new InputException("--out " + out
                    + " would replace a file that is not a model. Choose another name, such as model.nilm.");
        }
    }
}
