package org.nilm.eval.internal.disaggregation.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.nilm.data.Table;
import org.nilm.data.support.Numbers;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.internal.metrics.Tally;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.statistics.AnalysisUnit;
import org.nilm.eval.support.statistics.Friedman;
import org.nilm.eval.support.statistics.Jackknife;
import org.nilm.eval.support.statistics.Significance;

/**
 * How sure a ranking is. Every interval and test rests on one unit: the houses where several have truth, and else the days.
 * Entries are known by their ranks.
 */
final class Uncertainty {
    private static final int LEAST_FOR_FRIEDMAN = 3;

    private final List<Entry> entries;
    private final AnalysisUnit unit;
    private final List<String> units;

    /** Each entry's pseudo-values. Their mean is its MAE, so a house weighs by its targets in the tests as it does there. */
    private final List<double[]> errors;

    /** Each entry's MAE in each house. */
    private final List<double[]> byHouse;

    private final List<Integer> contenders;
    private final Optional<Friedman> friedman;
    private final double[][] adjusted;

    Uncertainty(Ranking standings) {
        List<String> houses = standings.scoredHouses();
        entries = standings.entries();
        unit = houses.size() > 1 ? AnalysisUnit.HOUSE : AnalysisUnit.DAY;
        units = unit == AnalysisUnit.HOUSE
                ? houses
                : standings.best().pooled(Entry.Basis.TRUTH).values().stream()
                        .flatMap(tallies -> tallies.days().keySet().stream())
                        .distinct()
                        .sorted()
                        .toList();
        errors = entries.stream()
                .map(entry ->
                        pseudoValues(targets(entry), units, Tally::absoluteError, tally -> (double) tally.samples()))
                .toList();
        byHouse = entries.stream()
                .map(entry -> houses.stream()
                        .mapToDouble(house ->
                                entry.in(house).score(StandardMetric.MAE).value())
                        .toArray())
                .toList();
        contenders = IntStream.range(0, entries.size())
                .filter(rank -> !entries.get(rank).isBaseline())
                .boxed()
                .toList();
        friedman = unit == AnalysisUnit.HOUSE && units.size() >= unit.least() && contenders.size() >= LEAST_FOR_FRIEDMAN
                ? Optional.of(Friedman.of(IntStream.range(0, units.size())
                        .mapToObj(house -> contenders.stream()
                                .mapToDouble(rank -> byHouse.get(rank)[house])
                                .toArray())
                        .toArray(double[][]::new)))
                : Optional.empty();
        adjusted = new double[entries.size()][entries.size()];
        if (tooFew().isEmpty()) {
            testPairs();
        }
    }

    private void testPairs() {
        record Pair(int first, int second) {}
        List<Pair> pairs = IntStream.range(0, entries.size())
                .boxed()
                .flatMap(first -> IntStream.range(0, first).mapToObj(second -> new Pair(first, second)))
                .toList();
        double[] p = Significance.holm(pairs.stream()
                .mapToDouble(pair -> unit.p(differences(pair.first, pair.second)))
                .toArray());
        for (int i = 0; i < p.length; i++) {
            Pair pair = pairs.get(i);
            // No two pipelines differ unless Friedman's test finds that some do.
            double gate = entries.get(pair.first).isBaseline()
                            || entries.get(pair.second).isBaseline()
                    ? 0
                    : friedman.map(Friedman::p).orElse(0.0);
            adjusted[pair.first][pair.second] = Math.max(gate, p[i]);
        }
    }

    /** They are rounded, since the jackknife's rounding errors would break ties. */
    private double[] differences(int first, int second) {
        return Arrays.stream(MathArrays.ebeSubtract(errors.get(first), errors.get(second)))
                .map(difference -> Math.rint(1e6 * difference) / 1e6)
                .toArray();
    }

    AnalysisUnit unit() {
        return unit;
    }

    /** Such as "12 test days". */
    String units() {
        return Prose.count(units.size(), unit.noun());
    }

    /** Over the entries that are no baselines, where they and the houses are enough. */
    Optional<Friedman> friedman() {
        return friedman;
    }

