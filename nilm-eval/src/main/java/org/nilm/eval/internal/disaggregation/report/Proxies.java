package org.nilm.eval.internal.disaggregation.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nilm.eval.internal.disaggregation.CellResult;
import org.nilm.eval.internal.disaggregation.DataResult;
import org.nilm.eval.internal.disaggregation.Overview;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.internal.metrics.Usage;
import org.nilm.eval.metrics.Score;

/** Judges the pipelines of one board in one house without looking at its truth. */
final class Proxies {
    /** Keeps a pipeline that finds nothing at a finite distance from the training house. */
    private static final double MAX_FACTOR = 10;

    /** How many of the pipelines that do best in the implant test stand in for the truth. */
    private static final int JURY = 3;

    private final Ranking standings;
    private final String house;
    private final List<Entry> entries;
    private final Map<String, Score> consensus = new HashMap<>();

    Proxies(Ranking standings, String house) {
        this.standings = standings;
        this.house = house;
        this.entries =
                standings.entries().stream().map(entry -> entry.in(house)).toList();
        measureConsensus();
    }

    /** The houses of a board that are to be judged by proxies. */
    static List<Proxies> of(Ranking standings) {
        return standings.houses().stream()
                .filter(house -> standings.best().in(house).first().proxies())
                .map(house -> new Proxies(standings, house))
                .toList();
    }

    Ranking standings() {
        return standings;
    }

    String house() {
        return house;
    }

    List<Entry> entries() {
        return entries;
    }

    /** The entries by their proxy error, or by their distance from the others where there is no implant test. */
    List<Entry> ranked() {
        return entries.stream()
                .sorted(Comparator.comparingDouble((Entry entry) -> error(entry).value())
                        .thenComparingDouble(entry -> disagreement(entry).value()))
                .toList();
    }

    boolean hasTruth() {
        return !entries.get(0).first().scores().isEmpty();
    }

    Score implant(Entry entry, StandardMetric metric) {
        return entry.first().implant().isEmpty()
                ? Score.undefined("no implant test was run")
                : entry.score(Entry.Basis.IMPLANT, metric);
    }

    /**
     * The headline proxy, in watts: the mean of the implant test's MAE and the disagreement, or the first alone where
     * pipelines are too few for the second. False alarms cancel in the implant test, and show as disagreement.
     */
    Score error(Entry entry) {
        Score implant = implant(entry, StandardMetric.MAE);
        return implant.isDefined() ? Score.mean(List.of(implant, disagreement(entry))) : implant;
    }

    Usage trained(String target) {
        return entries.get(0).outcomes().get(0).training().stream()
                .map(data -> data.summary().usage().getOrDefault(target, Usage.NONE))
                .reduce(Usage.NONE, Usage::plus);
    }

    Score explainedShare(Entry entry) {
        return shareOfMains(
                entry,
                result -> result.usage().values().stream()
                        .mapToDouble(Usage::wattHours)
                        .sum());
    }

    Score overAssignedShare(Entry entry) {
        return Double.isNaN(entry.first().overAssignedWattHours())
                ? Score.undefined("the excess is known only over all of a pipeline's targets")
                : shareOfMains(entry, CellResult::overAssignedWattHours);
    }

    private static Score shareOfMains(Entry entry, ToDoubleFunction<CellResult> wattHours) {
        if (entry.outcomes().stream()
                .anyMatch(outcome -> outcome.test().summary().negativeSamples() > 0)) {
            return Score.undefined("generation is netted off these mains, so consumption is unknown");
        }
        return Score.ratio(
                entry.outcomes().stream()
                        .map(FinishedCell::result)
                        .mapToDouble(wattHours)
                        .sum(),
                entry.outcomes().stream()
                        .mapToDouble(outcome -> outcome.test().summary().mainsWattHours())
                        .sum(),
                "the mains used no energy");
    }

