package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.Run;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.statistics.Friedman;
import org.nilm.eval.support.statistics.Significance;

/** How pipelines rank from house to house. The diagram's bars follow the leaderboard's paired tests, and its caption adds what bars cannot show. */
record HouseRanks(Ranking board, Uncertainty uncertainty, Friedman test) {
    private boolean rejects() {
        return test.p() < Significance.LEVEL;
    }

    String finding() {
        String p = Leaderboard.shown(Score.of(test.p())).text();
        return "Friedman's test " + (rejects() ? "finds that the " : "does not show that the ")
                + test.meanRanks().length
                + " pipelines other than the baselines rank differently over the houses ("
                + (Double.isInfinite(test.statistic())
                        ? "all houses agree"
                        : "F = " + Numbers.fixed(test.statistic(), 2))
                + ", p " + (p.startsWith("<") ? p.replace("<", "< ") : "= " + p) + ")"
                + (rejects() && uncertainty.tooFew().isPresent() ? ", but not which of them differ." : ".");
    }

    private double meanRank(int entry) {
        return test.meanRanks()[uncertainty.contenders().indexOf(entry)];
    }

    private List<Integer> order() {
        return uncertainty.contenders().stream()
                .sorted(Comparator.comparingDouble(this::meanRank))
                .toList();
    }

    private String note() {
        return "Pipelines are ranked by MAE in each of " + uncertainty.units() + ", without the baselines.";
    }

    Block table() {
        return new Block.Tabular(new TableBuilder<>(order())
                .text("pipeline", entry -> board.entries().get(entry).name())
                .number("mean rank", 2, this::meanRank)
                .build("Mean ranks over houses, " + board.title(), note()));
    }

    /** Nothing unless Friedman's test rejects. */
    Optional<Block> diagram() {
        List<Integer> order = order();
        double[] ranks = order.stream().mapToDouble(this::meanRank).toArray();
        List<Chart.Data> series = new ArrayList<>(List.of(Chart.Data.bars("mean rank", ranks)));
        List<String> names =
                order.stream().map(entry -> board.entries().get(entry).name()).toList();
        BiPredicate<Integer, Integer> differ =
                (first, second) -> uncertainty.differ(order.get(first), order.get(second));
        for (Run group : groups(order.size(), differ)) {
            series.add(Chart.Data.bars("bar", new double[] {ranks[group.from()], ranks[group.to() - 1]}));
        }
        String caption =
                note() + " A bar joins neighbours of which no two differ significantly in the paired comparisons"
                        + uncertainty.tooFew().map(reason -> ": " + reason).orElse("") + "." + unjoined(names, differ);
        String title = "Critical differences, " + board.title();
        return Optional.<Block>of(Chart.bars(title, caption, Chart.Kind.RANKS, "mean rank", names, series))
                .filter(unused -> rejects());
    }

    /** Names the pairs that do not differ and yet share no bar, because of a pipeline that ranks between them. */
    static String unjoined(List<String> names, BiPredicate<Integer, Integer> differ) {
        List<String> pairs = new ArrayList<>();
        for (int first = 0; first < names.size(); first++) {
            boolean joined = true;
            for (int second = first + 1; second < names.size(); second++) {
                joined = joined && !differsFromAny(first, second, differ);
                if (!joined && !differ.test(first, second)) {
                    pairs.add(names.get(first) + " and " + names.get(second));
                }
            }
        }
        return pairs.isEmpty()
                ? ""
                : " These share no bar, but do not differ either: " + String.join("; ", pairs) + ".";
    }

    /** The longest runs of two or more places in which no two differ. */
    static List<Run> groups(int places, BiPredicate<Integer, Integer> differ) {
        List<Run> groups = new ArrayList<>();
        int end = 0;
        for (int first = 0; first < places; first++) {
            int before = end;
            while (end < places && !differsFromAny(first, end, differ)) {
                end++;
            }
            if (end > before && end - first > 1) {
                groups.add(new Run(first, end));
            }
        }
        return groups;
    }

    private static boolean differsFromAny(int first, int place, BiPredicate<Integer, Integer> differ) {
        return IntStream.range(first, place).anyMatch(other -> differ.test(other, place));
    }
}
