package org.nilm.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.internal.AtomicFiles;
import org.nilm.data.internal.options.Options;
import org.nilm.data.internal.options.Origin;
import org.nilm.data.internal.options.Setting;
import org.nilm.data.internal.output.Destination;

/** Checks of flag values that several commands share. */
final class Flags {
    private Flags() {}

    /** A flag's value, read as a config would read it. */
    static <T> T parse(Class<T> type, String flag, String text) {
        return Options.bind(type, new Setting.Scalar(text, Origin.of("--" + flag)), flag);
    }

    static Duration period(@Nullable String text, Duration otherwise) {
        Duration period = text == null ? otherwise : parse(Duration.class, "period", text);
        if (period.isZero()) {
            throw new InputException("--period must be longer than 0s. Give one such as 10s.");
        }
        return period;
    }

    /** Refuses, before any work, an output that cannot be written or that would replace something being read. */
    static void checkOutput(String out, Collection<Path> inputs) {
        if (out.equals(Destination.STANDARD_OUTPUT)) {
            return;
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
}
