package org.nilm.data.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.ReadOptions;

/** Finds the format of an input and opens it. */
public final class Formats {
    private Formats() {}

    public static List<HouseSource> open(String input, ReadOptions options, Progress progress) {
        List<Path> paths = List.of(Path.of(input));
        if (!Files.exists(paths.get(0))) {
            throw new InputException(input + " does not exist. Check the path.");
        }
        return ServiceLoader.load(DataFormat.class).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparingInt(DataFormat::order))
                .filter(format -> options.format() == null
                        ? format.recognises(paths)
                        : format.name().equals(options.format()))
                .findFirst()
                .orElseThrow(() -> new InputException(input + " is in no known format. See docs/data-formats.md."))
                .open(paths, options, progress);
    }
}
