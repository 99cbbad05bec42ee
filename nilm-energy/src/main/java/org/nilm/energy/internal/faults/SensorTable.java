package org.nilm.energy.internal.faults;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.Series;
import org.nilm.data.support.Durations;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.tables.TextRows;
import org.nilm.data.support.tables.TimedTable;
import org.nilm.features.FeatureTable;

/** The numbers of some sensors, a row for each interval of a grid, NaN where missing. */
public record SensorTable(Grid grid, FeatureTable values) {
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

    /** Reads the wanted sensors; the others' columns are NaN, and the table need not have them. */
    static SensorTable of(TimedTable table, List<String> sensors, Collection<String> wanted, Duration period) {
        Grid own = table.grid();
        Grid grid = period.equals(own.period()) ? own : Grid.covering(own.range(), period, Instant.EPOCH);
        if ((long) grid.size() * sensors.size() > MOST_VALUES) {
            throw new InputException(sensors.size() + " sensors every " + Durations.format(period) + " from "
                    + grid.range() + " are more than " + MOST_VALUES
                    + " values, the limit. Use a longer period, fewer sensors or fewer files.");
        }
        double[][] rows = new double[grid.size()][sensors.size()];
        for (int column = 0; column < sensors.size(); column++) {
            String name = sensors.get(column);
            float[] values = (wanted.contains(name) ? table.series(name, grid) : Series.missing(grid)).values();
            for (int row = 0; row < rows.length; row++) {
                rows[row][column] = values[row];
            }
        }
        return new SensorTable(grid, new FeatureTable(sensors, rows));
    }

    /** How many sensors have a value in a row. */
    long known(int row) {
        return Arrays.stream(values.rows()[row]).filter(Double::isFinite).count();
    }
}
