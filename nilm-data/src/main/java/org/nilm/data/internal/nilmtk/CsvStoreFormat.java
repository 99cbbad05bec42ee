package org.nilm.data.internal.nilmtk;

import com.google.auto.service.AutoService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.internal.LazyHouse;
import org.nilm.data.internal.csv.Layout;
import org.nilm.data.internal.csv.TableReader;
import org.nilm.data.internal.meters.Column;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.internal.readings.Spill;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.options.Yaml;
import org.nilm.data.support.reading.FormatReader;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.text.Rows;

/** NILMTK's CSV stores: {@code buildingN/elec/meterM.csv}, and YAML files under {@code metadata}. */
@AutoService(FormatReader.class)
public final class CsvStoreFormat implements FormatReader {
    private static final Pattern METER = Pattern.compile("meter(\\d{1,6})\\.csv");

    @Override
    public String name() {
        return "nilmtk-csv";
    }

    @Override
    public int order() {
        return 330;
    }

    @Override
    public boolean recognises(List<Path> paths) {
        return !buildings(paths).isEmpty();
    }

    private static List<Path> buildings(List<Path> paths) {
        return paths.stream().flatMap(path -> below(path, 2)).toList();
    }

    private static Stream<Path> below(Path path, int depth) {
        if (Files.isDirectory(path.resolve("elec")) && Files.isRegularFile(metadata(path, Inputs.name(path)))) {
            return Stream.of(path);
        }
        return depth == 0 || !Files.isDirectory(path)
                ? Stream.empty()
                : Inputs.list(path).stream().flatMap(inner -> below(inner, depth - 1));
    }

    private static Path metadata(Path building, String name) {
        return building.toAbsolutePath().normalize().resolveSibling("metadata").resolve(name + ".yaml");
    }

    @Override
    public List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress) {
        return buildings(paths).stream()
                .<HouseSource>map(folder -> {
                    Pickled own = Pickled.of(Yaml.read(metadata(folder, Inputs.name(folder))));
                    String name = Building.name(Inputs.name(folder), own);
                    return new LazyHouse(name, () -> read(name, folder, own, options, progress));
                })
                .toList();
    }

    private static HouseSource read(String name, Path folder, Pickled own, ReadOptions options, Progress progress) {
        Path whole = metadata(folder, "dataset");
        Path devices = metadata(folder, "meter_devices");
        Setting.Entries dataSet =
                Files.isRegularFile(whole) ? Yaml.read(whole) : Setting.Entries.empty(Origin.of(name));
        List<Path> files = new ArrayList<>(Stream.of(metadata(folder, Inputs.name(folder)), whole, devices)
                .filter(Files::isRegularFile)
                .toList());
        Map<Integer, Measurements> tables = new HashMap<>();
        for (Path file : Inputs.list(folder.resolve("elec"))) {
            Matcher meter = METER.matcher(Inputs.name(file));
            if (meter.matches()) {
                files.add(file);
                tables.put(Integer.parseInt(meter.group(1)), new MeterFile(file, options, progress));
            }
        }
        try {
            return new Building(
                            folder,
                            own,
                            Pickled.of(
                                    Files.isRegularFile(devices)
                                            ? dataSet.with(List.of("meter_devices"), Yaml.read(devices))
                                            : dataSet),
                            tables)
                    .house(name, files, options, progress);
        } catch (DataFormatException e) {
            throw new IllegalStateException("Only HDF5 tables are unpacked", e);
        }
    }

    /** A meter's file, whose two header rows give each column's quantity and its type. */
    private static final class MeterFile implements Measurements {
        private final Path file;
        private final ReadOptions options;
        private final Progress progress;
        private final List<String> names;

        MeterFile(Path file, ReadOptions options, Progress progress) {
            this.file = file;
            this.options = options;
            this.progress = progress;
            try (Rows rows = new Rows(file, null, ',')) {
                List<String> quantities = rows.next() ? rows.texts() : List.of();
                List<String> types = rows.next() ? rows.texts() : List.of();
                names = IntStream.range(0, quantities.size())
                        .mapToObj(i -> (quantities.get(i) + " " + (i < types.size() ? types.get(i) : "")).strip())
                        .toList();
            }
        }

        @Override
        public boolean has(String measurement) {
            return names.contains(measurement);
        }

        @Override
        public List<Readings> read(List<String> measurements, Spill spill) {
            List<Column> columns = new TableReader(List::of, options, new ReaderNotes(), progress)
                    .read(Layout.of(file, options.csv()).ofDataSet());
            return measurements.stream()
                    .map(measurement -> columns.stream()
                            .filter(column -> column.number() == names.indexOf(measurement) + 1)
                            .findFirst()
                            .orElseThrow(() -> new InputException(
                                    file + " has no numbers of " + measurement + ". Convert the data set again."))
                            .readings())
                    .toList();
        }
    }
}
