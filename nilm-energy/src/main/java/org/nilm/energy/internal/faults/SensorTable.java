package org.nilm.energy.internal.faults;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.Series;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Run;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.tables.TextRows;
import org.nilm.data.support.tables.TimedTable;
import org.nilm.features.FeatureTable;

/**
 * The numbers of some sensors, NaN where missing.
 *
 * @param intervals the interval of the grid that each row stands for
 */
public record SensorTable(Grid grid, FeatureTable values, int[] intervals) {
    private static final long MOST_VALUES = 50_000_000;

    /** The files of a file, folder or glob. */
    public static List<Path> files(String input) {
        List<Path> files = Inputs.expand(input).stream()
                .flatMap(path -> Files.isDirectory(path) ? Inputs.list(path).stream() : Stream.of(path))
                .filter(Files::isRegularFile)
                .toList();
        if (files.isEmpty()) {
            throw new InputException(input + " holds no file. Give a table of sensors over time.");
        }
        return files;
    }

    /** The sensors' headings as they are written. The table's own names lack the units of power, which may be all that tells two apart. */
    static List<String> sensors(TimedTable table, Path file, ReadOptions reading) {
        List<String> headings = new TextRows(file, reading.csv())
                .headings().stream().filter(table::has).distinct().toList();
        return headings.size() == table.names().size()
                ? headings
                : table.names().stream().distinct().toList();
    }

    /** A row for each interval. */
    SensorTable(Grid grid, FeatureTable values) {
        this(grid, values, IntStream.range(0, grid.size()).toArray());
    }

    /** Reads the wanted sensors, a row for each interval; the others' columns are NaN, and the table need not have them. */
    static SensorTable of(TimedTable table, List<String> sensors, Collection<String> wanted, Duration period) {
        Grid grid = grid(table, period);
        requireRoom(grid, grid.size(), sensors);
        return read(
                table, sensors, wanted, grid, IntStream.range(0, grid.size()).toArray());
    }

    /** Reads the sensors with one empty row for each jump in time. It stops lags, and costs nothing however long the jump. */
    static SensorTable withoutJumps(TimedTable table, List<String> sensors, Duration period) {
        Grid grid = grid(table, period);
        requireRoom(grid, grid.size(), sensors.subList(0, 1));
        BitSet kept = new BitSet();
        for (String sensor : sensors) {
            Run.withoutGaps(table.series(sensor, grid).values())
                    .forEach(run -> kept.set(run.from(), Math.min(grid.size(), run.to() + 1)));
        }
        requireRoom(grid, kept.cardinality(), sensors);
        return read(table, sensors, sensors, grid, kept.stream().toArray());
    }

    private static Grid grid(TimedTable table, Duration period) {
        Grid own = table.grid();
        return period.equals(own.period()) ? own : Grid.covering(own.range(), period, Instant.EPOCH);
    }

    private static void requireRoom(Grid grid, long rows, List<String> sensors) {
        if (rows * sensors.size() > MOST_VALUES) {
            throw new InputException(
                    "The sensors every " + Durations.format(grid.period()) + " from " + grid.range() + " are more than "
                            + MOST_VALUES + " values, the limit. Use a longer period, fewer sensors or fewer files.");
        }
    }

    private static SensorTable read(
            TimedTable table, List<String> sensors, Collection<String> wanted, Grid grid, int[] intervals) {
        double[][] rows = new double[intervals.length][sensors.size()];
        for (int column = 0; column < sensors.size(); column++) {
            String name = sensors.get(column);
            float[] values = (wanted.contains(name) ? table.series(name, grid) : Series.missing(grid)).values();
            for (int row = 0; row < rows.length; row++) {
                rows[row][column] = values[intervals[row]];
            }
        }
        return new SensorTable(grid, new FeatureTable(sensors, rows), intervals);
    }

    Instant timeOf(int row) {
        return grid.timeAt(intervals[row]);
    }

    /** This table with some rows made empty. */
    SensorTable hiding(int[] hidden) {
        double[][] rows = values.rows().clone();
        double[] empty = new double[values.columns().size()];
        Arrays.fill(empty, Double.NaN);
        Arrays.stream(hidden).forEach(row -> rows[row] = empty);
        return new SensorTable(grid, new FeatureTable(values.columns(), rows), intervals);
    }

    /** How many sensors have a value in a row. */
    long known(int row) {
        return Arrays.stream(values.rows()[row]).filter(Double::isFinite).count();
    }
}
