package org.nilm.data.internal.csv;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.internal.meters.Column;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.internal.readings.ReadingsWriter;
import org.nilm.data.internal.readings.Spill;
import org.nilm.data.support.Words;
import org.nilm.data.support.files.TextFiles;
import org.nilm.data.support.reading.CsvOptions.DateOrder;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.text.NumberParser;
import org.nilm.data.support.text.Rows;
import org.nilm.data.support.text.StampParser;

/** Reads the text tables of one house, each in one pass, into columns. */
public final class TableReader {
    private final Supplier<List<Layout>> layouts;
    private final ReadOptions options;
    private final ReaderNotes notes;
    private final Progress progress;
    private final Spill spill = new Spill();
    private @Nullable DateOrder dateOrder;
    private @Nullable Boolean yearFirst;

    /** The layouts are all of the house's, so that one file's dates can settle the order of another's. */
    public TableReader(Supplier<List<Layout>> layouts, ReadOptions options, ReaderNotes notes, Progress progress) {
        this.layouts = layouts;
        this.options = options;
        this.notes = notes;
        this.progress = progress;
    }

    /** The columns of tables that continue each other. */
    public static List<Column> readAll(List<Path> files, ReadOptions options, ReaderNotes notes, Progress progress) {
        List<Layout> layouts =
                files.stream().map(file -> Layout.of(file, options.csv())).toList();
        TableReader reader = new TableReader(() -> layouts, options, notes, progress);
        return Column.join(layouts.stream().map(reader::read).toList());
    }

    public List<Column> read(Layout layout) {
        return read(layout, Map.of());
    }

    /** Also gives each row's time and text to the listeners of some columns. */
    public List<Column> read(Layout layout, Map<Integer, ObjLongConsumer<String>> listeners) {
        NumberParser numbers = new NumberParser(layout.mark());
        TimeColumns.Choice time =
                new TimeColumns(layout, options.csv(), numbers, notes, column -> dateOrder(layout, column)).choose();
        if (time.clock() instanceof RowClock.Lines
                && layouts.get().stream()
                        .anyMatch(other -> !other.file().equals(layout.file())
                                && other.headings().equals(layout.headings())
                                && other.width() > 1)) {
            throw new InputException(
                    layout.file()
                            + " and the other files of its house have no times, so their order is unknown. Read them one by one.");
        }
        Pass pass = new Pass(layout, time, numbers, listeners, false);
        // Meters that follow each other show only far down a file, as times that step back. Other files are read once.
        try {
            List<Column> columns = pass.run();
            if (columns.stream().map(Column::readings).allMatch(own -> own.duplicates() + own.unordered() == 0)
                    || !pass.mixesMeters()) {
                return pass.reported(columns);
            }
        } catch (InputException e) {
            // The step back to the next meter's first row can look like the end of summer time.
            if (!pass.mixesMeters()) {
                throw e;
            }
        }
        Pass byMeter = new Pass(layout, time, numbers, listeners, true);
        return byMeter.reported(byMeter.run());
    }

    private DateOrder dateOrder(Layout layout, int column) {
        List<String> cells = layout.cells(column);
        if (cells.stream().anyMatch(StampParser::hasShortYear)) {
            if (yearFirst == null) {
                yearFirst = YearPlace.isFirst(layouts.get(), layout, column, notes);
            }
            if (yearFirst) {
                return DateOrder.YEAR_FIRST;
            }
        }
        if (cells.stream().noneMatch(StampParser::needsOrder)) {
            return DateOrder.DAY_FIRST;
        }
        if (dateOrder == null) {
            dateOrder = DateOrders.settle(layouts.get(), layout, column, notes);
        }
        return dateOrder;
    }

    /** The rows of one channel of a long table, or of all columns of a wide one. */
    private record Target(String label, ReadingsWriter writer, WallClock clock) {}

    private final class Pass {
        /** Loggers write this where they have no value. */
        private static final double NO_DATA = -9999;

