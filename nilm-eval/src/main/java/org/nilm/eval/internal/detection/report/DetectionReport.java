package org.nilm.eval.internal.detection.report;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nilm.data.Table;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Numbers;
import org.nilm.eval.internal.detection.DetectionConfig;
import org.nilm.eval.internal.detection.DetectionResult;
import org.nilm.eval.metrics.EventScores;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.run.Reporter;
import org.nilm.eval.support.run.StoredRun;

/** The report of a detection study: for each task, its scores by house and its sweeps. */
public final class DetectionReport {
    private DetectionReport() {}

    private record Row(DetectionResult outcome, DetectionResult.InHouse result) {
        EventScores tally() {
            return result.tally();
        }
    }

    private record Swept(DetectionResult outcome, DetectionResult.Trial trial) {}

    private static Report of(List<DetectionResult> outcomes, DetectionConfig.Rule rule) {
        List<Row> rows = outcomes.stream()
                .flatMap(outcome -> outcome.tests().stream().map(result -> new Row(outcome, result)))
                .toList();
        List<String> findings = new ArrayList<>();
        List<Table> summary = new ArrayList<>();
        List<Section> sections = new ArrayList<>();
        grouped(rows, row -> row.outcome.task()).forEach((task, inTask) -> {
            List<Block> blocks = new ArrayList<>();
            grouped(inTask, row -> row.result.house()).forEach((house, inHouse) -> {
                String where = task + ", " + house;
                List<Row> ranked = inHouse.stream()
                        .sorted(Comparator.comparingDouble(
                                row -> -row.tally().f1().value()))
                        .toList();
                findings.add(finding(where, ranked));
                summary.add(leaderboard(where, ranked));
                blocks.addAll(List.of(
                        new Block.Tabular(leaderboard(where, ranked)),
                        new Block.Tabular(
                                powerChange(new TableBuilder<>(ranked).text("detector", row -> row.outcome.detector()))
                                        .build(
                                                "Power change of the errors: " + where,
                                                "The sum (TPC) and the mean (APC) of the sizes of the missed and of the false events.")),
                        recall("step size", where, ranked, DetectionResult.InHouse::bySize),
                        recall("circuit", where, ranked, DetectionResult.InHouse::byCircuit)));
            });
            blocks.addAll(sweeps(
                    task,
                    outcomes.stream()
                            .filter(each ->
                                    each.task().equals(task) && !each.sweep().isEmpty())
                            .toList()));
            sections.add(new Section("Task " + task, blocks));
        });
        sections.add(method(outcomes, rule));
        return new Report(
                findings, summary, sections, Map.of("results", results(rows), "sweep", sweepTable("Sweeps", outcomes)));
    }

