package org.nilm.data.internal.refit;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.internal.LazyHouse;
import org.nilm.data.internal.csv.Layout;
import org.nilm.data.internal.csv.TableFiles;
import org.nilm.data.internal.csv.TableReader;
import org.nilm.data.internal.meters.Column;
import org.nilm.data.internal.meters.DataSetDefaults;
import org.nilm.data.internal.meters.MeterHouse;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.FormatReader;
import org.nilm.data.support.reading.ReadOptions;

/** REFIT as published: {@code House_N.csv}, or {@code CLEAN_HouseN.csv} with its further column {@code Issues}. */
@AutoService(FormatReader.class)
public final class RefitFormat implements FormatReader {
    private static final String CITATION = "D. Murray, L. Stankovic and V. Stankovic. An electrical load measurements"
            + " dataset of United Kingdom households from a two-year longitudinal study. Scientific Data 4, 2017.";
    private static final Pattern PLUG = Pattern.compile("appliance([1-9])");

    @Override
    public String name() {
        return "refit";
    }

    @Override
    public int order() {
        return 300;
    }

    @Override
    public boolean recognises(List<Path> paths) {
        return houses(paths).values().stream()
                .findFirst()
                .filter(files ->
                        Layout.startsWith(files.get(0), List.of("unix", "aggregate", "appliance1", "appliance2")))
                .isPresent();
    }

    @Override
    public List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress) {
        // The logger polled all plugs every 8 s or so, but wrote a row only when a load changed.
        ReadOptions own = DataSetDefaults.of(options, "Europe/London", "2min");
        ReadOptions timed = options.csv().rowPeriod() == null ? own.with("row-period", "8s") : own;
        List<HouseSource> houses = new ArrayList<>();
        houses(paths)
                .forEach((number, files) -> houses.add(new LazyHouse(
                        "house_" + number, () -> List.of(CITATION), () -> read(number, files, timed, progress))));
        return houses;
    }

    private static Map<Integer, List<Path>> houses(List<Path> paths) {
        Map<Integer, List<Path>> houses = new TreeMap<>();
        for (Path file :
                paths.stream().flatMap(path -> TableFiles.under(path).stream()).toList()) {
            Words.houseNumber(TableFiles.stem(file))
                    .ifPresent(number -> houses.computeIfAbsent(number, unused -> new ArrayList<>())
                            .add(file));
        }
        return houses;
    }

    private static HouseSource read(int house, List<Path> files, ReadOptions options, Progress progress) {
        ReaderNotes notes = new ReaderNotes();
        List<String> plugs = plugs(house);
        if (plugs.isEmpty()) {
            notes.add("REFIT has no house " + house + ", so the plugs keep their numbers. Name them with "
                    + Words.option("columns") + ".");
        }
        Words.lists(RefitFormat.class, "remarks.txt").stream()
                .filter(line -> line.get(0).equals(Integer.toString(house)))
                .forEach(line -> notes.add(String.join(" ", line.subList(1, line.size()))));
        List<Column> columns = new ArrayList<>();
        for (Column column : TableReader.readAll(files, options, notes, progress)) {
            Matcher plug = PLUG.matcher(Words.key(column.label()));
            if (plug.matches() && !plugs.isEmpty()) {
                columns.add(column.withMeaning(plugs.get(Integer.parseInt(plug.group(1)) - 1)));
            } else if (Words.key(column.label()).equals("issues")) {
                reportIssues(column.readings(), notes);
            } else {
                columns.add(column);
            }
        }
        return new MeterHouse("house_" + house, columns, files, options, notes);
    }

    private static void reportIssues(Readings issues, ReaderNotes notes) {
        long[] flagged = {0};
        issues.scan((millis, value) -> flagged[0] += value > 0 ? 1 : 0);
        if (flagged[0] > 0) {
            notes.add("REFIT flags " + Words.count(flagged[0], "row")
                    + " in 'Issues', where the plugs exceed the mains. They are kept.");
        }
    }

    private static List<String> plugs(int house) {
        try (InputStream in = requireNonNull(RefitFormat.class.getResourceAsStream("plugs.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(house + ","))
                    .flatMap(line -> Arrays.stream(line.split(",")).skip(1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