        private static final int ROWS_PER_UPDATE = 1 << 19;

        private static final List<String> HOUSES =
                List.of("house", "houseid", "home", "homeid", "building", "buildingid", "dataid", "lclid");

        private final Layout layout;
        private final RowClock clock;
        private final NumberParser numbers;
        private final Map<Integer, ObjLongConsumer<String>> listeners;
        private final UnreadableCells faults;
        private final @Nullable ZoneId zone;
        private final @Nullable LongShape shape;
        private final int houseColumn;
        private final List<Integer> values;
        private final int[] valueColumns;
        private final int leastCells;
        private final Map<String, Target> targets = new LinkedHashMap<>();
        private @Nullable Target last;
        private @Nullable String house;
        private boolean sawLocalTime;
        private long goodRows;

        Pass(
                Layout layout,
                TimeColumns.Choice time,
                NumberParser numbers,
                Map<Integer, ObjLongConsumer<String>> listeners,
                boolean severalMeters) {
            this.layout = layout;
            this.clock = time.clock();
            this.numbers = numbers;
            this.listeners = listeners;
            this.faults = new UnreadableCells(layout);
            this.zone = time.columns().stream()
                    .flatMap(column ->
                            HeadingZone.of(layout.headings().get(column), options.timeZone() != null).stream())
                    .findFirst()
                    .orElse(options.timeZone());
            this.houseColumn = layout.called(HOUSES, layout.columns(CellType.TEXT))
                    .or(() -> layout.called(
                            HOUSES.stream().filter(name -> name.endsWith("id")).toList(),
                            layout.columns(CellType.NUMBER)))
                    .orElse(-1);
            this.values = layout.columns(CellType.NUMBER, CellType.EMPTY).stream()
                    .filter(column ->
                            !time.columns().contains(column) && !listeners.containsKey(column) && column != houseColumn)
                    .filter(column -> !layout.headings().get(column).isEmpty()
                            || (layout.kinds().get(column) == CellType.NUMBER && !isIndex(column)))
                    .toList();
            this.shape = listeners.isEmpty()
                    ? LongShape.of(layout, values, severalMeters, notes).orElse(null)
                    : null;
            this.valueColumns =
                    shape == null ? values.stream().mapToInt(column -> column).toArray() : new int[] {shape.value()};
            this.leastCells = 1 + Arrays.stream(valueColumns).max().orElse(0);
        }

        List<Column> run() {
            long good = 0;
            String work = "Reading " + layout.file().getFileName();
            try (Rows rows = layout.rows()) {
                while (rows.next()) {
                    if (read(rows) && ++good % ROWS_PER_UPDATE == 0) {
                        progress.update(work, Math.min(rows.fileBytesRead(), rows.fileBytes() - 1), rows.fileBytes());
                    }
                }
                if (good >= ROWS_PER_UPDATE) {
                    progress.update(work, rows.fileBytes(), rows.fileBytes());
                }
            }
            goodRows = good;
            return columns();
        }

        /** Whether the table is read as wide, though its rows are those of several meters. */
        boolean mixesMeters() {
            return shape == null && listeners.isEmpty() && LongShape.hasMetersAtOnce(layout, values, clock);
        }

        List<Column> reported(List<Column> columns) {
            faults.report(goodRows, notes);
            if (sawLocalTime && zone == null) {
                notes.add("The times carry no offset, and are read as UTC. If they are local, set "
                        + Words.option("time-zone") + ".");
            }
            if (shape == null) {
                layout.columns(CellType.TEXT).stream()
                        .filter(column -> !listeners.containsKey(column))
                        .forEach(column -> faults.textColumn(column, notes));
            }
            if (columns.stream().anyMatch(column -> !column.label().chars().allMatch(c -> c < 128))
                    && options.csv().encoding() == null
                    && !TextFiles.startsAsUnicode(layout.file())) {
                notes.add("The text is not Unicode, and is read as windows-1252. If names look wrong, set "
                        + Words.option("encoding") + ".");
            }
            return columns;
        }

