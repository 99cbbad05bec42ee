package org.nilm.eval.internal.disaggregation.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.nilm.data.Table;
import org.nilm.eval.internal.disaggregation.Access;
import org.nilm.eval.internal.disaggregation.CellResult;
import org.nilm.eval.internal.disaggregation.Protocol;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;

/** The parts of the report that set accuracy against period, labelled days, a change of house, and cost. */
final class TradeOffSections {
    private static final int MAX_SERIES = 12;
    private static final String ERROR_BY_PERIOD =
            "Each period is scored against the truth averaged to that period, so compare a pipeline with always-off at the same period.";
    private static final String F1_BY_PERIOD =
            "Averaging can pull a short activation below its on-threshold, and a target that never reaches it is left out of that period's mean.";

    private TradeOffSections() {}

    static Section periods(List<Ranking> boards) {
        List<Block> blocks = new ArrayList<>();
        for (List<Ranking> sweep : sweeps(boards, board -> board.task() + board.seen() + board.labelledDays())) {
            if (sweep.stream()
                            .map(board -> board.board().periodMillis())
                            .distinct()
                            .count()
                    == sweep.size()) {
                ToDoubleFunction<Protocol> seconds = board -> board.periodMillis() / 1000.0;
                Chart.Axis axis = Chart.Axis.log("sampling period (s)");
                String title =
                        " against sampling period, " + sweep.get(0).board().task();
                blocks.add(curve("Error" + title, ERROR_BY_PERIOD, sweep, axis, seconds, StandardMetric.MAE));
                blocks.add(curve("F1" + title, F1_BY_PERIOD, sweep, axis, seconds, StandardMetric.F1));
            }
        }
        return new Section("Sampling period", blocks);
    }

    static Section transfer(List<Standings> boards) {
        List<Block> blocks = new ArrayList<>();
        List<Ranking> tuned = boards.stream()
                .map(Standings::first)
                .filter(board -> board.board().labelledDays() != null)
                .toList();
        for (List<Ranking> sweep : sweeps(tuned, board -> board.task() + board.seen() + board.periodMillis())) {
            blocks.add(curve(
                    "Error against labelled days, " + sweep.get(0).board().task(),
                    "Solid: trained in the other houses, then tuned on the test house's first days. Dashed: trained on those days alone.",
                    sweep,
                    Chart.Axis.of("labelled days of the test house"),
                    board -> requireNonNull(board.labelledDays()),
                    StandardMetric.MAE));
        }
        boards.stream()
                .filter(board -> board.protocol().access() != Access.LABELLED
                        && board.first().isScored())
                .forEach(unseen -> unseen.labelled(boards)
                        .ifPresent(seen -> blocks.add(new Block.Tabular(generalisation(seen, unseen.first())))));
        return new Section("Transfer", blocks);
    }

    private static Collection<List<Ranking>> sweeps(List<Ranking> boards, Function<Protocol, String> key) {
        Map<String, List<Ranking>> groups = boards.stream()
                .filter(Ranking::isScored)
                .collect(Collectors.groupingBy(
                        board -> key.apply(board.board()), LinkedHashMap::new, Collectors.toList()));
        groups.values().removeIf(group -> group.size() < 2);
        return groups.values();
    }

    private static Chart curve(
            String title,
            String caption,
            List<Ranking> sweep,
            Chart.Axis axis,
            ToDoubleFunction<Protocol> position,
            StandardMetric metric) {
        List<Ranking> sorted = sweep.stream()
                .sorted(Comparator.comparingDouble(board -> position.applyAsDouble(board.board())))
                .toList();
        double[] x = sorted.stream().map(Ranking::board).mapToDouble(position).toArray();
        List<Chart.Data> series = new ArrayList<>();
        for (Entry entry : sorted.get(0).entries()) {
            boolean wanted = entry.isBaseline()
                    ? metric == StandardMetric.MAE
                            && entry.name().equals(Entry.ALWAYS_OFF)
                            && sorted.get(0).board().periodMillis()
                                    != sorted.get(1).board().periodMillis()
                    : series.size() < MAX_SERIES;
            if (!wanted || entry.name().endsWith(CellResult.FROM_SCRATCH)) {
                continue;
            }
            for (String name : List.of(entry.name(), entry.name() + CellResult.FROM_SCRATCH)) {
                double[] y = sorted.stream()
                        .mapToDouble(board -> board.entry(name)
                                .map(same -> same.score(metric).value())
                                .orElse(Double.NaN))
                        .toArray();
                if (Arrays.stream(y).anyMatch(Double::isFinite)) {
                    series.add(new Chart.Data(name, x, y, !name.equals(entry.name())));
                }
            }
        }
        return Chart.xy(title, caption, Chart.Kind.LINES, axis, Chart.Axis.of(metric.heading()), series);
    }

