package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nilm.data.Table;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Numbers;
import org.nilm.eval.internal.metrics.DailyTallies;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.internal.metrics.Tally;
import org.nilm.eval.internal.metrics.TargetScores;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.statistics.BlockBootstrap;

/** A scored board's ranking, as tables and as a finding. */
final class Leaderboard {
    /** More pipelines than this do not fit beside one another. */
    private static final int MAX_BY_HOUSE = 4;

    private final Ranking standings;
    private final Uncertainty uncertainty;

    Leaderboard(Ranking standings) {
        this.standings = standings;
        this.uncertainty = new Uncertainty(standings);
    }

    Table table() {
        boolean seeds =
                standings.entries().stream().anyMatch(entry -> entry.seeds().size() > 1);
        TableBuilder<Entry> table = new TableBuilder<>(standings.entries())
                .text("pipeline", Entry::name)
                .score("MAE (W)", 2, entry -> entry.score(StandardMetric.MAE))
                .column("95 % interval", entry -> shown(Uncertainty.maeInterval(entry), 1));
        if (seeds) {
            table.column(
                    "SD over seeds",
                    entry -> entry.seeds().size() > 1
                            ? entry.spread(StandardMetric.MAE).shown(2)
                            : Table.Value.of(""));
        }
        return table.score("F1", 3, entry -> entry.score(StandardMetric.F1))
                .column("F1 interval", entry -> shown(Uncertainty.f1Interval(entry), 2))
                .forEach(List.of(StandardMetric.NEP, StandardMetric.SAE), Leaderboard::addMetric)
                .forEach(List.copyOf(standings.furtherMetrics().entrySet()), Leaderboard::addFurther)
                .column("p against best", entry -> p(0, standings.entries().indexOf(entry)))
                .build(
                        "Leaderboard of " + standings.title(),
                        "Means over "
                                + Prose.count(
                                        standings.units().stream()
                                                .map(Entry.Unit::target)
                                                .distinct()
                                                .count(),
                                        "target")
                                + (standings.houses().size() > 1
                                        ? " in "
                                                + Prose.count(standings.houses().size(), "house")
                                        : "")
                                + " and " + days()
                                + " at " + Durations.format(standings.board().period()) + ", with "
                                + standings.board().access().meaning() + "."
                                + (standings.scoredHouses().size() >= BlockBootstrap.MIN_HOUSES
                                        ? " Intervals are over houses."
                                        : "")
                                + pretrained());
    }

    private String pretrained() {
        List<String> names = standings.entries().stream()
                .filter(Entry::isPretrained)
                .map(Entry::name)
                .toList();
        return names.isEmpty() ? "" : " Pretrained on generated houses: " + Prose.list(names, "and") + ".";
    }

    /** Where several houses have truth: each one's error as a share of always-off's, which makes houses comparable. */
    Optional<Table> byHouse() {
        List<String> houses = standings.scoredHouses();
        if (houses.size() < 2) {
            return Optional.empty();
        }
        record Row(String name, List<String> houses) {
            Score mean(Function<String, Score> score) {
                return Score.mean(houses.stream().map(score).toList());
            }
        }
        List<Row> rows = new ArrayList<>();
        houses.forEach(house -> rows.add(new Row(house, List.of(house))));
        rows.add(new Row("mean", houses));
        return Optional.of(
                new TableBuilder<>(rows)
                        .text("house", Row::name)
                        .forEach(
                                standings.contenders().stream()
                                        .limit(MAX_BY_HOUSE)
                                        .toList(),
                                (table, entry) -> table.score(
                                                entry.name() + ": error ratio",
                                                2,
                                                row -> row.mean(house -> errorRatio(entry.in(house))))
                                        .score(
                                                entry.name() + ": F1",
                                                2,
                                                row -> row.mean(
                                                        house -> entry.in(house).score(StandardMetric.F1))))
                        .build(
                                "Error ratio by house, " + standings.title(),
                                "The summed MAE of a house's targets over that of always guessing 0 W, whose ratio is 1 and F1 0. Each house counts once in the mean."));
    }

    private static Score errorRatio(Entry inHouse) {
        double error = 0;
        double alwaysOff = 0;
        for (DailyTallies tallies : inHouse.pooled(Entry.Basis.TRUTH).values()) {
            Tally total = tallies.total();
            error += total.absoluteError() / total.samples();
            alwaysOff += total.truth() / total.samples();
        }
        return Score.ratio(error, alwaysOff, "the targets used no energy");
    }

