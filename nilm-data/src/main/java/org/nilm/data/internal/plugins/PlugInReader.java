package org.nilm.data.internal.plugins;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.formats.DataFormat;
import org.nilm.data.internal.LazyHouse;
import org.nilm.data.internal.meters.MeterHouse;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.support.Words;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.reading.FormatReader;
import org.nilm.data.support.reading.ReadOptions;

/** Opens the houses of a plug-in's format. */
record PlugInReader(DataFormat format) implements FormatReader {
    @Override
    public String name() {
        return format.name();
    }

    @Override
    public int order() {
        return 0;
    }

    @Override
    public boolean recognises(List<Path> paths) {
        return !houses(paths).isEmpty();
    }

    private List<Path> houses(List<Path> paths) {
        return paths.stream()
                .flatMap(path -> Files.isDirectory(path) && !format.recognises(path)
                        ? Inputs.list(path).stream()
                        : Stream.of(path))
                .filter(format::recognises)
                .toList();
    }

    @Override
    public List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress) {
        List<Path> recognised = houses(paths);
        // A user who names the format overrules it.
        List<Path> houses = recognised.isEmpty() ? paths : recognised;
        List<String> stems = houses.stream()
                .map(path -> Inputs.name(path).replaceFirst("(?<=.)\\.[^.]*$", ""))
                .toList();
        List<HouseSource> sources = new ArrayList<>();
        for (Path path : houses) {
            String stem = stems.get(sources.size());
            String name = Collections.frequency(stems, stem) > 1
                    ? Inputs.name(path.toAbsolutePath().resolve("..")) + "_" + Inputs.name(path)
                    : stem;
            sources.add(new LazyHouse(name, format::citations, () -> read(name, path, options)));
        }
        return sources;
    }

    private HouseSource read(String name, Path path, ReadOptions options) {
        ColumnSink sink = new ColumnSink(path, Objects.requireNonNullElse(options.timeZone(), ZoneOffset.UTC));
        try {
            format.read(path, sink);
            return new MeterHouse(name, sink.columns(), files(path), options, new ReaderNotes());
        } catch (IOException e) {
            throw AtomicFiles.unreadable(path, e);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InputException(
                    path + " cannot be read as " + format.name() + ": " + e.getMessage()
                            + ". Mend the file, or choose another " + Words.option("format") + ".",
                    e);
        }
    }

    private static List<Path> files(Path path) throws IOException {
        try (Stream<Path> inside = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            return inside.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
