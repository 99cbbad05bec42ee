package org.nilm.data.support.reading;

import com.google.auto.service.AutoService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.DataSet;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.Words;
import org.nilm.data.support.files.Inputs;

/** Finds the format of an input and opens it. */
@AutoService(DataSet.Opener.class)
public final class Formats implements DataSet.Opener {
    @Override
    public DataSet open(String input, Map<String, String> options, Progress progress) {
        ReadOptions reading = new ReadOptions();
        for (Map.Entry<String, String> option : options.entrySet()) {
            reading = reading.with(option.getKey(), option.getValue());
        }
        return reading.open(input, progress);
    }

    /** The formats, in the order in which they are tried. */
    private static List<FormatReader> all() {
        return Stream.concat(
                        ServiceLoader.load(FormatReader.class).stream().map(ServiceLoader.Provider::get),
                        ServiceLoader.load(FormatReader.Source.class).stream()
                                .flatMap(source -> source.get().readers().stream()))
                .sorted(Comparator.comparingInt(FormatReader::order))
                .toList();
    }

    static List<HouseSource> houses(String input, ReadOptions options, Progress progress) {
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

    private static FormatReader format(String input, List<Path> paths, @Nullable String name) {
        List<FormatReader> formats = all();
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
                                                        .map(FormatReader::name)
                                                        .toList())));
    }
}
