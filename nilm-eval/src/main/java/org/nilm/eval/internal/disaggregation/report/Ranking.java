package org.nilm.eval.internal.disaggregation.report;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.eval.internal.disaggregation.BenchmarkConfig;
import org.nilm.eval.internal.disaggregation.CellResult;
import org.nilm.eval.internal.disaggregation.DataResult;
import org.nilm.eval.internal.disaggregation.JurorCell;
import org.nilm.eval.internal.disaggregation.Protocol;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.internal.metrics.TargetScores;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.run.StoredRun;

/** The entries of one board, the best first where there is ground truth. Only its {@link #rankings} compare like with like. */
record Ranking(String title, Protocol board, List<Entry> entries) {
    private static final int MAX_COLUMNS = 10;

    /** The boards of some runs. Runs share a board only if their protocols are the same in every respect. */
    static List<Ranking> of(List<StoredRun> runs) {
        Map<String, String> titles = new LinkedHashMap<>();
        Map<String, Map<String, List<FinishedCell>>> boards = new LinkedHashMap<>();
        for (StoredRun run : runs) {
            for (FinishedCell outcome : outcomes(run)) {
                CellResult result = outcome.result();
                String key = result.board().title() + result.board().protocol();
                String title = result.board().title();
                titles.computeIfAbsent(
                        key, unused -> titles.containsValue(title) ? title + " of " + run.name() : title);
                boolean shared = runs.size() == 1 || CellResult.BASELINES.contains(result.pipeline());
                List<FinishedCell> row = boards.computeIfAbsent(key, unused -> new LinkedHashMap<>())
                        .computeIfAbsent(
                                shared ? result.pipeline() : run.name() + ": " + result.pipeline(),
                                unused -> new ArrayList<>());
                if (row.isEmpty() || row.get(0).folder().startsWith(run.folder())) {
                    row.add(outcome);
                }
            }
        }
        return boards.entrySet().stream()
                .map(board -> ranked(requireNonNull(titles.get(board.getKey())), board.getValue()))
                .toList();
    }

    private static List<FinishedCell> outcomes(StoredRun run) {
        Map<String, Path> jurors = run.cells(JurorCell.KIND).stream()
                .collect(Collectors.toMap(StoredRun.Stored::label, StoredRun.Stored::folder));
        Map<String, FinishedCell.Data> data = new HashMap<>();
        run.cells(DataResult.KIND)
                .forEach(cell -> data.put(
                        cell.label(),
                        new FinishedCell.Data(
                                cell.read(DataResult.FILE, DataResult.class),
                                cell.folder(),
                                Optional.ofNullable(jurors.get(JurorCell.label(cell.label()))))));
        Function<List<String>, List<FinishedCell.Data>> described = labels ->
                labels.stream().map(data::get).filter(Objects::nonNull).toList();
        Map<String, Setting.Entries> pipelines =
                run.config().bind(BenchmarkConfig.class).pipelines();
        List<FinishedCell> outcomes = new ArrayList<>();
        for (StoredRun.Stored cell : run.cells(CellResult.KIND)) {
            CellResult result = cell.read(CellResult.FILE, CellResult.class);
            FinishedCell.Data test = data.get(result.data());
            if (test != null) {
                Setting settings =
                        pipelines.getOrDefault(result.pipeline(), Setting.Entries.empty(Origin.of(cell.label())));
                outcomes.add(new FinishedCell(
                        result,
                        cell.folder(),
                        OptionSweeps.flattened("", settings),
                        test,
                        described.apply(result.training()),
                        described.apply(result.tuning())));
            }
        }
        return outcomes;
    }

    private static Ranking ranked(String title, Map<String, List<FinishedCell>> rows) {
        Set<String> ranges = ranges(rows.values().stream().flatMap(List::stream).toList());
        List<Entry> entries = new ArrayList<>();
        rows.forEach((name, outcomes) -> {
            // A seed that failed in some house or fold would be ranked on other data than the rest.
            List<FinishedCell> complete = outcomes.stream()
                    .filter(outcome -> ranges(outcomes.stream()
                                    .filter(other -> other.result().seed()
                                            == outcome.result().seed())
                                    .toList())
                            .equals(ranges))
                    .toList();
            if (!complete.isEmpty()) {
                entries.add(new Entry(name, complete));
            }
        });
        return ranked(title, rows.values().iterator().next().get(0).result().board(), entries);
    }

