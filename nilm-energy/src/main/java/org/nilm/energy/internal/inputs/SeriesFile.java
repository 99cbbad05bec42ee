package org.nilm.energy.internal.inputs;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Grid;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.tables.TimedTable;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.Workspace;

/** A column of a table with times, such as PV output, weather or prices. */
public record SeriesFile(
        @Help("The table") Path file,

        @Help("Its column; needed if it has several") @Nullable
        String column,

        @Help("A factor for its values; 1 if not given") @Nullable
        Double scale,

        @Help(
                "For a table from other dates: its midnight that is laid on the study's first, from which its whole days repeat")
        @Nullable
        Instant replayFrom,

        @Help("How to read it, with the keys of 'data'") ReadOptions reading,
        Origin origin) {
    public SeriesFile {
        Optional.ofNullable(scale).ifPresent(factor -> Require.positive("scale", factor));
    }

    /** The table, read. */
    public final class Opened {
        private final TimedTable table;
        private final String checksum;
        private final Workspace workspace;

        private Opened(Workspace workspace) {
            this.table = TimedTable.read(List.of(file), reading, workspace.progress());
            this.checksum = workspace.checksum(file) + Cell.identityOf(reading);
            this.workspace = workspace;
        }

        /** The chosen column, scaled; in watts by its unit if it is a power. */
        ExternalSeries feed(boolean power) {
            if (column == null && table.names().size() != 1) {
                throw origin.error(file + " has several columns of numbers. Choose one with 'column': "
                        + String.join(", ", table.names()) + ".");
            }
            ExternalSeries feed = named(column == null ? table.names().get(0) : column, power);
            double factor = Objects.requireNonNullElse(scale, 1.0);
            return factor == 1 ? feed : feed.mapped(" times " + Numbers.plain(factor), value -> value * factor);
        }

        ExternalSeries named(String name, boolean power) {
            ExternalSeries feed = new ExternalSeries(
                    "'" + name + "' of " + file.getFileName() + " (a row every " + Durations.format(table.period())
                            + ")",
                    checksum + name,
                    grid -> (power ? table.watts(name, grid) : table.series(name, grid)).values());
            // Reading a sample settles the column and its unit now, before any cell runs.
            feed.on(new Grid(table.span().from(), table.period(), 1));
            table.notes().forEach(note -> workspace.note(file.getFileName() + ": " + note));
            return feed;
        }

        /** A feed on the table's clock, moved to the study's if it is replayed. A table that misses the study is refused. */
        ExternalSeries placed(ExternalSeries feed, StudyTime time) {
            if (replayFrom == null) {
                if (table.span().intersection(time.range()).isEmpty()) {
                    throw origin.error(file + " runs from " + table.span() + ", and the study from " + time.range()
                            + ". Give a table of those dates, or lay this one on them with replay-from.");
                }
                return feed;
            }
            long days = Duration.between(replayFrom, table.span().to()).toDays();
            if (days < 1 || replayFrom.isBefore(table.span().from())) {
                throw origin.error(
                        "'replay-from' must leave a whole day of " + file + ", which runs from " + table.span() + ".");
            }
            return feed.replayed(replayFrom, days, time.firstMidnight());
        }
    }

    Opened open(Workspace workspace) {
        return new Opened(workspace);
    }

    /** The column's plain numbers, on the study's clock. */
    public ExternalSeries numbers(Workspace workspace, StudyTime time) {
        Opened opened = open(workspace);
        return opened.placed(opened.feed(false), time);
    }
}
