package org.nilm.data.internal.csv;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.internal.meters.Column;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.internal.readings.Spill;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.CsvOptions.DateOrder;
import org.nilm.data.support.reading.ReadOptions;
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
        TableColumns table =
                TableColumns.of(layout, listeners.keySet(), column -> dateOrder(layout, column), options.csv(), notes);
        if (table.time().clock() instanceof RowClock.Lines
                && layout.source().start() == null
                && layouts.get().stream()
                        .anyMatch(other -> !other.file().equals(layout.file())
                                && other.headings().equals(layout.headings())
                                && (other.width() > 1
                                        || TableFiles.series(other.file()).equals(TableFiles.series(layout.file()))))) {
            throw new InputException(
                    layout.file() + " and the other files of its house have no times, so their order is unknown."
                            + " Put each file's date in its name, as in 2024-01-31.csv, or read them one by one.");
        }
        String stated = options.csv().seriesColumn();
        if (!listeners.isEmpty() || layout.sample().isEmpty() || "none".equals(stated)) {
            return read(table, Optional.empty(), listeners);
        } else if (stated != null) {
            return byKeys(
                    table,
                    Stream.of(stated.split("\\+", -1))
                            .map(name -> layout.named(name, " for " + Words.option("series-column")))
                            .toList());
        }
        TablePass pass = new TablePass(
                table, LongShape.of(layout, table.values(), notes), listeners, spill, options, notes, progress);
        // Series that follow each other show only far down a file, as times that come again. Other files are read once.
        List<Column> columns;
        try {
            columns = pass.run();
        } catch (SeveralHouses e) {
            throw e;
        } catch (InputException e) {
            // The step back to the next series' first row can look like the end of summer time.
            List<Integer> keys = new SharedTimes(layout, table.time().clock())
                    .keys(table.time().columns(), table.values());
            if (keys.isEmpty()) {
                throw e;
            }
            return byKeys(table, keys);
        }
        if (columns.stream()
                .map(Column::readings)
                .allMatch(own -> 10 * own.duplicates() <= own.size() && own.unordered() == 0)) {
            return pass.reported(columns);
        }
        SharedTimes shared = new SharedTimes(layout, table.time().clock());
        List<Integer> keys = shared.keys(table.time().columns(), table.values());
        if (keys.isEmpty()
                && columns.stream()
                        .anyMatch(column ->
                                column.number() > 0 && shared.differByPlace(column.number() - 1, table.numbers()))) {
            throw new InputException(layout.file()
                    + ": each time has several rows with unlike values, and no column tells them apart. Name that column with "
                    + Words.option("series-column") + ", or set it to none to take their mean.");
        }
        return keys.isEmpty() ? pass.reported(columns) : byKeys(table, keys);
    }

    private List<Column> byKeys(TableColumns table, List<Integer> keys) {
        Optional<LongShape> shape = LongShape.keyedBy(keys, table.layout(), table.values(), notes);
        if (shape.isEmpty()) {
            throw new SeveralHouses(table.layout(), keys.get(0));
        }
        return read(table, shape, Map.of());
    }

    private List<Column> read(
            TableColumns table, Optional<LongShape> shape, Map<Integer, ObjLongConsumer<String>> listeners) {
        TablePass pass = new TablePass(table, shape, listeners, spill, options, notes, progress);
        return pass.reported(pass.run());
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
}
