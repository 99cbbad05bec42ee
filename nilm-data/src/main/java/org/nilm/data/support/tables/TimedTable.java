package org.nilm.data.support.tables;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Series;
import org.nilm.data.TimeRange;
import org.nilm.data.internal.csv.Layout;
import org.nilm.data.internal.csv.TableReader;
import org.nilm.data.internal.meters.Calibrator;
import org.nilm.data.internal.meters.Column;
import org.nilm.data.internal.meters.Mapping;
import org.nilm.data.internal.meters.Meter;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.internal.meters.TimeChecks;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.reading.ReadOptions;

/**
 * Any table with a time and columns of numbers, such as predictions, PV output or prices. It is read as the tables of a
 * house are, but needs no mains. Columns are named by their headings, in any letter case and with or without the unit.
 */
public final class TimedTable {
    /** One cell of a text column. */
    public record Text(Instant time, String text) {}

    private final List<Column> columns;
    private final Map<String, List<Text>> texts;
    private final ReadOptions options;
    private final ReaderNotes notes;
    private final TimeRange span;
    private final Map<Column, Meter> meters = new LinkedHashMap<>();
    private final Map<Column, Meter> powerMeters = new HashMap<>();

    private TimedTable(List<Column> columns, Map<String, List<Text>> texts, ReadOptions options, ReaderNotes notes) {
        this.columns = columns;
        this.texts = texts;
        this.options = options;
        this.notes = notes;
        columns.forEach(column -> meters.put(column, Meter.of(column, options)));
        this.span = new TimeRange(
                meters.values().stream()
                        .map(meter -> meter.span().from())
                        .min(Comparator.naturalOrder())
                        .orElse(Instant.EPOCH),
                meters.values().stream()
                        .map(meter -> meter.span().to())
                        .max(Comparator.naturalOrder())
                        .orElse(Instant.EPOCH));
    }

    /** Reads one table, or several that continue each other. */
    public static TimedTable read(List<Path> files, ReadOptions options, Progress progress) {
        return read(files, List.of(), options, progress);
    }

    /** Also keeps the named columns as text, in memory. */
    public static TimedTable read(List<Path> files, List<String> textColumns, ReadOptions options, Progress progress) {
        ReaderNotes notes = new ReaderNotes();
        List<Layout> layouts =
                files.stream().map(file -> Layout.of(file, options.csv())).toList();
        TableReader reader = new TableReader(() -> layouts, options, notes, progress);
        Map<String, List<Text>> texts = new LinkedHashMap<>();
        List<List<Column>> parts = new ArrayList<>();
        for (Layout layout : layouts) {
            Map<Integer, ObjLongConsumer<String>> listeners = new HashMap<>();
            for (String name : textColumns) {
                List<Text> cells = texts.computeIfAbsent(name, unused -> new ArrayList<>());
                listeners.put(
                        layout.named(name, ""),
                        (text, millis) -> cells.add(new Text(Instant.ofEpochMilli(millis), text)));
            }
            parts.add(reader.read(layout, listeners));
        }
        texts.values().forEach(cells -> cells.sort(Comparator.comparing(Text::time)));
        List<Column> found = Column.join(parts);
        if (found.isEmpty() && textColumns.isEmpty()) {
            throw new InputException(files.get(0) + " has no column of numbers beside its time.");
        }
        return new TimedTable(
                found.isEmpty() ? found : TimeChecks.withoutStrays(Mapping.apply(found, options.csv(), notes), notes),
                texts,
                options,
                notes);
    }

    /** The names of the columns of numbers: their headings without any unit of power, in the file's order. */
    public List<String> names() {
        return columns.stream().map(TimedTable::name).toList();
    }

    public boolean has(String name) {
        return columns.stream().anyMatch(column -> column.isCalled(name));
    }

    public TimeRange span() {
        return span;
    }

    /** The usual time between rows. */
    public Duration period() {
        return meters.values().iterator().next().cadence().period();
    }

    /** The table's span at its own period. It is refused if the rows are far too sparse for one. */
    public Grid grid() {
        TimeRange bounded = TimeChecks.span(List.copyOf(meters.values()));
        return Grid.covering(bounded, period(), bounded.from());
    }

    /** A column's numbers as they are written, on a grid. */
    public Series series(String name, Grid grid) {
        return new Series(grid, requireNonNull(meters.get(column(name))).read(grid));
    }

    /** A column of power or energy in watts, by the unit in its heading or in the options, on a grid. */
    public Series watts(String name, Grid grid) {
        return new Series(grid, powerMeter(column(name)).read(grid));
    }

    /** The cells of one of the requested text columns, in time order. */
    public List<Text> text(String name) {
        return List.copyOf(requireNonNull(texts.get(name), name));
    }

    /** What the reader assumed, a sentence each. */
    public synchronized List<String> notes() {
        return notes.sentences();
    }

    private synchronized Meter powerMeter(Column column) {
        return powerMeters.computeIfAbsent(
                column, unused -> new Calibrator(List.of(), options, notes).power(column, false));
    }

    private Column column(String name) {
        return Stream.concat(
                        columns.stream()
                                .filter(column -> name(column).equals(name)
                                        || column.label().equals(name)),
                        columns.stream().filter(column -> column.isCalled(name)))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        (columns.isEmpty() ? "The table" : columns.get(0).file()) + " has no column of numbers '" + name
                                + "'. " + Spelling.suggest(name, names())));
    }

    private static String name(Column column) {
        return column.heading().name().isEmpty()
                ? column.title()
                : column.heading().name();
    }
}
