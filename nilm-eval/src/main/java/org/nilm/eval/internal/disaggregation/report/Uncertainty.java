package org.nilm.eval.internal.disaggregation.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nilm.eval.internal.metrics.Tally;
import org.nilm.eval.support.statistics.BlockBootstrap;
import org.nilm.eval.support.statistics.Significance;

/** How sure a board's ranking is: intervals over days or houses, and paired tests between every two entries. */
final class Uncertainty {
    private final List<Entry> entries;
    private final double[][] adjusted;
    private final List<Map<String, Double>> errors;

    Uncertainty(Ranking standings) {
        this.entries = standings.entries();
        this.errors = entries.stream().map(Uncertainty::dailyErrors).toList();
        int size = entries.size();
        DoubleStream.Builder raw = DoubleStream.builder();
        for (int i = 0; i < size; i++) {
            for (int j = i + 1; j < size; j++) {
                raw.add(Significance.wilcoxon(differences(i, j)));
            }
        }
        double[] p = Significance.holm(raw.build().toArray());
        this.adjusted = new double[size][size];
        int pair = 0;
        for (int i = 0; i < size; i++) {
            for (int j = i + 1; j < size; j++) {
                adjusted[i][j] = p[pair];
                adjusted[j][i] = p[pair++];
            }
        }
    }

    private double[] differences(int first, int second) {
        Map<String, Double> other = errors.get(second);
        return errors.get(first).entrySet().stream()
                .mapToDouble(day -> day.getValue() - other.getOrDefault(day.getKey(), day.getValue()))
                .toArray();
    }

    /** The entries that are significantly better than the best from day to day, and behind it only through a few bad days. */
    List<Entry> steadierThanBest() {
        return IntStream.range(1, entries.size())
                .filter(i -> p(0, i) < Significance.LEVEL && Significance.leansPositive(differences(0, i)))
                .mapToObj(entries::get)
                .toList();
    }

    /** The adjusted p of the difference between two entries, by their ranks. */
    double p(int first, int second) {
        return adjusted[first][second];
    }

    /** The entries that cannot be told apart from the best. */
    List<Entry> tiedWithBest() {
        return IntStream.range(1, entries.size())
                .filter(i -> p(0, i) >= Significance.LEVEL)
                .mapToObj(entries::get)
                .toList();
    }

    /** The MAE of each day in each house, as the mean over targets and seeds. */
    static Map<String, Double> dailyErrors(Entry entry) {
        Map<String, List<Double>> errors = new TreeMap<>();
        entry.pooled(Entry.Basis.TRUTH)
                .forEach((unit, tallies) -> tallies.days()
                        .forEach((day, tally) -> errors.computeIfAbsent(
                                        day + " " + unit.house(), unused -> new ArrayList<>())
                                .add(tally.absoluteError() / tally.samples())));
        Map<String, Double> means = new TreeMap<>();
        errors.forEach((day, values) -> means.put(
                day, values.stream().mapToDouble(value -> value).average().orElseThrow()));
        return means;
    }

    static Optional<BlockBootstrap.Interval> maeInterval(Entry entry) {
        return interval(
                entry, Tally::absoluteError, tally -> (double) tally.samples(), tally -> (double) tally.samples());
    }

    static Optional<BlockBootstrap.Interval> f1Interval(Entry entry) {
        return interval(
                entry,
                tally -> 2.0 * tally.hits(),
                tally -> 2.0 * tally.hits() + tally.falseAlarms() + tally.misses(),
                tally -> (double) tally.hits() + tally.misses());
    }

    /**
     * The interval of the mean, over units and seeds, of a ratio of sums. A ratio is defined if its support is above
     * zero. A resample that leaves one undefined is dropped, since its mean would be over other targets.
     */
    private static Optional<BlockBootstrap.Interval> interval(
            Entry entry,
            ToDoubleFunction<Tally> dividend,
            ToDoubleFunction<Tally> divisor,
            ToDoubleFunction<Tally> support) {
        record Ratio(int house, double[] dividends, double[] divisors, double[] support) {}
        Map<String, Set<String>> dates = new LinkedHashMap<>();
        entry.pooled(Entry.Basis.TRUTH)
                .forEach((unit, tallies) -> dates.computeIfAbsent(unit.house(), unused -> new TreeSet<>())
                        .addAll(tallies.days().keySet()));
        List<String> houses = List.copyOf(dates.keySet());
        List<Ratio> ratios = new ArrayList<>();
        for (long seed : entry.seeds()) {
            entry.tallies(Entry.Basis.TRUTH, seed).forEach((unit, tallies) -> {
                List<Tally> days = requireNonNull(dates.get(unit.house())).stream()
                        .map(day -> tallies.days().getOrDefault(day, Tally.ZERO))
                        .toList();
                ratios.add(new Ratio(
                        houses.indexOf(unit.house()),
                        days.stream().mapToDouble(dividend).toArray(),
                        days.stream().mapToDouble(divisor).toArray(),
                        days.stream().mapToDouble(support).toArray()));
            });
        }
        ratios.removeIf(ratio -> Arrays.stream(ratio.support).sum() == 0);
        if (houses.size() >= BlockBootstrap.MIN_HOUSES) {
            double[] sums = new double[houses.size()];
            double[] counts = new double[houses.size()];
            for (Ratio ratio : ratios) {
                sums[ratio.house] += Arrays.stream(ratio.dividends).sum()
                        / Arrays.stream(ratio.divisors).sum();
                counts[ratio.house]++;
            }
            return BlockBootstrap.overHouses(houses.size(), draws -> dot(sums, draws) / dot(counts, draws));
        }
        return BlockBootstrap.interval(
                dates.values().stream().mapToInt(Set::size).toArray(), draws -> {
                    double sum = 0;
                    for (Ratio ratio : ratios) {
                        if (dot(ratio.support, draws[ratio.house]) == 0) {
                            return Double.NaN;
                        }
                        sum += dot(ratio.dividends, draws[ratio.house]) / dot(ratio.divisors, draws[ratio.house]);
                    }
                    return sum / ratios.size();
                });
    }

    private static double dot(double[] values, int[] counts) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] * counts[i];
        }
        return sum;
    }
}
