package org.nilm.data.internal.eco;

import com.google.auto.service.AutoService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.internal.LazyHouse;
import org.nilm.data.internal.csv.Layout;
import org.nilm.data.internal.csv.TableFiles;
import org.nilm.data.internal.csv.TableReader;
import org.nilm.data.internal.meters.Column;
import org.nilm.data.internal.meters.MeterHouse;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.support.Words;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.reading.FormatReader;
import org.nilm.data.support.reading.ReadOptions;

/**
 * ECO as published: {@code 01_sm_csv/01/DATE.csv} for a house's smart meter and {@code 01_plugs_csv/01/PLUG/DATE.csv} for its
 * plugs, each with a row for every second of the day and -1 where a reading is missing.
 */
@AutoService(FormatReader.class)
public final class EcoFormat implements FormatReader {
    private static final String CITATION =
            "C. Beckel, W. Kleiminger, R. Cicchetti, T. Staake and S. Santini. The ECO data set and the"
                    + " performance of non-intrusive load monitoring algorithms. ACM BuildSys, 2014.";
    private static final Pattern FOLDER = Pattern.compile("(\\d\\d)_(sm|plugs?)(_csv)?");
    private static final int METER_COLUMNS = 16;

    @Override
    public String name() {
        return "eco";
    }

    @Override
    public int order() {
        return 320;
    }

    @Override
    public boolean recognises(List<Path> paths) {
        return folders(paths).stream().anyMatch(folder -> Inputs.name(folder).contains("_sm"));
    }

    private static List<Path> folders(List<Path> paths) {
        return paths.stream()
                .filter(Files::isDirectory)
                .flatMap(path -> Stream.concat(Stream.of(path), Inputs.list(path).stream()))
                .filter(path -> Files.isDirectory(path)
                        && FOLDER.matcher(Inputs.name(path)).matches())
                .toList();
    }

    @Override
    public List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress) {
        ReadOptions zoned = options.timeZone() == null ? options.with("time-zone", "Europe/Zurich") : options;
        ReadOptions own = zoned.with("row-period", "1s").with("missing", "[-1]");
        List<HouseSource> houses = new ArrayList<>();
        folders(paths).stream()
                .collect(Collectors.groupingBy(
                        folder -> Integer.parseInt(Inputs.name(folder).substring(0, 2)),
                        TreeMap::new,
                        Collectors.toList()))
                .forEach((number, folders) -> houses.add(new LazyHouse(
                        "house_" + number, () -> List.of(CITATION), () -> read(number, folders, own, progress))));
        return houses;
    }

    private static HouseSource read(int house, List<Path> folders, ReadOptions options, Progress progress) {
        ReaderNotes notes = new ReaderNotes();
        notes.add("ECO's files have no times. Each is read from midnight UTC, as NILMTK's converter does.");
        TableReader reader = new TableReader(List::of, options, notes, progress);
        List<String> meter = new ArrayList<>(List.of("mains (W)", "mains l1 (W)", "mains l2 (W)", "mains l3 (W)"));
        meter.addAll(Collections.nCopies(METER_COLUMNS - meter.size(), ""));
        List<String> plugs = Words.lists(EcoFormat.class, "plugs.txt").stream()
                .filter(line -> line.get(0).equals(Integer.toString(house)))
                .findFirst()
                .orElse(List.of());
        List<Path> files = new ArrayList<>();
        List<List<Column>> parts = new ArrayList<>();
        for (Path folder : folders) {
            for (Path file : TableFiles.under(folder)) {
                TableFiles.date(file).ifPresent(day -> {
                    String plug = Inputs.name(file.resolve(".."));
                    int number = plug.matches("\\d\\d") ? Integer.parseInt(plug) : 0;
                    List<String> headings = Inputs.name(folder).contains("_sm")
                            ? meter
                            : List.of((number > 0 && number < plugs.size() ? plugs.get(number) : "plug_" + plug)
                                    + " (W)");
                    parts.add(reader.read(Layout.untimedTable(
                            file, headings, day.atStartOfDay(ZoneOffset.UTC).toInstant())));
                    files.add(file);
                });
            }
        }
        if (files.isEmpty()) {
            throw new InputException(folders.get(0)
                    + " holds no file named after its day, such as 2012-06-01.csv. Unpack ECO's download there.");
        }
        return new MeterHouse("house_" + house, Column.join(parts), files, options, notes);
    }
}