    private static Table generalisation(Ranking seen, Ranking unseen) {
        Set<String> common =
                seen.units().stream().map(Entry.Unit::target).collect(Collectors.toCollection(HashSet::new));
        common.retainAll(unseen.units().stream().map(Entry.Unit::target).toList());
        Predicate<Entry.Unit> shared = unit -> common.contains(unit.target());
        BiFunction<Entry, StandardMetric, Score> before =
                (entry, metric) -> seen.entry(entry.name()).orElseThrow().score(metric, shared);
        BiFunction<Entry, StandardMetric, Score> kept = (entry, metric) -> Score.ratio(
                entry.score(metric, shared).value(),
                before.apply(entry, metric).value(),
                "the score in the seen house is 0 or undefined");
        return new TableBuilder<>(unseen.entries().stream()
                        .filter(entry -> seen.entry(entry.name()).isPresent())
                        .toList())
                .text("pipeline", Entry::name)
                .score("seen MAE (W)", 1, entry -> before.apply(entry, StandardMetric.MAE))
                .score("unseen MAE (W)", 1, entry -> entry.score(StandardMetric.MAE, shared))
                .score(
                        "MAE loss (%)",
                        0, entry -> kept.apply(entry, StandardMetric.MAE).map(ratio -> 100 * (ratio - 1)))
                .score("seen F1", 2, entry -> before.apply(entry, StandardMetric.F1))
                .score("unseen F1", 2, entry -> entry.score(StandardMetric.F1, shared))
                .score(
                        "F1 loss (%)",
                        0, entry -> kept.apply(entry, StandardMetric.F1).map(ratio -> 100 * (1 - ratio)))
                .build(
                        "Generalisation loss from " + seen.title() + " to " + unseen.title(),
                        "After training on the same data. The loss of always-off shows how much the houses' own consumption differs.");
    }

    static Section cost(List<Standings> boards) {
        List<Block> blocks = new ArrayList<>();
        for (Standings standings :
                boards.stream().filter(each -> each.first().isScored()).toList()) {
            Ranking board = standings.all();
            Function<Entry, Score> mae = entry -> board.score(
                    entry.name(), StandardMetric.MAE, standings.first().targets());
            List<Entry> trained = board.entries().stream()
                    .filter(entry ->
                            !entry.isBaseline() && !entry.first().family().equals(CellResult.IMPORTED))
                    .toList();
            if (trained.isEmpty()) {
                continue;
            }
            List<Block> own = new ArrayList<>();
            if (trained.size() > 1) {
                own.add(Chart.xy(
                        "Error against training time, " + board.title(),
                        "Lower and further left is better."
                                + (trained.size() > MAX_SERIES ? " Only the " + MAX_SERIES + " best are shown." : ""),
                        Chart.Kind.POINTS,
                        Chart.Axis.log("training time (s)"),
                        Chart.Axis.of(StandardMetric.MAE.heading()),
                        trained.stream()
                                .filter(entry -> mae.apply(entry).isDefined())
                                .limit(MAX_SERIES)
                                .map(entry -> Chart.Data.of(
                                        entry.name(),
                                        new double[] {entry.meanCost(CellResult.Cost::trainingSeconds)},
                                        new double[] {mae.apply(entry).value()}))
                                .toList()));
            }
            own.add(new Block.Tabular(new TableBuilder<>(trained)
                    .text("pipeline", Entry::name)
                    .score("MAE (W)", 1, mae)
                    .number("training (s)", 1, entry -> entry.meanCost(CellResult.Cost::trainingSeconds))
                    .number("inference (s)", 2, entry -> entry.meanCost(CellResult.Cost::inferenceSeconds))
                    .number(
                            "thousand samples/s",
                            0,
                            entry -> entry.meanCost(cost -> (double) cost.samples())
                                    / entry.meanCost(CellResult.Cost::inferenceSeconds)
                                    / 1000)
                    .number("model (kB)", 0, entry -> entry.meanCost(cost -> cost.modelBytes() / 1000.0))
                    .build(
                            "Cost, " + board.title(),
                            "Elapsed times of one cell, while other cells may have shared the machine."
                                    + (trained.stream()
                                                    .anyMatch(entry -> entry.first()
                                                            .family()
                                                            .equals(CellResult.PROGRAM))
                                            ? " An outside program's are CPU times, and all count as training unless it has a 'train' command."
                                            : "")
                                    + (trained.stream().anyMatch(Entry::isBuiltIn)
                                            ? " The time of general is that of its pretraining, which no run repeats."
                                            : ""))));
            blocks.addAll(blocks.isEmpty() ? own : List.of(new Block.Folded("More on " + board.title(), own)));
        }
        return new Section("Cost", blocks);
    }
}
