package org.nilm.energy.internal.faults;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TimeRange;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.tables.TimedTable;

/**
 * Sensors with the class of each row.
 *
 * @param classes normal operation, then the faults
 * @param labels positions in the classes, or {@link #UNKNOWN} for a row without a label or without any reading
 */
record LabelledTable(SensorTable sensors, List<String> classes, int[] labels) {
    static final String NORMAL = "normal";
    static final int UNKNOWN = -1;

    private static final int MOST_FAULTS = 30;
    private static final int FEW_ROWS = 5;

    /** The labels come from the log if there is one, and otherwise from a column of the table. */
    static LabelledTable read(
            List<Path> files, @Nullable Path log, FaultsConfig config, ReadOptions reading, Progress progress) {
        Labels labels = config.labels();
        TimedTable table =
                TimedTable.read(files, log == null ? List.of(labels.column()) : List.of(), reading, progress);
        if (table.names().isEmpty()) {
            throw new InputException(files.get(0) + " has no column of numbers beside its time and its labels.");
        }
        table.notes().forEach(progress::note);
        List<String> names = new ArrayList<>(SensorTable.sensors(table, files.get(0), reading));
        if (names.removeIf(labels.column()::equalsIgnoreCase)) {
            progress.note("The column '" + labels.column()
                    + "' is not used as a sensor, since it would give the labels away.");
        }
        SensorTable sensors =
                SensorTable.withoutJumps(table, names, Objects.requireNonNullElse(config.period(), table.period()));
        Grid grid = sensors.grid();
        int[] rows = new int[grid.size()];
        List<Episode> episodes = log == null
                ? fromColumn(table, labels, grid, rows, progress)
                : new StatusLog(log, labels, reading, progress)
                        .episodes(grid.range().to());
        List<String> named = Stream.concat(
                        Stream.of(NORMAL),
                        episodes.stream().map(Episode::fault).distinct().sorted())
                .toList();
        Episode.mark(episodes, named, labels.bandFor(log != null), grid, rows);
        int[] kept = new int[sensors.intervals().length];
        Arrays.setAll(kept, row -> sensors.known(row) == 0 ? UNKNOWN : rows[sensors.intervals()[row]]);
        LabelledTable labelled = checked(sensors, named, kept, labels);
        labels.faults().values().stream()
                .distinct()
                .filter(fault -> !labelled.classes.contains(fault))
                .forEach(fault -> progress.note("No row has the fault '" + fault + "', so it cannot be learnt."));
        IntStream.range(1, labelled.classes.size())
                .filter(label -> labelled.rowsOf(label) < FEW_ROWS)
                .forEach(label -> progress.note("The fault '" + labelled.classes.get(label) + "' has under " + FEW_ROWS
                        + " rows. Check that it is no typing mistake."));
        return labelled;
    }

    /** Marks the rows that have no label. Empty cells are normal in a column that only ever names faults. */
    private static List<Episode> fromColumn(TimedTable table, Labels labels, Grid grid, int[] rows, Progress progress) {
        List<TimedTable.Text> cells = table.text(labels.column());
        Predicate<TimedTable.Text> empty = cell -> Labels.canonical(cell.text()).isEmpty();
        boolean sparse = cells.stream()
                .allMatch(empty.or(cell -> labels.faultOf(cell.text()).isPresent()));
        long blanks = cells.stream().filter(empty).count();
        if (blanks > 0) {
            progress.note(blanks + " cells of '" + labels.column() + "' are empty; their rows "
                    + (sparse ? "count as normal." : "are neither learnt from nor scored."));
        }
        Arrays.fill(rows, UNKNOWN);
        List<Episode> all = cells.stream()
                .filter(cell -> sparse || !empty.test(cell))
                .map(cell -> new Episode(
                        labels.faultOf(cell.text()).orElse(NORMAL), covered(cell.time(), table.period(), grid)))
                .toList();
        Episode.mark(
                all.stream().filter(episode -> episode.fault().equals(NORMAL)).toList(),
                List.of(NORMAL),
                Duration.ZERO,
                grid,
                rows);
        return all.stream().filter(episode -> !episode.fault().equals(NORMAL)).toList();
    }

    /** A row labels the interval that it falls in, also when it is a little late, and further ones only on a finer grid. */
    private static TimeRange covered(Instant time, Duration rowPeriod, Grid grid) {
        Instant from = grid.timeAt((int) grid.indexOf(time));
        return new TimeRange(from, from.plus(rowPeriod));
    }

    /** Drops the faults that no row has, and refuses labels that nothing can be learnt from. */
    private static LabelledTable checked(SensorTable sensors, List<String> named, int[] rows, Labels labels) {
        int[] present = Arrays.stream(rows)
                .filter(label -> label != UNKNOWN)
                .distinct()
                .sorted()
                .toArray();
        List<String> classes = Arrays.stream(present).mapToObj(named::get).toList();
        String some = String.join(", ", classes.subList(0, Math.min(8, classes.size())));
        if (classes.stream().allMatch(NORMAL::equals)) {
            throw labels.origin()
                    .error("'" + labels.column() + "' records no fault from "
                            + sensors.grid().range()
                            + ". Check the dates of the labels, and the values under 'faults'.");
        }
        if (!classes.contains(NORMAL)) {
            throw labels.origin()
                    .error("'" + labels.column() + "' makes every row a fault: " + some
                            + ". List the values that mean no fault under 'normal', or the faults under 'faults'.");
        }
        if (classes.size() > MOST_FAULTS + 1) {
            throw labels.origin()
                    .error("'" + labels.column() + "' holds " + (classes.size() - 1)
                            + " kinds of fault, and the limit is " + MOST_FAULTS
                            + ". List those that matter under 'faults'; several values may share a name.");
        }
        return new LabelledTable(
                sensors,
                classes,
                Arrays.stream(rows)
                        .map(label -> label == UNKNOWN ? UNKNOWN : Arrays.binarySearch(present, label))
                        .toArray());
    }

    int rowsOf(int label) {
        return (int) Arrays.stream(labels).filter(own -> own == label).count();
    }

    /** The positions of the rows that have a label, in time order. */
    int[] labelled() {
        return IntStream.range(0, labels.length)
                .filter(row -> labels[row] != UNKNOWN)
                .toArray();
    }
}
