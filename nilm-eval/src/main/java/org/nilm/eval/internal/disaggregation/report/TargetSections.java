package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.Table;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.internal.metrics.Tally;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Best;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;

/** The parts of the report that look at single targets: their scores and their energy. */
final class TargetSections {
    private static final int MAX_BARS = 30;
    private static final int MAX_BARS_IN_HOUSE = 10;

    private TargetSections() {}

    static Section heatMaps(List<Standings> boards, List<String> columns) {
        List<StandardMetric> chosen = columns.stream()
                .flatMap(key -> StandardMetric.named(key).stream())
                .toList();
        List<StandardMetric> metrics = chosen.isEmpty() ? List.of(StandardMetric.MAE, StandardMetric.F1) : chosen;
        List<Block> blocks = new ArrayList<>();
        for (Ranking board :
                boards.stream().map(Standings::all).filter(Ranking::isScored).toList()) {
            List<Entry.Unit> units = board.units();
            List<Entry.Unit> targets = board.targets().stream()
                    .filter(target -> units.stream().map(Entry.Unit::target).anyMatch(target::equals))
                    .map(target -> new Entry.Unit("", target))
                    .toList();
            List<Block> maps = new ArrayList<>();
            for (List<Entry.Unit> rows : board.scoredHouses().size() > 1 ? List.of(targets, units) : List.of(targets)) {
                metrics.forEach(metric -> maps.add(heatMap(board, metric, rows)));
            }
            blocks.add(maps.remove(0));
            blocks.add(new Block.Folded("More on " + board.title(), maps));
        }
        return new Section("Targets", blocks);
    }

    /** Rows that name no house hold means over the houses. */
    private static Block heatMap(Ranking board, StandardMetric metric, List<Entry.Unit> rows) {
        boolean means = rows.get(0).house().isEmpty();
        int houses = board.scoredHouses().size();
        String note = means && houses > 1
                ? "Means over those of the " + houses + " houses in which the target has a score. "
                : "";
        BiFunction<Entry, Entry.Unit, Table.Value> value =
                (entry, row) -> entry.score(Entry.Basis.TRUTH, metric, row).shown(Math.min(2, metric.decimals()));
        List<Entry> all = board.entries();
        Best.Better better = Leaderboard.better(metric);
        List<Entry> shown =
                board.leading(all, rows.stream().map(row -> Best.among(all, entry -> value.apply(entry, row), better)));
        Table table = (means ? new TableBuilder<>(rows) : new TableBuilder<>(rows).text("house", Entry.Unit::house))
                .text("target", Entry.Unit::target)
                .forEach(shown, (same, entry) -> same.column(entry.name(), row -> value.apply(entry, row)))
                .build(
                        metric.heading() + (means ? " by target, " : " in each house, ") + board.title(),
                        note + (metric.isError() ? "Lower" : "Higher") + " is better." + board.leadingNote(shown));
        Block.Shading shading = metric.isError() ? Block.Shading.BY_ROW : Block.Shading.UP_TO_ONE;
        return new Block.Tabular(table, shading, Best.inRows(table, row -> better), List.of()).orAttachment();
    }

    /** The pipelines other than baselines, and what they are ordered by. Those that it cannot place come last. */
    record Order(List<Entry> entries, String basis) {
        static Order of(Standings board, List<String> houses) {
            Ranking all = board.all();
            List<Entry> entries = all.contenders();
            List<String> targets = board.first().targets();
            List<String> metered = houses.stream().filter(all::isMetered).toList();
            BiFunction<Entry, String, Score> mae =
                    (entry, house) -> entry.over(targets, () -> entry.in(house).score(StandardMetric.MAE));
            BiFunction<Entry, String, Score> proxy = (entry, house) -> board.proxies(house)
                    .map(own -> entry.over(targets, () -> own.error(entry)))
                    .orElse(Score.undefined("no proxy"));
            return Stream.of(
                            new HouseScores("MAE", 1, Best.Better.LOWER, entries, metered, mae),
                            new HouseScores("proxy error", 1, Best.Better.LOWER, entries, houses, proxy),
                            DiarySection.timeF1(new Ranking(all.title(), all.board(), entries), houses))
                    .filter(HouseScores::isDefined)
                    .findFirst()
                    .map(score -> new Order(score.ranked(), "by " + score.measure()))
                    .orElse(new Order(entries, "as in the leaderboard"));
        }
    }

    static Section energy(List<Standings> boards) {
        return new Section(
                "Energy", boards.stream().<Block>map(TargetSections::energy).toList());
    }

    /** Many houses get one mean, or two if only some have meters. */
    private static Chart energy(Standings standings) {
        Ranking board = standings.all();
        List<String> all = board.houses();
        Collection<List<String>> groups = all.size() <= HouseScores.FEW
                ? all.stream().map(List::of).toList()
                : all.stream()
                        .collect(Collectors.groupingBy(board::isMetered, LinkedHashMap::new, Collectors.toList()))
                        .values();
        int most = Math.min(MAX_BARS_IN_HOUSE, MAX_BARS / groups.size());
        Map<String, Function<String, Score>> bars = new LinkedHashMap<>();
        Map<String, List<String>> orders = new LinkedHashMap<>();
        for (List<String> houses : groups) {
            boolean metered = board.isMetered(houses.get(0));
            String place =
                    houses.size() == 1 ? houses.get(0) : houses.size() + (metered ? " metered houses" : " houses");
            String prefix = groups.size() > 1 ? place + ": " : "";
            if (metered) {
                bars.put(prefix + "measured", target -> meanWatts(board.best(), houses, target, Tally::truth));
            }
            Order order = Order.of(standings, houses);
            orders.computeIfAbsent(order.basis, unused -> new ArrayList<>()).add(place);
            order.entries.stream()
                    .limit(most)
                    .forEach(entry -> bars.put(
                            prefix + entry.name(),
                            target -> metered
                                    ? meanWatts(entry, houses, target, Tally::estimate)
                                    : Score.mean(houses.stream()
                                            .map(house -> entry.in(house)
                                                    .usage(target)
                                                    .meanWatts())
                                            .toList())));
        }
        return Chart.bars(
                "Energy by target, " + board.title(),
                (all.stream().anyMatch(board::isMetered)
                                ? "Measured, and as estimated over the same samples"
                                : "As estimated, with no ground truth")
                        + (all.size() > HouseScores.FEW ? "; means over houses" : "") + ". Pipelines are ordered "
                        + orders.entrySet().stream()
                                .map(order -> order.getKey()
                                        + (orders.size() > 1 ? " in " + Prose.list(order.getValue(), "and") : ""))
                                .collect(Collectors.joining(", and "))
                        + (standings.rankings().size() > 1 ? ", and those that lack a target come last." : ".")
                        + (board.contenders().size() > most ? " Only the first " + most + " are shown." : ""),
                Chart.Kind.STACKED_BARS,
                "kWh per day",
                List.copyOf(bars.keySet()),
                board.targets().stream()
                        .map(target -> Chart.Data.bars(
                                target,
                                bars.values().stream()
                                        .mapToDouble(bar -> bar.apply(target).value() * 24 / 1000)
                                        .toArray()))
                        .toList());
    }

    private static Score meanWatts(Entry entry, List<String> houses, String target, ToDoubleFunction<Tally> sum) {
        return Score.mean(entry.pooled(Entry.Basis.TRUTH).entrySet().stream()
                .filter(unit -> houses.contains(unit.getKey().house())
                        && unit.getKey().target().equals(target))
                .map(unit -> unit.getValue().total())
                .map(total -> Score.of(sum.applyAsDouble(total) / total.samples()))
                .toList());
    }
}
