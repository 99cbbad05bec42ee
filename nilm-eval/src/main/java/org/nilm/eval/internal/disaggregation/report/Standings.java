package org.nilm.eval.internal.disaggregation.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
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
import org.nilm.data.internal.options.Origin;
import org.nilm.data.internal.options.Setting;
import org.nilm.eval.internal.disaggregation.BenchmarkConfig;
import org.nilm.eval.internal.disaggregation.Board;
import org.nilm.eval.internal.disaggregation.CellResult;
import org.nilm.eval.internal.disaggregation.DataResult;
import org.nilm.eval.internal.metrics.Metric;
import org.nilm.eval.internal.report.Prose;
import org.nilm.eval.internal.run.StoredRun;

/** The entries of one board, the best first where there is ground truth. Only its {@link #rankings} compare like with like. */
record Standings(String title, Board board, List<Entry> entries) {
    /** The boards of some runs. Runs share a board only if their protocols are the same in every respect. */
    static List<Standings> of(List<StoredRun> runs) {
        Map<String, String> titles = new LinkedHashMap<>();
        Map<String, Map<String, List<Outcome>>> boards = new LinkedHashMap<>();
        for (StoredRun run : runs) {
            for (Outcome outcome : outcomes(run)) {
                CellResult result = outcome.result();
                String key = result.board().title() + result.board().protocol();
                String title = result.board().title();
                titles.computeIfAbsent(
                        key, unused -> titles.containsValue(title) ? title + " of " + run.name() : title);
                boolean shared = runs.size() == 1 || CellResult.BASELINES.contains(result.pipeline());
                List<Outcome> row = boards.computeIfAbsent(key, unused -> new LinkedHashMap<>())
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

    private static List<Outcome> outcomes(StoredRun run) {
        Map<String, Outcome.Data> data = new HashMap<>();
        run.cells(DataResult.KIND)
                .forEach(cell -> data.put(
                        cell.label(), new Outcome.Data(cell.read(DataResult.FILE, DataResult.class), cell.folder())));
        Function<List<String>, List<Outcome.Data>> described = labels ->
                labels.stream().map(data::get).filter(Objects::nonNull).toList();
        Map<String, Setting.Entries> pipelines =
                run.config().bind(BenchmarkConfig.class).pipelines();
        List<Outcome> outcomes = new ArrayList<>();
        for (StoredRun.Stored cell : run.cells(CellResult.KIND)) {
            CellResult result = cell.read(CellResult.FILE, CellResult.class);
            Outcome.Data test = data.get(result.data());
            if (test != null) {
                Setting settings =
                        pipelines.getOrDefault(result.pipeline(), Setting.Entries.empty(Origin.of(cell.label())));
                outcomes.add(new Outcome(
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

    private static Standings ranked(String title, Map<String, List<Outcome>> rows) {
        Set<String> ranges = ranges(rows.values().stream().flatMap(List::stream).toList());
        List<Entry> entries = new ArrayList<>();
        rows.forEach((name, outcomes) -> {
            // A seed that failed in some house or fold would be ranked on other data than the rest.
            List<Outcome> complete = outcomes.stream()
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

    private static Standings ranked(String title, Board board, List<Entry> entries) {
        Map<String, Double> errors = new HashMap<>();
        entries.forEach(
                entry -> errors.put(entry.name(), entry.score(Metric.MAE).value()));
        return new Standings(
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
    List<Standings> rankings() {
        List<String> all = targets();
        List<Standings> rankings = new ArrayList<>();
        List<Entry> complete =
                entries.stream().filter(entry -> entry.targets().equals(all)).toList();
        if (complete.size() == entries.size() || !complete.stream().allMatch(Entry::isBaseline)) {
            rankings.add(new Standings(title, board, complete));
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

    private static Set<String> ranges(List<Outcome> outcomes) {
        return outcomes.stream().map(outcome -> outcome.result().data()).collect(Collectors.toSet());
    }

    /** Whether any house here has ground truth. */
    boolean isScored() {
        return !units().isEmpty();
    }

    List<Entry.Unit> units() {
        return List.copyOf(best().pooled(Entry.Basis.TRUTH).keySet());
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

    Optional<Entry> entry(String name) {
        return entries.stream().filter(entry -> entry.name().equals(name)).findFirst();
    }

    /** A unit's name, with its house only where the board has several. */
    String name(Entry.Unit unit) {
        return houses().size() > 1 ? unit.target() + ", " + unit.house() : unit.target();
    }
}