    private static Ranking ranked(String title, Protocol board, List<Entry> entries) {
        Map<String, Double> errors = new HashMap<>();
        entries.forEach(entry ->
                errors.put(entry.name(), entry.score(StandardMetric.MAE).value()));
        return new Ranking(
                title,
                board,
                entries.stream()
                        .sorted(Comparator.comparing(entry -> requireNonNull(errors.get(entry.name()))))
                        .toList());
    }

    /**
     * The rankings of this board, each over one set of targets. Pipelines that estimate all come first. For each that
     * lacks some there follows a ranking over those that it has, of every pipeline that has them too.
     */
    List<Ranking> rankings() {
        List<String> all = targets();
        List<Ranking> rankings = new ArrayList<>();
        List<Entry> complete =
                entries.stream().filter(entry -> entry.targets().equals(all)).toList();
        if (complete.size() == entries.size() || !complete.stream().allMatch(Entry::isBaseline)) {
            rankings.add(new Ranking(title, board, complete));
        }
        entries.stream()
                .map(Entry::targets)
                .filter(some -> !some.equals(all))
                .distinct()
                .forEach(some -> {
                    String names = Prose.list(some, "and");
                    rankings.add(ranked(
                            title + ", over " + names,
                            board.over(names),
                            entries.stream()
                                    .filter(entry -> entry.targets().containsAll(some))
                                    .map(entry -> entry.keeping(some))
                                    .toList()));
                });
        return rankings;
    }

    private static Set<String> ranges(List<FinishedCell> outcomes) {
        return outcomes.stream().map(outcome -> outcome.result().data()).collect(Collectors.toSet());
    }

    /** Whether any house here has ground truth. */
    boolean isScored() {
        return !units().isEmpty();
    }

    List<Entry.Unit> units() {
        return List.copyOf(best().pooled(Entry.Basis.TRUTH).keySet());
    }

    /** The houses that have ground truth. */
    List<String> scoredHouses() {
        return units().stream().map(Entry.Unit::house).distinct().toList();
    }

    Entry best() {
        return entries.get(0);
    }

    List<String> houses() {
        return best().outcomes().stream()
                .map(outcome -> outcome.result().house())
                .distinct()
                .toList();
    }

    List<String> targets() {
        return entries.stream()
                .map(Entry::targets)
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
    }

    /** The entries that are no baselines, or all if there are no others. */
    List<Entry> contenders() {
        List<Entry> contenders =
                entries.stream().filter(entry -> !entry.isBaseline()).toList();
        return contenders.isEmpty() ? entries : contenders;
    }

    /** The entries that fit beside one another in a table: the first ten of an order, the baselines, and a winner of each row. */
    List<Entry> leading(List<Entry> order, Stream<List<Entry>> winners) {
        List<Entry> shown = new ArrayList<>(order.subList(0, Math.min(MAX_COLUMNS, order.size())));
        Stream.concat(entries.stream().filter(Entry::isBaseline).map(List::of), winners)
                .filter(tied -> !tied.isEmpty() && Collections.disjoint(shown, tied))
                .forEachOrdered(tied -> shown.add(tied.get(0)));
        return shown;
    }

    /** Says so if {@link #leading} leaves some out. */
    String leadingNote(List<Entry> shown) {
        return shown.size() < entries.size()
                ? " Only the " + MAX_COLUMNS + " leading pipelines, the baselines and a winner of each row are shown."
                : "";
    }

    /** The same pipelines in one of the houses. */
    Ranking in(String house) {
        return ranked(
                title + " in " + house,
                board,
                entries.stream().map(entry -> entry.in(house)).toList());
    }

    /** Whether a house has a meter on any target. */
    boolean isMetered(String house) {
        return best().in(house).outcomes().stream()
                .anyMatch(outcome -> !outcome.test().summary().usage().isEmpty());
    }

    /** A pipeline's score over some targets, if it was run here and estimates them all. */
    Score score(String pipeline, StandardMetric metric, List<String> targets) {
        return entry(pipeline)
                .map(entry -> entry.over(targets, () -> entry.score(metric, unit -> targets.contains(unit.target()))))
                .orElse(Score.undefined("not run there"));
    }

    Optional<Entry> entry(String name) {
        return entries.stream().filter(entry -> entry.name().equals(name)).findFirst();
    }

    /** How to show each of users' metrics that any entry was scored by, by name. */
    Map<String, TargetScores.Further> furtherMetrics() {
        Map<String, TargetScores.Further> metrics = new LinkedHashMap<>();
        entries.stream()
                .flatMap(entry -> entry.first().scores().values().stream())
                .forEach(own -> own.further().forEach(metrics::putIfAbsent));
        return metrics;
    }
}
