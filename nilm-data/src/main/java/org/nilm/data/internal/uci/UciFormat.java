package org.nilm.data.internal.uci;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.internal.LazyHouse;
import org.nilm.data.internal.csv.Layout;
import org.nilm.data.internal.csv.TableFiles;
import org.nilm.data.internal.csv.TableReader;
import org.nilm.data.internal.meters.Column;
import org.nilm.data.internal.meters.MeterHouse;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.FormatReader;
import org.nilm.data.support.reading.ReadOptions;

/** Hebrail and Berard's household in the UCI repository, whose headings do not state their several units. */
@AutoService(FormatReader.class)
public final class UciFormat implements FormatReader {
    private static final String CITATION = "G. Hebrail and A. Berard. Individual household electric power consumption."
            + " UCI Machine Learning Repository.";
    private static final Map<String, String> MEANINGS = Map.of(
            "globalactivepower", "mains (kW)",
            "globalreactivepower", "mains (kvar)",
            "voltage", "mains (V)",
            "globalintensity", "mains (A)");

    @Override
    public String name() {
        return "uci";
    }

    @Override
    public int order() {
        return 310;
    }

    @Override
    public boolean recognises(List<Path> paths) {
        return files(paths).stream()
                .findFirst()
                .filter(file -> Layout.startsWith(file, List.of("globalactivepower", "submetering1")))
                .isPresent();
    }

    @Override
    public List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress) {
        List<Path> files = files(paths);
        if (files.isEmpty()) {
            return List.of();
        }
        ReadOptions dayFirst = options.csv().dateOrder() == null ? options.with("date-order", "day-first") : options;
        ReaderNotes notes = new ReaderNotes();
        notes.add("As in the UCI household file, the mains are read as kW and the sub-meters as Wh per minute.");
        List<Column> columns = TableReader.readAll(files, dayFirst, notes, progress).stream()
                .map(UciFormat::withUnit)
                .toList();
        String name = TableFiles.stem(files.get(0));
        return List.of(new LazyHouse(
                name, () -> List.of(CITATION), () -> new MeterHouse(name, columns, files, dayFirst, notes)));
    }

    private static List<Path> files(List<Path> paths) {
        return paths.stream().flatMap(path -> TableFiles.under(path).stream()).toList();
    }

    private static Column withUnit(Column column) {
        String key = Words.key(column.label());
        if (key.matches("submetering\\d")) {
            return column.withMeaning(column.label() + " (Wh/min)");
        }
        return MEANINGS.containsKey(key) ? column.withMeaning(MEANINGS.get(key)) : column;
    }
}
