package org.nilm.eval.internal.disaggregation.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nilm.data.support.Numbers;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.statistics.Friedman;
import org.nilm.eval.support.statistics.Significance;

/** How pipelines rank from house to house, where a board has several of each. */
record HouseRanks(Ranking board, int houses, Friedman test) {
    private static final int LEAST = 3;

    static Optional<HouseRanks> of(Ranking board) {

        double[][] errors = board.scoredHouses().stream()
                .map(house -> board.contenders().stream()
                        .mapToDouble(entry ->
                                entry.in(house).score(StandardMetric.MAE).value())
                        .toArray())
                .filter(row -> Arrays.stream(row).allMatch(Double::isFinite))
                .toArray(double[][]::new);
        return errors.length < LEAST || board.contenders().size() < LEAST
                ? Optional.empty()
                : Optional.of(new HouseRanks(board, errors.length, Friedman.of(errors)));
    }

    String finding() {
        return "Over the " + houses + " houses of task " + board.title() + ", Friedman's test "
                + (test.p() < Significance.LEVEL ? "finds that the " : "does not show that the ")
                + board.contenders().size() + " pipelines rank differently (chi-squared "
                + Numbers.fixed(test.statistic(), 2) + ", p "
                + (test.p() < 0.001 ? "< 0.001" : "= " + Numbers.fixed(test.p(), 3)) + ").";
    }

    List<Block> blocks() {
        List<String> names = board.contenders().stream().map(Entry::name).toList();
        String note =
                "Pipelines are ranked by MAE in each house, without the baselines. Mean ranks that differ by less than Nemenyi's critical difference, "
                        + Numbers.fixed(test.criticalDifference(), 2)
                        + ", cannot be told apart at the 0.05 level (Demšar 2006).";
        return List.of(
                Chart.bars(
                        "Critical differences, " + board.title(),
                        note + " A bar joins them.",
                        Chart.Kind.RANKS,
                        "mean rank",
                        names,
                        List.of(
                                Chart.Data.bars("mean rank", test.meanRanks()),
                                Chart.Data.bars("critical difference", new double[] {test.criticalDifference()}))),
                new Block.Folded(
                        "Mean ranks, " + board.title(),
                        List.of(new Block.Tabular(new TableBuilder<>(
                                        IntStream.range(0, names.size()).boxed().toList())
                                .text("pipeline", names::get)
                                .number("mean rank", 2, i -> test.meanRanks()[i])
                                .build("Mean ranks over houses, " + board.title(), finding() + " " + note)))));
    }
}
