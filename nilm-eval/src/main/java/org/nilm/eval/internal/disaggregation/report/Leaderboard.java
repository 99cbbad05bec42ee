package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Table;
import org.nilm.data.support.Durations;
import org.nilm.eval.internal.disaggregation.BenchmarkConfig;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Best;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.statistics.Significance;

/** A scored ranking, as tables and as a finding. */
final class Leaderboard {
    private static final int MAX_PAIRED = 10;

    private final Ranking standings;
    private final List<String> chosen;
    private final String caveats;
    private final Uncertainty uncertainty;
    private final Optional<HouseRanks> ranks;

    /** It has the usual columns if none are chosen. The caveats end its caption. */
    Leaderboard(Ranking standings, List<String> chosen, String caveats) {
        this.standings = standings;
        this.chosen = chosen;
        this.caveats = caveats;
        this.uncertainty = new Uncertainty(standings);
        this.ranks = uncertainty.friedman().map(test -> new HouseRanks(standings, uncertainty, test));
    }

    String finding(Headline headline) {
        return headline.text(uncertainty)
                + ranks.map(known -> " " + known.finding()).orElse("");
    }

    Optional<Block> diagram() {
        return ranks.flatMap(HouseRanks::diagram);
    }

    Block.Tabular table() {
        List<String> usual = new ArrayList<>(BenchmarkConfig.USUAL_COLUMNS);
        usual.addAll(usual.indexOf("p"), standings.furtherMetrics().keySet());
        long targets =
                standings.units().stream().map(Entry.Unit::target).distinct().count();
        long running = standings
                .best()
                .tallies(Entry.Basis.TRUTH, standings.best().seeds().get(0))
                .entrySet()
                .stream()
                .filter(unit -> StandardMetric.F1.of(unit.getValue()).isDefined())
                .map(unit -> unit.getKey().target())
                .distinct()
                .count();
        List<String> pretrained = standings.entries().stream()
                .filter(Entry::isPretrained)
                .map(Entry::name)
                .toList();
        return table(
                chosen.isEmpty() ? usual : chosen,
                "Leaderboard of " + standings.title(),
                "Means over " + Prose.count(targets, "target") + (running < targets ? " (" + running + " for F1)" : "")
                        + " and " + uncertainty.units()
                        + " at " + Durations.format(standings.board().period()) + ", with "
                        + standings.board().access().meaning()
                        + ". The unit of analysis is the " + uncertainty.unit().noun() + "." + caveats
                        + (pretrained.isEmpty()
                                ? ""
                                : " Pretrained on generated houses: " + Prose.list(pretrained, "and") + "."));
    }

    private Block.Tabular table(List<String> columns, String title, String note) {
        Table table = new TableBuilder<>(standings.entries())
                .text("pipeline", Entry::name)
                .forEach(columns, this::addColumn)
                .build(title, note);
        return new Block.Tabular(
                table,
                Best.inColumns(
                        table,
                        heading -> Arrays.stream(StandardMetric.values())
                                .filter(metric -> metric.heading().equals(heading))
                                .map(Leaderboard::better)
                                .findFirst()
                                .orElse(Best.Better.NEITHER)));
    }

    static Best.Better better(StandardMetric metric) {
        return metric.isError() ? Best.Better.LOWER : Best.Better.HIGHER;
    }

    private void addColumn(TableBuilder<Entry> table, String key) {
        switch (key) {
            case "mae_interval" ->
                table.column(
                        "95 % interval",
                        entry -> uncertainty.maeInterval(standings.entries().indexOf(entry)));
            case "f1_interval" -> table.column("F1 interval", uncertainty::f1Interval);
            case "p" ->
                table.column("p against best", entry -> p(0, standings.entries().indexOf(entry)));
            case "seed_sd" -> {
                if (standings.entries().stream().anyMatch(entry -> entry.seeds().size() > 1)) {
                    table.column(
                            "SD over seeds",
                            entry -> entry.seeds().size() > 1
                                    ? entry.spread(StandardMetric.MAE).shown(2)
                                    : Table.Value.of(""));
                }
            }
            default -> {
                StandardMetric.named(key)
                        .ifPresent(metric -> table.score(
                                metric.heading(),
                                metric == StandardMetric.MAE ? 2 : metric.decimals(),
                                entry -> entry.score(metric)));
                Optional.ofNullable(standings.furtherMetrics().get(key))
                        .ifPresent(metric -> table.score(
                                metric.heading(),
                                metric.decimals(),
                                entry -> entry.means(unit -> true)
                                        .getOrDefault(key, Score.undefined("not run with this metric"))));
            }
        }
    }

    Block allMetrics() {
        return table(
                Stream.concat(
                                Arrays.stream(StandardMetric.values()).map(StandardMetric::key),
                                standings.furtherMetrics().keySet().stream())
                        .toList(),
                "All metrics of " + standings.title(),
                "Means over targets and seeds; TECA pools the targets.");
    }

    /** The tests behind the finding. Pairs are listed only if some differ. */
    List<Block> tests() {
        List<Block> blocks = new ArrayList<>();
        List<Integer> rows = IntStream.range(
                        0, Math.min(MAX_PAIRED, standings.entries().size()))
                .boxed()
                .toList();
        if (rows.size() > 2
                && rows.stream().anyMatch(rank -> rows.stream().anyMatch(other -> uncertainty.differ(rank, other)))) {
            blocks.add(new Block.Tabular(new TableBuilder<>(rows)
                    .text(
                            "pipeline",
                            rank -> (rank + 1) + ". "
                                    + standings.entries().get(rank).name())
                    .forEach(
                            rows.subList(0, rows.size() - 1),
                            (table, column) -> table.column(
                                    "against " + (column + 1),
                                    rank -> rank > column ? p(rank, column) : Table.Value.of("")))
                    .build(
                            "Paired comparisons of " + standings.title(),
                            "The p of each difference in MAE over " + uncertainty.units()
                                    + ", with Holm's correction over all pairs. At 0.05 or more, two pipelines cannot be told apart."
                                    + (ranks.isPresent()
                                            ? " Unless one is a baseline, their p is raised to that of Friedman's test."
                                            : "")
                                    + (rows.size() < standings.entries().size()
                                            ? " Only the first " + MAX_PAIRED + " are shown."
                                            : ""))));
        }
        ranks.ifPresent(known -> blocks.add(known.table()));
        return blocks;
    }

    private Table.Value p(int first, int second) {
        return first == second ? Table.Value.of("") : shown(uncertainty.p(first, second));
    }

    /** A p that is below the level is never rounded up to it. */
    static Table.Value shown(Score p) {
        double value = p.value();
        return value < 0.001 || (value > 0.049 && value < Significance.LEVEL)
                ? new Table.Value(value < 0.001 ? "<0.001" : "0.049", value, null)
                : p.shown(3);
    }
}
