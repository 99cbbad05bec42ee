package org.nilm.data.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.internal.text.Words;

/** Finds the format of an input and opens it. */
final class Formats {
    private Formats() {}

    /** The formats, in the order in which they are tried. */
    public static List<DataFormat> all() {
        return ServiceLoader.load(DataFormat.class).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparingInt(DataFormat::order))
                .toList();
    }

    public static List<HouseSource> open(String input, ReadOptions options, Progress progress) {
        List<Path> paths = Inputs.expand(input);
        for (Path path : paths) {
            if (!Files.isRegularFile(path) && !Files.isDirectory(path)) {
                throw new InputException(
                        path + " is a pipe or a device, which cannot be read twice. Save it as a file first.");
            }
        }
        List<HouseSource> houses = format(input, paths, options.format()).open(paths, options, progress);
        if (houses.isEmpty()) {
            throw new InputException(input + " holds no house. Check the path, and " + Words.option("format") + ".");
        }
        return houses;
    }

    private static DataFormat format(String input, List<Path> paths, @Nullable String name) {
        List<DataFormat> formats = all();
        return formats.stream()
                .filter(format -> name == null
                        ? format.recognises(paths)
                        : Words.key(format.name()).equals(Words.key(name)))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        name == null
                                ? input + " holds no data in a known format. See docs/data-formats.md."
                                : Words.option("format") + " cannot be '" + name + "'. "
                                        + Spelling.suggest(
                                                name,
                                                formats.stream()
                                                        .map(DataFormat::name)
                                                        .toList())));
    }
}