    List<Integer> contenders() {
        return contenders;
    }

    /** Says so if no pair can differ significantly, whatever its errors. */
    Optional<String> tooFew() {
        int needed = unit.neededFor(entries.size() * (entries.size() - 1) / 2);
        return units.size() >= needed
                ? Optional.empty()
                : Optional.of(tooFew(
                        units.size(), "any two of " + entries.size() + " pipelines to differ significantly", needed));
    }

    private String tooFew(int count, String purpose, int needed) {
        return Prose.count(count, unit.noun()) + (count == 1 ? " is" : " are") + " too few for " + purpose + "; "
                + needed + " are needed";
    }

    /** The adjusted p of the difference between two entries. */
    Score p(int first, int second) {
        return tooFew().map(Score::undefined)
                .orElse(Score.of(adjusted[Math.max(first, second)][Math.min(first, second)]));
    }

    boolean differ(int first, int second) {
        return first != second && p(first, second).value() < Significance.LEVEL;
    }

    /** Whether an entry errs less than the best in most houses, and is behind it only through the rest. */
    boolean isSteadierThanBest(int rank) {
        double[] leads = MathArrays.ebeSubtract(byHouse.get(0), byHouse.get(rank));
        return unit == AnalysisUnit.HOUSE
                && 2 * Arrays.stream(leads).filter(lead -> lead > 0).count() > units.size();
    }

    Table.Value maeInterval(int rank) {
        return interval(errors.get(rank), Double.POSITIVE_INFINITY, 1);
    }

    Table.Value f1Interval(Entry entry) {
        List<Map<String, Tally>> running =
                targets(entry).stream().filter(target -> timesOn(target) > 0).toList();
        // Days without a run say nothing of how well runs are found.
        if (unit == AnalysisUnit.DAY
                && units.size() >= unit.least()
                && running.stream().anyMatch(target -> timesOn(target) < unit.least())) {
            return Table.Value.undefined(
                    "a target runs on fewer than " + unit.least() + " days, too few for an interval that holds");
        }
        if (running.isEmpty()) {
            return Table.Value.undefined("no target is ever on");
        }
        List<String> used = units.stream()
                .filter(key -> running.stream().anyMatch(target -> target.containsKey(key)))
                .toList();
        ToDoubleFunction<Tally> divisor = tally -> 2.0 * tally.hits() + tally.falseAlarms() + tally.misses();
        return interval(pseudoValues(running, used, tally -> 2.0 * tally.hits(), divisor), 1, 2);
    }

    private static long timesOn(Map<String, Tally> target) {
        return target.values().stream()
                .filter(tally -> tally.hits() + tally.misses() > 0)
                .count();
    }

    private Table.Value interval(double[] values, double most, int decimals) {
        return unit.interval(values)
                .map(interval -> Table.Value.of(Numbers.fixed(Math.max(0, interval.low()), decimals) + " to "
                        + Numbers.fixed(Math.min(most, interval.high()), decimals)))
                .orElse(Table.Value.undefined(tooFew(values.length, "an interval that holds", unit.least())));
    }

    /** For each seed and each target in each house, its tallies by unit of analysis. */
    private List<Map<String, Tally>> targets(Entry entry) {
        return entry.seeds().stream()
                .flatMap(seed -> entry.tallies(Entry.Basis.TRUTH, seed).entrySet().stream())
                .map(target -> unit == AnalysisUnit.DAY
                        ? target.getValue().days()
                        : Map.of(target.getKey().house(), target.getValue().total()))
                .toList();
    }

    private static double[] pseudoValues(
            List<Map<String, Tally>> targets,
            List<String> units,
            ToDoubleFunction<Tally> dividend,
            ToDoubleFunction<Tally> divisor) {
        return Jackknife.pseudoValues(targets.stream()
                .map(target -> units.stream()
                        .map(key -> target.getOrDefault(key, Tally.ZERO))
                        .toList())
                .map(tallies -> new Jackknife.Ratio(
                        tallies.stream().mapToDouble(dividend).toArray(),
                        tallies.stream().mapToDouble(divisor).toArray()))
                .toList());
    }
}
