package org.nilm.eval.internal.disaggregation.report;

import static java.util.Objects.requireNonNull;
import static org.nilm.eval.support.report.Document.LEADERBOARD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.nilm.data.Table;
import org.nilm.eval.internal.disaggregation.CellResult;
import org.nilm.eval.internal.disaggregation.Protocol;
import org.nilm.eval.internal.metrics.TargetScores;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.TableBuilder;

/** Every score of a run, one to a row, and where each cell's traces are. */
final class TidyResults {
    /** Stands for the house and the target in rows that summarise all of them. A pipeline that lacks targets lists its own. */
    static final String ALL = "(all)";

    private TidyResults() {}

    private record Row(
            Ranking board,
            Entry entry,
            long seed,
            String basis,
            Entry.Unit unit,
            Table.Value onWatts,
            long samples,
            String metric,
            Score score) {}

    static Table scores(List<Ranking> boards, Caveats caveats) {
        List<Row> rows = new ArrayList<>();
        for (Ranking board : boards) {
            for (Entry entry : board.entries()) {
                for (long seed : entry.seeds()) {
                    Arrays.stream(Entry.Basis.values()).forEach(basis -> addRows(board, entry, seed, basis, rows));
                    addDiaryRows(board, entry, seed, rows);
                }
            }
        }
        return protocol(
                        new TableBuilder<>(rows)
                                .text("task", row -> row.board.board().task()),
                        Row::board)
                .text("pipeline", row -> row.entry.name())
                .column("seed", row -> Table.Value.of(row.seed))
                .text("basis", Row::basis)
                .text("house", row -> row.unit.house())
                .text("target", row -> row.unit.target())
                .column("on_watts", Row::onWatts)
                .column("samples", row -> Table.Value.of(row.samples))
                .text("metric", row -> row.metric)
                .score("value", 6, Row::score)
                .text("reason", row -> Objects.requireNonNullElse(row.score.reason(), ""))
                .text(LEADERBOARD, row -> row.board.title())
                .text("caveats", row -> caveats.keys(row.board, row.entry, row.unit))
                .build("Results", "");
    }

    private static <R> TableBuilder<R> protocol(TableBuilder<R> table, Function<R, Ranking> board) {
        Function<R, Protocol> protocol = board.andThen(Ranking::board);
        return table.number("period_s", 3, row -> protocol.apply(row).periodMillis() / 1000.0)
                .text("access", row -> protocol.apply(row).access().key())
                .column(
                        "labelled_days",
                        row -> Optional.ofNullable(protocol.apply(row).labelledDays())
                                .map(days -> Table.Value.of(days))
                                .orElse(Table.Value.of("")));
    }

    static Table caveats(Caveats caveats) {
        return protocol(
                        new TableBuilder<>(caveats.all())
                                .text("task", caveat -> caveat.board().board().task()),
                        Caveats.Caveat::board)
                .text(LEADERBOARD, caveat -> caveat.board().title())
                .text("pipeline", Caveats.Caveat::pipeline)
                .text("house", caveat -> caveat.unit().house())
                .text("target", caveat -> caveat.unit().target())
                .text("caveat", caveat -> caveat.kind().key())
                .text("detail", Caveats.Caveat::sentence)
                .build("Caveats", "");
    }

    /** The house and target of the rows that hold a mean over some of a board's targets. */
    static Entry.Unit mean(Ranking board, List<String> targets) {
        return new Entry.Unit(ALL, targets.equals(board.targets()) ? ALL : "(" + String.join("+", targets) + ")");
    }

    private static void addRows(Ranking board, Entry entry, long seed, Entry.Basis basis, List<Row> rows) {
        Map<Entry.Unit, TargetScores> all = entry.scores(basis, seed);
        if (all.isEmpty()) {
            return;
        }
        String label =
                basis == Entry.Basis.IMPLANT ? "implant proxy" : basis.name().toLowerCase(Locale.ROOT);
        Entry.Unit together = mean(board, entry.targets());
        long samples = all.values().stream()
                .mapToLong(own -> own.tallies().total().samples())
                .sum();
        TargetScores.over(all.values()).forEach((metric, mean) -> {
            all.forEach((unit, own) -> rows.add(new Row(
                    board,
                    entry,
                    seed,
                    label,
                    unit,
                    Table.Value.of(own.onWatts(), 1),
                    own.tallies().total().samples(),
                    metric,
                    requireNonNull(own.scores().get(metric)))));
            if (basis != Entry.Basis.ABSENT) {
                rows.add(new Row(board, entry, seed, label, together, Table.Value.of(""), samples, metric, mean));
            }
        });
    }

    private static void addDiaryRows(Ranking board, Entry entry, long seed, List<Row> rows) {
        entry.diary(seed).forEach((unit, counts) -> {
            long samples = Math.round(counts.days() * 86_400_000 / board.board().periodMillis());
            BiConsumer<String, Score> add = (metric, score) ->
                    rows.add(new Row(board, entry, seed, "diary", unit, Table.Value.of(""), samples, metric, score));
            add.accept("found", Score.of(counts.found()));
            add.accept("missed", Score.of(counts.missed()));
            add.accept("invented", Score.of(counts.invented()));
            add.accept("run_f1", counts.runF1());
            add.accept("time_f1", counts.timeF1());
        });
    }

    static Table cells(List<Ranking> boards) {
        record Place(Ranking board, Entry entry, FinishedCell outcome) {}
        List<Place> places = new ArrayList<>();
        boards.forEach(board -> board.entries()
                .forEach(entry -> entry.outcomes().forEach(outcome -> places.add(new Place(board, entry, outcome)))));
        TableBuilder<Place> table = new TableBuilder<>(places)
                .text("task", place -> place.board.title())
                .text("house", place -> place.outcome.result().house())
                .text("from", place -> place.outcome.test().summary().from())
                .text("pipeline", place -> place.entry.name())
                .column("seed", place -> Table.Value.of(place.outcome.result().seed()))
                .number("training_s", 3, place -> place.outcome.result().cost().trainingSeconds())
                .number("inference_s", 3, place -> place.outcome.result().cost().inferenceSeconds())
                .text(
                        "estimates",
                        place -> "cells/" + place.outcome.folder().getFileName() + "/" + CellResult.ESTIMATES)
                .text("model", place -> place.outcome.result().model())
                .text(LEADERBOARD, place -> place.board.title());
        return protocol(table, Place::board).build("Cells", "");
    }
}