    List<Block> details() {
        List<Integer> ranks = IntStream.range(
                        0, Math.min(12, standings.entries().size()))
                .boxed()
                .toList();
        return List.of(
                new Block.Tabular(new TableBuilder<>(standings.entries())
                        .text("pipeline", Entry::name)
                        .forEach(List.of(StandardMetric.values()), Leaderboard::addMetric)
                        .forEach(List.copyOf(standings.furtherMetrics().entrySet()), Leaderboard::addFurther)
                        .build(
                                "All metrics of " + standings.title(),
                                "Means over targets and seeds; TECA pools the targets.")),
                new Block.Tabular(
                        new TableBuilder<>(ranks)
                                .text(
                                        "pipeline",
                                        rank -> (rank + 1) + ". "
                                                + standings.entries().get(rank).name())
                                .forEach(
                                        ranks.subList(0, ranks.size() - 1),
                                        (table, column) -> table.column(
                                                "against " + (column + 1),
                                                rank -> rank > column ? p(rank, column) : Table.Value.of("")))
                                .build(
                                        "Paired comparisons of " + standings.title(),
                                        "Wilcoxon's signed-rank test on daily MAE, with Holm's correction over all pairs. At 0.05 or more, two pipelines cannot be told apart.")));
    }

    private static void addMetric(TableBuilder<Entry> table, StandardMetric metric) {
        table.score(metric.heading(), metric.decimals(), entry -> entry.score(metric));
    }

    private static void addFurther(TableBuilder<Entry> table, Map.Entry<String, TargetScores.Further> metric) {
        table.score(
                metric.getValue().heading(),
                metric.getValue().decimals(),
                entry -> entry.means(unit -> true)
                        .getOrDefault(metric.getKey(), Score.undefined("not run with this metric")));
    }

    private Table.Value p(int first, int second) {
        if (first == second) {
            return Table.Value.of("");
        }
        double p = uncertainty.p(first, second);
        return p < 0.001 ? new Table.Value("<0.001", p, null) : Table.Value.of(p, 3);
    }

    private static Table.Value shown(Optional<BlockBootstrap.Interval> interval, int decimals) {
        return interval.map(known -> Table.Value.of(
                        Numbers.fixed(known.low(), decimals) + " to " + Numbers.fixed(known.high(), decimals)))
                .orElse(Table.Value.undefined(
                        "an interval needs " + BlockBootstrap.MIN_DAYS + " days with a defined score"));
    }

    private String days() {
        return Prose.count(
                Uncertainty.dailyErrors(standings.best()).size(),
                standings.houses().size() > 1 ? "house-day" : "test day");
    }

    String finding() {
        Entry best = standings.best();
        double mae = best.score(StandardMetric.MAE).value();
        StringBuilder text = new StringBuilder("In task " + standings.title() + ", ");
        text.append(
                best.isBaseline() && !standings.contenders().contains(best)
                        ? "no pipeline beats the baseline " + best.name() + ", at "
                        : best.name() + " has the lowest mean error, ");
        text.append(Numbers.fixed(mae, 1)).append(" W");
        standings
                .entry("always-off")
                .filter(off -> !best.isBaseline())
                .map(off -> off.score(StandardMetric.MAE).value())
                .filter(off -> off > 0)
                .ifPresent(off -> text.append(", ")
                        .append(Numbers.fixed(100 * (1 - mae / off), 0))
                        .append(" % below always-off"));
        List<String> tied = uncertainty.tiedWithBest().stream().map(Entry::name).toList();
        List<String> steadier =
                uncertainty.steadierThanBest().stream().map(Entry::name).toList();
        if (!steadier.isEmpty()) {
            return text + ", but it owes that to a few days: on most, " + Prose.list(steadier, "or")
                    + " is significantly better.";
        }
        if (tied.isEmpty()) {
            return text + (standings.entries().size() > 1 ? ", and its lead is significant." : ".");
        }
        return text + ". On " + days() + " it cannot be told apart from "
                + (tied.size() > 3
                        ? (tied.size() == standings.entries().size() - 1 ? "any other" : tied.size() + " others")
                        : Prose.list(tied, "or"))
                + ".";
    }
}
