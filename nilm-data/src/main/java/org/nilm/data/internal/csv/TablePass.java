package org.nilm.data.internal.csv;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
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
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.text.NumberParser;
import org.nilm.data.support.text.Rows;
import org.nilm.data.support.text.StampParser;

/** One pass over a table, under one idea of its shape. */
final class TablePass {
    /** The rows of one channel of a long table, or of all columns of a wide one. */
    private record Target(String label, ReadingsWriter writer, WallClock clock) {}

    private final ReadOptions options;
    private final ReaderNotes notes;
    private final Progress progress;
    private final Spill spill;

    /** Loggers write this where they have no value. */
    private static final double NO_DATA = -9999;

    private static final long HOUR = 3_600_000;
    private static final int ROWS_PER_UPDATE = 1 << 19;

    private final Layout layout;
    private final RowClock clock;
    private final NumberParser numbers;
    private final Map<Integer, ObjLongConsumer<String>> listeners;
    private final UnreadableCells faults;
    private final @Nullable ZoneId zone;
    private final @Nullable LongShape shape;
    private final int houseColumn;
    private final TableColumns table;
    private final int[] valueColumns;
    private final int leastCells;
    private final Map<String, Target> targets = new LinkedHashMap<>();
    private @Nullable Target last;
    private @Nullable String house;
    private boolean sawLocalTime;
    private long goodRows;

    TablePass(
            TableColumns table,
            Optional<LongShape> shape,
            Map<Integer, ObjLongConsumer<String>> listeners,
            Spill spill,
            ReadOptions options,
            ReaderNotes notes,
            Progress progress) {
        this.table = table;
        this.layout = table.layout();
        this.clock = table.time().clock();
        this.numbers = table.numbers();
        this.listeners = listeners;
        this.spill = spill;
        this.options = options;
        this.notes = notes;
        this.progress = progress;
        this.faults = new UnreadableCells(layout);
        this.zone = table.time().columns().stream()
                .flatMap(column -> HeadingZone.of(layout.headings().get(column), options.timeZone() != null).stream())
                .findFirst()
                .orElse(options.timeZone());
        this.houseColumn = table.house();
        this.shape = shape.orElse(null);
        this.valueColumns = shape.map(own -> List.of(own.value())).orElse(table.values()).stream()
                .mapToInt(Integer::intValue)
                .toArray();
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

    List<Column> reported(List<Column> columns) {
        faults.report(goodRows, notes);
        if (!layout.source().form().isEmpty()) {
            describe(columns);
        }
        if (sawLocalTime && zone == null) {
            notes.add("The times carry no offset, and are read as UTC. If they are local, set "
                    + Words.option("time-zone") + ".");
        }
        if (shape == null) {
            layout.columns(CellType.TEXT).stream()
                    .filter(column -> !listeners.containsKey(column)
                            && !LongShape.holdsUnits(layout, column)
                            && column != houseColumn)
                    .forEach(column -> faults.textColumn(column, notes));
        }
        if (columns.stream().anyMatch(column -> !column.label().chars().allMatch(c -> c < 128))
                && options.csv().encoding() == null
                && !TextFiles.startsAsUnicode(layout.source().text())) {
            notes.add("The text is not Unicode, and is read as windows-1252. If names look wrong, set "
                    + Words.option("encoding") + ".");
        }
        return columns;
    }

    private void describe(List<Column> columns) {
        notes.found(
                "Layout",
                layout.source().form() + " with "
                        + (shape == null ? "a column for each series" : shape.describe(layout)),
                "");
        String time = table.time().columns().stream()
                .map(column -> "'" + layout.title(column) + "'")
                .collect(Collectors.joining(" and "));
        notes.found(
                "Times",
                time.isEmpty() ? "counted by row" : "in " + time,
                sawLocalTime ? "read as " + (zone == null ? "UTC" : zone.getId().replaceFirst("^Z$", "UTC")) : "");
        table.time().columns().stream()
                .flatMap(column -> HeadingZone.region(layout.headings().get(column)).stream())
                .findFirst()
                .ifPresent(notes::stateZone);
        CsvOptions.Stamps stated = options.csv().stamps();
        Optional<String> ends = marksEnds();
        notes.found(
                "A time marks",
                "the "
                        + (stated == null
                                ? (ends.isPresent() ? "end" : "start")
                                : stated.name().toLowerCase(Locale.ROOT))
                        + " of its interval",
                stated != null ? "as stated" : ends.orElse("as nothing says otherwise"));
        if (stated == null && ends.isPresent()) {
            notes.add("The times are taken for the ends of intervals, " + ends.get()
                    + ", so each value is moved to its interval's start. " + Words.option("stamps") + " settles it.");
        } else if (stated == null
                && columns.stream()
                        .anyMatch(column ->
                                column.onChange() && !column.heading().isEnergy() && hasHourlyMeans(column))) {
            notes.add(
                    "The rows on the full hour are Home Assistant's hourly means, and are read as starting then. Its exports since late 2025 stamp them at the hour's end; for those, set "
                            + Words.option("stamps") + " to end.");
        }
    }

    private static boolean hasHourlyMeans(Column column) {
        long[] onTheHour = {0};
        column.readings()
                .scan(
                        Long.MIN_VALUE,
                        column.readings().first() + 2 * HOUR + 1,
                        (millis, value) -> onTheHour[0] += millis % HOUR == 0 ? 1 : -1);
        return onTheHour[0] >= 2;
    }

    private Optional<String> marksEnds() {
        return targets.values().stream().anyMatch(target -> target.clock().closedADay())
                ? Optional.of("as each day closes with a midnight row that bears its date")
                : table.marksEnds();
    }

    private boolean read(Rows row) {
        Layout.OneHouse only = layout.source().house();
        if (only != null && !row.text(only.column()).equals(only.name())) {
            return false;
        }
        long millis = clock.millis(row);
        if (millis == StampParser.UNREADABLE) {
            faults.noTime(row);
            return false;
        } else if (row.size() > layout.width() && row.hasTextFrom(layout.width()) && !layout.allowsFurtherCells()) {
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
        long utc = wall.toUtc(wall.withClosingMidnightMoved(local));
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
            throw new SeveralHouses(layout, houseColumn);
        }
        house = own;
    }

    private Target target(Rows row) {
        if (shape == null && last != null) {
            return last;
        }
        String key = shape == null ? "" : shape.key(row);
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
        boolean ends = marksEnds().isPresent();
        for (Target target : targets.values()) {
            List<Readings> readings = target.writer().finish();
            for (int i = 0; i < readings.size(); i++) {
                columns.add(new Column(
                        layout.file(),
                        shape == null ? table.heading(valueColumns[i]) : target.label(),
                        shape == null ? valueColumns[i] + 1 : 0,
                        null,
                        shape != null && shape.onChange(),
                        ends,
                        readings.get(i)));
            }
        }
        columns.removeIf(column -> column.readings().size() == 0);
        return columns;
    }
}
