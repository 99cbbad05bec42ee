package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.nilm.classifiers.general.General;
import org.nilm.eval.internal.disaggregation.CellResult;
import org.nilm.eval.internal.disaggregation.DataResult;
import org.nilm.eval.internal.metrics.DailyTallies;
import org.nilm.eval.internal.metrics.DiaryCounts;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.internal.metrics.TargetScores;
import org.nilm.eval.internal.metrics.Usage;
import org.nilm.eval.metrics.Score;

/** All that one pipeline did on one board, or in one house of it: every seed and every fold. */
record Entry(String name, List<FinishedCell> outcomes) {
    static final String ALWAYS_OFF = "always-off";

    /** What is scored on its own before means are taken. */
    record Unit(String house, String target) {}

    /** What estimates are scored against. */
    enum Basis {
        TRUTH,
        IMPLANT,
        /** The 0 W of appliances that a house without meters does not have. Always-off would win by it, so it ranks nothing. */
        ABSENT;

        Map<String, TargetScores> of(FinishedCell cell) {
            DataResult house = cell.test().summary();
            Basis own = house.usage().isEmpty() && house.circuits().isEmpty() ? ABSENT : TRUTH;
            return this == IMPLANT
                    ? cell.result().implant()
                    : this == own ? cell.result().scores() : Map.of();
        }
    }

    CellResult first() {
        return outcomes.get(0).result();
    }

    boolean isBaseline() {
        return CellResult.BASELINES.contains(first().family());
    }

    boolean isBuiltIn() {
        return first().family().equals(General.NAME);
    }

    boolean isPretrained() {
        return isBuiltIn() || first().pretrained();
    }

    /** The targets that it estimates. */
    List<String> targets() {
        return List.copyOf(first().usage().keySet());
    }

    /** A score over some targets, which it has only if it estimates them all. */
    Score over(List<String> targets, Supplier<Score> score) {
        return targets().containsAll(targets)
                ? score.get()
                : Score.undefined("the pipeline does not estimate the target");
    }

    Entry keeping(List<String> targets) {
        return new Entry(
                name,
                outcomes.stream()
                        .map(each -> new FinishedCell(
                                each.result().keeping(targets),
                                each.folder(),
                                each.options(),
                                each.test(),
                                each.training(),
                                each.tuning()))
                        .toList());
    }

    Entry in(String house) {
        return new Entry(
                name,
                outcomes.stream()
                        .filter(outcome -> outcome.result().house().equals(house))
                        .toList());
    }

    List<Long> seeds() {
        return outcomes.stream()
                .map(outcome -> outcome.result().seed())
                .distinct()
                .toList();
    }

    /** One seed's scores, with folds joined. */
    Map<Unit, TargetScores> scores(Basis basis, long seed) {
        Map<Unit, List<TargetScores>> ranges = new LinkedHashMap<>();
        for (FinishedCell outcome : outcomes) {
            if (outcome.result().seed() == seed) {
                basis.of(outcome)
                        .forEach((target, own) -> ranges.computeIfAbsent(
                                        new Unit(outcome.result().house(), target), unused -> new ArrayList<>())
                                .add(own));
            }
        }
        Map<Unit, TargetScores> scores = new LinkedHashMap<>();
        ranges.forEach((unit, own) -> scores.put(unit, TargetScores.joined(own)));
        return scores;
    }

    /** One seed's agreement with the diaries, with test ranges joined. */
    Map<Unit, DiaryCounts> diary(long seed) {
        Map<Unit, DiaryCounts> counts = new LinkedHashMap<>();
        outcomes.stream()
                .map(FinishedCell::result)
                .filter(result -> result.seed() == seed)
                .forEach(result -> result.diary()
                        .forEach((target, own) ->
                                counts.merge(new Unit(result.house(), target), own, DiaryCounts::plus)));
        return counts;
    }

    Map<Unit, DailyTallies> tallies(Basis basis, long seed) {
        Map<Unit, DailyTallies> tallies = new LinkedHashMap<>();
        scores(basis, seed).forEach((unit, own) -> tallies.put(unit, own.tallies()));
        return tallies;
    }

    /** Every metric over some units, by name, as the mean over seeds. */
    Map<String, Score> means(Predicate<Unit> units) {
        Map<String, List<Score>> bySeed = new LinkedHashMap<>();
        for (long seed : seeds()) {
            Map<Unit, TargetScores> own = scores(Basis.TRUTH, seed);
            own.keySet().removeIf(units.negate());
            TargetScores.over(own.values())
                    .forEach((name, score) -> bySeed.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(score));
        }
        Map<String, Score> means = new LinkedHashMap<>();
        bySeed.forEach((name, scores) -> means.put(name, Score.mean(scores)));
        return means;
    }

    /** The tallies of all seeds added up. Ratios of their sums are means over the seeds. */
    Map<Unit, DailyTallies> pooled(Basis basis) {
        Map<Unit, DailyTallies> pooled = new LinkedHashMap<>();
        seeds().forEach(seed ->
                tallies(basis, seed).forEach((unit, tallies) -> pooled.merge(unit, tallies, DailyTallies::plus)));
        return pooled;
    }

    List<Score> bySeed(Basis basis, StandardMetric metric, Predicate<Unit> units) {
        return seeds().stream()
                .map(seed -> metric.over(tallies(basis, seed).entrySet().stream()
                        .filter(entry -> units.test(entry.getKey()))
                        .map(Map.Entry::getValue)
                        .toList()))
                .toList();
    }

    /** A metric over all houses and targets, as the mean over seeds. */
    Score score(Basis basis, StandardMetric metric) {
        return Score.mean(bySeed(basis, metric, unit -> true));
    }

    Score score(StandardMetric metric) {
        return score(Basis.TRUTH, metric);
    }

    Score score(StandardMetric metric, Predicate<Unit> units) {
        return Score.mean(bySeed(Basis.TRUTH, metric, units));
    }

    /** A metric of one target in one house, or in all if the house is empty. */
    Score score(Basis basis, StandardMetric metric, Unit unit) {
        Entry own = unit.house.isEmpty() ? this : in(unit.house);
        return over(
                List.of(unit.target),
                () -> Score.mean(own.bySeed(basis, metric, each -> each.target.equals(unit.target))));
    }

    /** The sample standard deviation over seeds. */
    Score spread(StandardMetric metric) {
        double[] values = bySeed(Basis.TRUTH, metric, unit -> true).stream()
                .filter(Score::isDefined)
                .mapToDouble(Score::value)
                .toArray();
        return values.length < 2 ? Score.undefined("one seed") : Score.of(Math.sqrt(StatUtils.variance(values)));
    }

    /** How a target's estimate behaves, over all outcomes. */
    Usage usage(String target) {
        return outcomes.stream()
                .map(outcome -> outcome.result().usage().getOrDefault(target, Usage.NONE))
                .reduce(Usage.NONE, Usage::plus);
    }

    double meanCost(ToDoubleFunction<CellResult.Cost> measure) {
        return outcomes.stream()
                .map(outcome -> outcome.result().cost())
                .mapToDouble(measure)
                .average()
                .orElse(0);
    }
}
