package org.nilm.eval.internal.disaggregation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nilm.data.InputException;
import org.nilm.data.TimeRange;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.tables.TimedTable;
import org.nilm.eval.internal.metrics.Scorers;
import org.nilm.eval.support.run.Workspace;

/** Reads another tool's predictions as they are: neither bounded by the mains nor by zero. */
final class ImportedPredictions {
    private ImportedPredictions() {}

    static Estimator open(PipelineEntry.Imported entrant, Trial trial, Workspace workspace) {
        Path file = entrant.file(trial);
        Origin origin = entrant.source().origin();
        if (!Files.isRegularFile(file)) {
            throw origin.error(
                    "the predictions " + file + " do not exist. Check the path, or list the pipelines of task "
                            + trial.board().task() + " under its key 'pipelines'.");
        }
        TimedTable table = TimedTable.read(List.of(file), new ReadOptions(), workspace.progress());
        table.notes().forEach(note -> workspace.note(entrant.label() + ": " + note));
        List<String> columns = columns(table, trial, file.toString(), origin::error);
        TimeRange test = trial.test().range();
        Duration covered = table.span().intersection(test).length();
        if (covered.plus(table.period()).compareTo(test.length()) < 0) {
            workspace.note(entrant.label() + " covers only "
                    + 100 * covered.toMillis() / test.length().toMillis() + " % of the test range of " + trial.label()
                    + "; the rest counts as 0 W.");
        }
        return new Estimator(
                Duration.ZERO,
                mains -> columns.stream()
                        .map(column -> Scorers.aligned(
                                table.watts(column, mains.grid()).values(), mains))
                        .toArray(float[][]::new));
    }

    /** The table's column for each target. It is refused if it lacks one, or lies outside the test range. */
    static List<String> columns(TimedTable table, Trial trial, String name, Function<String, InputException> error) {
        List<String> columns = new ArrayList<>();
        for (String target : trial.targetNames()) {
            columns.add(Stream.of(target)
                    .filter(table::has)
                    .findFirst()
                    .orElseThrow(() -> error.apply(name + " has no column '" + target
                            + "'. Name a column after each target; it has " + String.join(", ", table.names()) + ".")));
        }
        TimeRange test = trial.test().range();
        if (table.span().intersection(test).length().isZero()) {
            throw error.apply(name + " runs from " + table.span() + ", but "
                    + trial.test().name() + " is tested from " + test + ". Check its times and their zone.");
        }
        return columns;
    }
}
