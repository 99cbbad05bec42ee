package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nilm.data.Table;
import org.nilm.eval.internal.metrics.DailyTallies;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.internal.metrics.Tally;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Best;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.ReportBuilder;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.statistics.AnalysisUnit;

/** The leaderboards of every board, and how the errors spread over houses. */
final class LeaderboardSection {
    /** More pipelines than this do not fit beside one another. */
    private static final int MAX_BY_HOUSE = 4;

    private static final int MAX_HOUSE_ROWS = 20;
    private static final String ERROR_RATIO =
            "The summed MAE of a house's targets over that of always guessing 0 W, whose ratio is 1 and F1 0. Each house counts once in the mean.";

    private LeaderboardSection() {}

    static Section of(
            List<Standings> boards, List<Standings> main, List<String> columns, Caveats caveats, ReportBuilder report) {
        List<Block> blocks = new ArrayList<>();
        List<Table> byHouse = new ArrayList<>();
        for (Standings board : boards) {
            boolean inFull = main.stream().anyMatch(each -> each.title().equals(board.title()));
            List<Block> details = new ArrayList<>();
            for (Headline headline : board.headlines()) {
                Ranking ranking = headline.standings();
                Leaderboard leaderboard = new Leaderboard(ranking, columns, caveats.caption(board.all(), ranking));
                Block.Tabular table = leaderboard.table();
                report.summary(table.table());
                if (inFull || !headline.unbeaten().isEmpty()) {
                    report.finding(leaderboard.finding(headline));
                }
                if (inFull && ranking.title().equals(board.first().title())) {
                    blocks.add(table);
                    leaderboard.diagram().ifPresent(blocks::add);
                    blocks.addAll(byHouse(ranking, byHouse));
                    details.add(leaderboard.allMetrics());
                    details.addAll(leaderboard.tests());
                    // Too few houses allow no claim about houses, but each allows one about itself.
                    List<String> houses = ranking.scoredHouses();
                    houses.stream()
                            .filter(house -> houses.size() > 1 && houses.size() < AnalysisUnit.HOUSE.least())
                            .map(ranking::in)
                            .forEach(own -> details.add(
                                    new Leaderboard(own, columns, caveats.caption(board.all(), own)).table()));
                } else {
                    details.add(table);
                }
            }
            blocks.add(new Block.Folded("More on " + board.title(), details));
        }
        byHouse.forEach(report::summary);
        return new Section("Leaderboard", blocks);
    }

    /** Where several houses have truth: each one's error as a share of always-off's, which makes houses comparable. */
    private static List<Block> byHouse(Ranking standings, List<Table> summary) {
        List<String> houses = standings.scoredHouses();
        String title = "Error ratio by house, " + standings.title();
        if (houses.size() < 2) {
            return List.of();
        }
        if (houses.size() > MAX_HOUSE_ROWS) {
            HouseScores ratios = new HouseScores(
                    "error ratio",
                    2,
                    Best.Better.LOWER,
                    standings.contenders(),
                    houses,
                    (entry, house) -> errorRatio(entry.in(house)));
            Table table = ratios.addTo(new TableBuilder<>(ratios.ranked()).text("pipeline", Entry::name))
                    .build(title, ERROR_RATIO);
            summary.add(table);
            return Stream.concat(
                            Stream.of(new Block.Tabular(table, Best.inColumns(table, heading -> Best.Better.LOWER))),
                            ratios.distribution(standings.title()).stream())
                    .toList();
        }
        record Row(String name, List<String> houses) {
            Score mean(Function<String, Score> score) {
                return Score.mean(houses.stream().map(score).toList());
            }
        }
        List<Row> rows = new ArrayList<>();
        houses.forEach(house -> rows.add(new Row(house, List.of(house))));
        rows.add(new Row("mean", houses));
        Table table = new TableBuilder<>(rows)
                .text("house", Row::name)
                .forEach(
                        standings.contenders().stream().limit(MAX_BY_HOUSE).toList(),
                        (same, entry) -> same.score(
                                        entry.name() + ": error ratio",
                                        2,
                                        row -> row.mean(house -> errorRatio(entry.in(house))))
                                .score(
                                        entry.name() + ": F1",
                                        2,
                                        row -> row.mean(house -> entry.in(house).score(StandardMetric.F1))))
                .build(
                        title,
                        ERROR_RATIO
                                + (standings.contenders().size() > MAX_BY_HOUSE
                                        ? " Only the " + MAX_BY_HOUSE + " leading pipelines are shown."
                                        : ""));
        summary.add(table);
        return List.of(new Block.Tabular(table));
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
}
