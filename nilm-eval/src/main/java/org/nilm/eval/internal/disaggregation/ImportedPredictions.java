package org.nilm.eval.internal.disaggregation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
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
                        .toArray(float[][]::new),
                () -> missing(
                        readUnfilled(file),
                        trial,
                        grid -> trial.test().read(grid, List.of(), List.of()).mains()));
    }

    /** Filling a hole with the value before it would hide that a tool gave none. */
    static TimedTable readUnfilled(Path file) {
        return TimedTable.read(List.of(file), new ReadOptions().with("fill", "none"), Progress.SILENT);
    }

    /** For each target that has any, the samples with mains for which a table has no number. */
    static Map<String, Long> missing(TimedTable table, Trial trial, Function<Grid, Mains> mains) {
        Map<String, Long> missing = new LinkedHashMap<>();
        for (Grid chunk : trial.test().grid(trial.period()).chunks(HouseSource.CHUNK_SAMPLES)) {
            float[] power = mains.apply(chunk).power();
            for (String target : trial.targetNames()) {
                float[] watts = table.watts(target, chunk).values();
                long count = IntStream.range(0, watts.length)
                        .filter(i -> !Float.isNaN(power[i]) && !Float.isFinite(watts[i]))
                        .count();
                missing.merge(target, count, Long::sum);
            }
        }
        missing.values().removeIf(count -> count == 0);
        return missing;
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
