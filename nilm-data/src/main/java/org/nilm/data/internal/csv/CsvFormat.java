package org.nilm.data.internal.csv;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.internal.LazyHouse;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.reading.FormatReader;
import org.nilm.data.support.reading.ReadOptions;

/** Text tables of any layout: one file, the files of one house, or those of several. */
@AutoService(FormatReader.class)
public final class CsvFormat implements FormatReader {
    @Override
    public String name() {
        return "csv";
    }

    @Override
    public int order() {
        return 1000;
    }

    @Override
    public boolean recognises(List<Path> paths) {
        return paths.stream().anyMatch(path -> !TableFiles.under(path).isEmpty());
    }

    @Override
    public List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress) {
        List<Path> files =
                paths.stream().flatMap(path -> TableFiles.under(path).stream()).toList();
        if (files.size() > 1 && files.stream().anyMatch(TableFiles::isTable)) {
            files = files.stream()
                    .filter(TableFiles::isTable)
                    .filter(file -> !isProse(file, options))
                    .toList();
        }
        if (files.isEmpty()) {
            throw new InputException(
                    paths.get(0)
                            + " holds no table. Its files must end in .csv, .tsv, .txt or .dat, with or without .gz, or in .xlsx or .parquet.");
        } else if (files.size() == 1) {
            return ofOneFile(files.get(0), options, progress);
        }
        Path root = Inputs.commonFolder(files);
        Map<String, List<Path>> houses = group(
                files,
                file -> subfolder(root, file).or(() -> TableFiles.house(file)).orElse(""));
        List<Path> loose = houses.remove("");
        if (loose != null) {
            Map<String, List<Path>> series = group(loose, TableFiles::series);
            String name =
                    series.size() == 1 && !series.containsKey("") ? TableFiles.series(loose.get(0)) : Inputs.name(root);
            CsvHouse all = new CsvHouse(loose, options, progress);
            if (houses.isEmpty() && (series.size() == 1 || all.isOneHouse(List.copyOf(series.values())))) {
                return List.of(all.read(name));
            }
            series.forEach((key, own) -> houses.put(
                    key.isEmpty() || houses.containsKey(key) ? TableFiles.stem(own.get(0)) + "_" : key, own));
        }
        List<HouseSource> sources = new ArrayList<>();
        houses.forEach((name, own) ->
                sources.add(new LazyHouse(name, () -> new CsvHouse(own, options, progress).readChecked(name))));
        return sources;
    }

    private static List<HouseSource> ofOneFile(Path file, ReadOptions options, Progress progress) {
        Layout layout = Layout.of(file, options.csv());
        try {
            return List.of(new CsvHouse(layout, options, progress).read(TableFiles.stem(file)));
        } catch (SeveralHouses several) {
            return several.in(layout).stream()
                    .<HouseSource>map(house -> new LazyHouse(
                            house.name(),
                            () -> new CsvHouse(layout.with(house, null), options, progress).read(house.name())))
                    .toList();
        }
    }

    static Map<String, List<Path>> group(List<Path> files, Function<Path, String> key) {
        return files.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    /** The folder below the root that a file is in, unless that is a year, a month or a day. */
    private static Optional<String> subfolder(Path root, Path file) {
        Path relative = root.relativize(file.toAbsolutePath().normalize());
        String first = relative.getName(0).toString();
        return relative.getNameCount() == 1 || first.matches("(19|20)\\d\\d([-_.]?\\d\\d){0,2}")
                ? Optional.empty()
                : Optional.of(first);
    }

    private static boolean isProse(Path file, ReadOptions options) {
        return Inputs.name(file).toLowerCase(Locale.ROOT).endsWith(".txt")
                && Layout.find(file, options.csv()).isEmpty();
    }
}