    private static Map<String, List<Row>> grouped(List<Row> rows, Function<Row, String> key) {
        return rows.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private static String finding(String where, List<Row> ranked) {
        Row best = ranked.get(0);
        EventScores tally = best.tally();
        if (tally.trueEvents() == 0) {
            return "In " + where + ", no circuit makes a step that counts as a true event.";
        }
        return "In " + where + ", " + best.outcome.detector() + " has the highest F1, "
                + Numbers.fixed(tally.f1().value(), 3)
                + ": it finds " + tally.hits() + " of " + tally.trueEvents() + " true events, with "
                + tally.falseAlarms()
                + " detections that no circuit explains.";
    }

    private static Table leaderboard(String where, List<Row> ranked) {
        return scores(new TableBuilder<>(ranked).text("detector", row -> row.outcome.detector()), Row::tally)
                .text("setting", row -> row.outcome.chosen().isEmpty() ? "as given" : row.outcome.chosen())
                .build(
                        "Detection: " + where,
                        ranked.get(0).tally().trueEvents() + " true events in "
                                + Numbers.fixed(ranked.get(0).result.hours(), 1)
                                + " hours. Unmetered loads switch too, so precision cannot reach 1.");
    }

    private static <R> TableBuilder<R> scores(TableBuilder<R> table, Function<R, EventScores> tally) {
        return table.score("F1", 3, tally.andThen(EventScores::f1))
                .score("precision", 3, tally.andThen(EventScores::precision))
                .score("recall", 3, tally.andThen(EventScores::recall))
                .column("found", row -> Table.Value.of(tally.apply(row).hits()))
                .column("missed", row -> Table.Value.of(tally.apply(row).misses()))
                .column("false", row -> Table.Value.of(tally.apply(row).falseAlarms()));
    }

    private static TableBuilder<Row> powerChange(TableBuilder<Row> table) {
        return table.number("TPC missed (W)", 0, row -> row.tally().missedWatts())
                .number("TPC false (W)", 0, row -> row.tally().falseWatts())
                .score("APC missed (W)", 1, row -> row.tally().averageMissedWatts())
                .score("APC false (W)", 1, row -> row.tally().averageFalseWatts());
    }

    private static Block recall(
            String by,
            String where,
            List<Row> ranked,
            Function<DetectionResult.InHouse, Map<String, EventScores>> groups) {
        BiFunction<Row, String, EventScores> tally =
                (row, group) -> groups.apply(row.result).getOrDefault(group, EventScores.NONE);
        Table table = new TableBuilder<>(
                        List.copyOf(groups.apply(ranked.get(0).result).keySet()))
                .text(
                        by + " (true events)",
                        group ->
                                group + " (" + tally.apply(ranked.get(0), group).trueEvents() + ")")
                .forEach(
                        ranked,
                        (columns, row) -> columns.score(
                                row.outcome.detector(),
                                2,
                                group -> tally.apply(row, group).recall()))
                .build("Recall by " + by + ": " + where, "The share of the true events that each detector finds.");
        return new Block.Tabular(table, table.rows().isEmpty() ? Block.Shading.NONE : Block.Shading.UP_TO_ONE);
    }

    private static List<Block> sweeps(String task, List<DetectionResult> swept) {
        if (swept.isEmpty()) {
            return List.of();
        }
        Chart chart = Chart.xy(
                "Precision against recall: " + task,
                "A point for each setting of a sweep, on the training data. The one with the highest F1 was tested.",
                Chart.Kind.POINTS,
                Chart.Axis.of("Recall"),
                Chart.Axis.of("Precision"),
                swept.stream().map(DetectionReport::points).toList());
        Table table = sweepTable("Sweep on the training data: " + task, swept);
        return List.of(chart, new Block.Folded("Every setting of the sweeps", List.of(new Block.Tabular(table))));
    }

    private static Chart.Data points(DetectionResult outcome) {
        List<EventScores> tallies = outcome.sweep().stream()
                .map(DetectionResult.Trial::tally)
                .filter(tally -> tally.precision().isDefined() && tally.recall().isDefined())
                .toList();
        return Chart.Data.of(
                outcome.detector(),
                tallies.stream().mapToDouble(tally -> tally.recall().value()).toArray(),
                tallies.stream().mapToDouble(tally -> tally.precision().value()).toArray());
    }

    private static Table sweepTable(String title, List<DetectionResult> outcomes) {
        TableBuilder<Swept> table = new TableBuilder<>(outcomes.stream()
                        .flatMap(outcome -> outcome.sweep().stream().map(trial -> new Swept(outcome, trial)))
                        .toList())
                .text("task", row -> row.outcome.task())
                .text("detector", row -> row.outcome.detector())
                .text("setting", row -> row.trial.setting());
        return scores(table, row -> row.trial.tally()).build(title, "");
    }

    private static Table results(List<Row> rows) {
        TableBuilder<Row> table = new TableBuilder<>(rows)
                .text("task", row -> row.outcome.task())
                .text("house", row -> row.result.house())
                .text("detector", row -> row.outcome.detector())
                .text("options", row -> row.outcome.options())
                .number("hours", 1, row -> row.result.hours());
        return powerChange(scores(table, Row::tally)).build("Results", "");
    }

    private static Section method(List<DetectionResult> outcomes, DetectionConfig.Rule rule) {
        return new Section(
                "Method",
                List.of(
                        new Block.Paragraph("A true event is a step of at least " + Numbers.plain(rule.minStep())
                                + " W on a circuit meter, to a level that lasts " + Durations.format(rule.hold())
                                + ". Steps in one direction within " + Durations.format(rule.tolerance())
                                + " of each other count as one. Detections are matched with true events one to one, in the"
                                + " same direction and within that time, or one period if that is longer. Time in which the"
                                + " mains or a circuit has no reading is left out. The detectors were:"),
                        new Block.Bullets(outcomes.stream()
                                .map(outcome -> outcome.task() + ", " + outcome.detector() + ": " + outcome.options())
                                .toList())));
    }

    @AutoService(Reporter.class)
    public static final class Service implements Reporter {
        @Override
        public String study() {
            return "detection";
        }

        @Override
        public Report report(StoredRun run) {
            return of(
                    run.cells(DetectionResult.KIND).stream()
                            .map(cell -> cell.read(DetectionResult.FILE, DetectionResult.class))
                            .toList(),
                    run.config().bind(DetectionConfig.class).truth());
        }
    }
}