        /** Data frames are saved with their row numbers in an unnamed first column. */
        private boolean isIndex(int column) {
            return column == 0 && layout.headerLine() > 0 && layout.width() > 2;
        }

        private boolean read(Rows row) {
            long millis = clock.millis(row);
            if (millis == StampParser.UNREADABLE) {
                faults.noTime(row);
                return false;
            } else if (row.size() > layout.width() && row.hasTextFrom(layout.width())) {
                faults.tooManyCells(row);
                return false;
            } else if (row.size() < leastCells && row.isUnfinished()) {
                faults.cutShort(row);
                return false;
            } else if (row.size() < leastCells) {
                faults.tooFewCells(row);
            }
            if (houseColumn >= 0) {
                requireOneHouse(row);
            }
            Target target = target(row);
            if (clock.isLocal()) {
                millis = toUtc(millis, target.clock(), row);
                if (millis == StampParser.UNREADABLE) {
                    faults.skippedHour(row);
                    return false;
                }
            }
            ReadingsWriter writer = target.writer();
            writer.row(millis);
            for (int i = 0; i < valueColumns.length; i++) {
                double value = numbers.parse(row, valueColumns[i]);
                if (value == NumberParser.UNREADABLE) {
                    faults.noNumber(row, valueColumns[i], numbers);
                    value = Double.NaN;
                }
                writer.set(i, value == NO_DATA ? Double.NaN : value);
            }
            if (!listeners.isEmpty()) {
                for (var listener : listeners.entrySet()) {
                    listener.getValue().accept(row.text(listener.getKey()), millis);
                }
            }
            return true;
        }

        private long toUtc(long local, WallClock wall, Rows row) {
            sawLocalTime = true;
            long utc = wall.toUtc(local);
            if (zone == null && wall.wasSetBack()) {
                throw new InputException(faults.place(row)
                        + ": the times step back as they do when summer time ends, so" + " they are local. Set "
                        + Words.option("time-zone") + " to their zone, such as Europe/Lisbon.");
            }
            return utc;
        }

        private void requireOneHouse(Rows row) {
            String own = row.text(houseColumn);
            if (house != null && !house.equals(own)) {
                throw new InputException(
                        faults.place(row) + ": '" + layout.title(houseColumn) + "' changes from " + house + " to " + own
                                + ", so the file holds several houses. Save each in a file of its own, and name their folder.");
            }
            house = own;
        }

        private Target target(Rows row) {
            if (shape == null && last != null) {
                return last;
            }
            String key = shape == null
                    ? ""
                    : shape.unit() < 0
                            ? row.text(shape.channel())
                            : row.text(shape.channel()) + "\n" + row.text(shape.unit());
            Target target = targets.get(key);
            if (target == null) {
                if (targets.size() == Rows.MAX_COLUMNS) {
                    throw new InputException(faults.place(row) + ": there are more than " + Rows.MAX_COLUMNS
                            + " channels, which is the limit. Keep only those of one house.");
                }
                target = new Target(
                        shape == null ? "" : shape.label(layout, row),
                        new ReadingsWriter(spill, valueColumns.length),
                        new WallClock(Objects.requireNonNullElse(zone, ZoneOffset.UTC)));
                targets.put(key, target);
            }
            last = target;
            return target;
        }

        private List<Column> columns() {
            List<Column> columns = new ArrayList<>();
            for (Target target : targets.values()) {
                List<Readings> readings = target.writer().finish();
                for (int i = 0; i < readings.size(); i++) {
                    columns.add(
                            shape == null
                                    ? new Column(
                                            layout.file(),
                                            layout.headings().get(valueColumns[i]),
                                            valueColumns[i] + 1,
                                            null,
                                            false,
                                            readings.get(i))
                                    : new Column(
                                            layout.file(), target.label(), 0, null, shape.onChange(), readings.get(i)));
                }
            }
            columns.removeIf(column -> column.readings().size() == 0);
            return columns;
        }
    }
}