    /** The typical factor between the power, duration and daily count of activations here and in training; 1 is alike. */
    Score implausibility(Entry entry) {
        List<Score> logs = new ArrayList<>();
        for (String target : standings.targets()) {
            for (Function<Usage, Score> trait :
                    List.<Function<Usage, Score>>of(Usage::onWatts, Usage::minutesOn, Usage::perDay)) {
                Score found = trait.apply(entry.usage(target));
                logs.add(trait.apply(trained(target))
                        .map(usual -> found.isDefined() && found.value() > 0 && usual > 0
                                ? Math.min(Math.log(MAX_FACTOR), Math.abs(Math.log(found.value() / usual)))
                                : Math.log(MAX_FACTOR)));
            }
        }
        return Score.mean(logs).map(Math::exp);
    }

    /** The mean distance, in watts, from the sample-by-sample median of a jury of other pipelines. */
    Score disagreement(Entry entry) {
        return consensus.getOrDefault(entry.name(), Score.undefined("disagreement needs two other pipelines"));
    }

    private void measureConsensus() {
        Map<String, Overview> overviews = new HashMap<>();
        entries.forEach(entry -> overviews.put(
                entry.name(), Overview.read(entry.outcomes().get(0).folder())));
        Map<String, List<Score>> distances = new HashMap<>();
        for (String target : standings.targets()) {
            Function<String, float[]> trace =
                    name -> requireNonNull(overviews.get(name)).means(Overview.target(target));
            List<String> candidates = byImplantError(target);
            for (Entry entry : entries) {
                float[][] jury = candidates.stream()
                        .filter(name -> !name.equals(entry.name()))
                        .limit(
                                entries.stream()
                                                .allMatch(each ->
                                                        each.first().implant().isEmpty())
                                        ? entries.size()
                                        : JURY)
                        .map(trace)
                        .toArray(float[][]::new);
                if (jury.length >= 2) {
                    distances
                            .computeIfAbsent(entry.name(), unused -> new ArrayList<>())
                            .add(distance(trace.apply(entry.name()), jury));
                }
            }
        }
        distances.forEach((name, scores) -> consensus.put(name, Score.mean(scores)));
    }

    /** The pipelines that are no baselines, those that recover a target's implant best first. */
    private List<String> byImplantError(String target) {
        return entries.stream()
                .filter(entry -> !entry.isBaseline())
                .sorted(Comparator.comparingDouble((Entry entry) -> Score.mean(entry.bySeed(
                                        Entry.Basis.IMPLANT,
                                        StandardMetric.MAE,
                                        unit -> unit.target().equals(target)))
                                .value())
                        .thenComparing(Entry::name))
                .map(Entry::name)
                .toList();
    }

    static Score distance(float[] own, float[][] others) {
        float[] sorted = new float[others.length];
        double sum = 0;
        int count = 0;
        for (int i = 0; i < own.length; i++) {
            if (!Float.isNaN(own[i])) {
                for (int other = 0; other < others.length; other++) {
                    sorted[other] = others[other][i];
                }
                Arrays.sort(sorted);
                sum += Math.abs(own[i] - (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
                count++;
            }
        }
        return Score.ratio(sum, count, "there is no data");
    }

    /**
     * How far a house's events lie from those of the nearest training range: the Wasserstein distance between the
     * logarithms of their step sizes, as a factor. 1 is alike.
     */
    static Score eventDistance(DataResult test, List<DataResult> training) {
        OptionalDouble nearest = training.stream()
                .map(DataResult::stepQuantiles)
                .filter(steps -> steps.length > 0 && test.stepQuantiles().length > 0)
                .mapToDouble(steps -> IntStream.range(0, steps.length)
                        .mapToDouble(i -> Math.abs(Math.log(steps[i] / test.stepQuantiles()[i])))
                        .average()
                        .orElseThrow())
                .min();
        return nearest.isPresent()
                ? Score.of(Math.exp(nearest.getAsDouble()))
                : Score.undefined(training.isEmpty() ? "nothing was trained on" : "no events were found");
    }
}
