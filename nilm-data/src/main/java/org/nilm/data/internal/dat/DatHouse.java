package org.nilm.data.internal.dat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.internal.csv.Layout;
import org.nilm.data.internal.csv.TableReader;
import org.nilm.data.internal.meters.Column;
import org.nilm.data.internal.meters.DataSetDefaults;
import org.nilm.data.internal.meters.MeterHouse;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.support.Words;
import org.nilm.data.support.files.TextFiles;
import org.nilm.data.support.reading.ReadOptions;

/** Reads one house folder of REDD or UK-DALE. */
final class DatHouse {
    static final String LABELS = "labels.dat";

    private static final Pattern LABEL = Pattern.compile("(\\d{1,4})\\s+(\\S.*)");
    private static final int MAX_LABEL_BYTES = 1 << 20;

    private final Path folder;
    private final Map<Integer, String> labels = new TreeMap<>();
    private final ReadOptions options;
    private final ReaderNotes notes = new ReaderNotes();
    private final TableReader reader;
    private final List<Path> files = new ArrayList<>();

    DatHouse(Path folder, ReadOptions given, Progress progress) {
        this.folder = folder;
        readLabels(folder.resolve(LABELS));
        // UK-DALE's radios drop readings for longer than REDD's wired meters do.
        this.options = isUkDale()
                ? DataSetDefaults.of(given, "Europe/London", "2min")
                : DataSetDefaults.of(given, "America/New_York", "50s");
        this.reader = new TableReader(List::of, options, notes, progress);
    }

    String citation() {
        return isUkDale()
                ? "J. Kelly and W. Knottenbelt. The UK-DALE dataset, domestic appliance-level electricity demand and"
                        + " whole-house demand from five UK homes. Scientific Data 2, 2015."
                : "J. Z. Kolter and M. J. Johnson. REDD: a public data set for energy disaggregation research. SustKDD, 2011.";
    }

    HouseSource read(String name) {
        List<Column> columns = new ArrayList<>();
        Optional<Path> finer =
                existing("mains.dat").filter(file -> options.csv().mainsColumn() == null);
        finer.ifPresent(file -> {
            table(file, "mains.dat (W)", "mains.dat (VA)", "mains.dat (V)")
                    .forEach(column -> columns.add(column.withMeaning("mains")));
            notes.add("The mains come from mains.dat. For the 6 s meter, set " + Words.option("mains-column")
                    + " to aggregate.");
        });
        labels.forEach((number, label) -> {
            if (!isMains(label) || finer.isEmpty()) {
                channel(number, label).ifPresent(columns::add);
            }
        });
        // The labels do not say so, but UK-DALE's metadata puts this meter of house 1 below the other.
        if (isUkDale()
                && "kitchen_lights".equals(labels.get(8))
                && "lighting_circuit".equals(labels.get(25))
                && columns.stream()
                                .filter(column -> column.number() == 8 || column.number() == 25)
                                .count()
                        == 2) {
            notes.nest("kitchen_lights", "lighting_circuit");
        }
        return new MeterHouse(name, columns, files, options, notes);
    }

    private Optional<Column> channel(int number, String label) {
        String fileName = "channel_" + number + ".dat";
        String name = Collections.frequency(labels.values(), label) > 1 ? label + "_" + number : label;
        Optional<Column> column = existing(fileName)
                .filter(file -> file.toFile().length() > 0)
                .flatMap(file -> table(file, name).stream().findFirst());
        if (column.isEmpty() && isMains(label)) {
            throw new InputException(folder.resolve(fileName) + " is missing or empty, and " + LABELS
                    + " lists it as mains. Copy it from the data set's download.");
        } else if (column.isEmpty()) {
            notes.add("Left out, as their files are missing or empty", name);
        }
        return column.map(found -> isMains(label)
                ? new Column(found.file(), name + " (VA)", number, "mains", false, found.readings())
                : new Column(found.file(), name, number, name, false, found.readings()));
    }

    private List<Column> table(Path file, String... headings) {
        files.add(file);
        return reader.read(Layout.unixTable(file, List.of(headings)));
    }

    private Optional<Path> existing(String name) {
        return Stream.of(name, name + ".gz")
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private void readLabels(Path file) {
        files.add(file);
        List<String> lines =
                TextFiles.read(file, MAX_LABEL_BYTES).lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            Matcher label = LABEL.matcher(lines.get(i));
            if (label.matches()) {
                labels.put(Integer.parseInt(label.group(1)), label.group(2));
            } else if (!lines.get(i).isEmpty()) {
                throw new InputException(file + ", line " + (i + 1)
                        + ": a line must be a channel's number and its name, such as '5 refrigerator'.");
            }
        }
    }

    private boolean isUkDale() {
        return labels.containsValue("aggregate");
    }

    private static boolean isMains(String label) {
        return label.equals("mains") || label.equals("aggregate");
    }
}
