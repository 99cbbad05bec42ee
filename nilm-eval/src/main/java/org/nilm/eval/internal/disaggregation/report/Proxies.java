package org.nilm.eval.internal.disaggregation.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /**
     * For a type that it knows, the built-in model takes two seats beside two pipelines. The median then follows it unless both
     * of them err to one side of it. Across houses it errs far less than pipelines that learnt from one house.
     */
    private static final int BUILT_IN_SEATS = 2;

    private static final int SEATS_BESIDE_BUILT_IN = 2;

    private final Ranking standings;
    private final String house;
    private final List<Entry> entries;
    private final Map<String, Score> consensus = new HashMap<>();

    /** By entry and then by target. */
    private final Map<String, Map<String, Score>> errors = new HashMap<>();

    /** Means are over the targets of a ranking. The rest of its board sits on the jury too, and is judged target by target. */
    Proxies(Ranking standings, Ranking board, String house) {
        this.standings = standings;
        this.house = house;
        this.entries =
                standings.entries().stream().map(entry -> entry.in(house)).toList();
        measureConsensus(board.entries().stream().map(entry -> entry.in(house)).toList(), board.targets());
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
        return standings.isMetered(house);
    }

    Score implant(Entry entry, StandardMetric metric) {
        return entry.first().implant().isEmpty()
                ? Score.undefined("no implant test was run")
                : entry.score(Entry.Basis.IMPLANT, metric);
    }

    /**
     * The headline proxy, in watts. For a target that the built-in model judges it is the disagreement. Otherwise it is the mean of
     * that and the implant test's MAE, or the latter alone where pipelines are too few for a jury.
     */
    Score error(Entry entry) {
        return Score.mean(
                standings.targets().stream().map(target -> error(entry, target)).toList());
    }

    Score error(Entry entry, String target) {
        return errors.getOrDefault(entry.name(), Map.of())
                .getOrDefault(target, Score.undefined("no implant test was run"));
    }

    boolean hasBuiltInJuror() {
        return entries.get(0).outcomes().get(0).test().juror().isPresent();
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

    private void measureConsensus(List<Entry> all, List<String> targets) {
        Map<String, Overview> overviews = new HashMap<>();
        all.forEach(entry -> overviews.put(
                entry.name(), Overview.read(entry.outcomes().get(0).folder())));
        Optional<Overview> juror =
                entries.get(0).outcomes().get(0).test().juror().map(Overview::read);
        boolean implanted =
                entries.stream().anyMatch(each -> !each.first().implant().isEmpty());
        Map<String, List<Score>> distances = new HashMap<>();
        for (String target : targets) {
            List<Entry> judged = all.stream()
                    .filter(entry -> entry.targets().contains(target))
                    .toList();
            String traced = Overview.target(target);
            Function<String, float[]> trace =
                    name -> requireNonNull(overviews.get(name)).means(traced);
            List<float[]> builtIn = juror.filter(own -> own.has(traced))
                    .map(own -> Collections.nCopies(BUILT_IN_SEATS, own.means(traced)))
                    .orElse(List.of());
            int seats = builtIn.isEmpty() ? (implanted ? JURY : judged.size()) : SEATS_BESIDE_BUILT_IN;
            List<String> candidates = byImplantError(judged, target);
            for (Entry entry : judged) {
                float[][] jury = Stream.concat(
                                builtIn.stream(),
                                candidates.stream()
                                        .filter(name -> !name.equals(entry.name()))
                                        .limit(seats)
                                        .map(trace))
                        .toArray(float[][]::new);
                List<Score> parts = new ArrayList<>();
                if (jury.length >= 2) {
                    parts.add(distance(trace.apply(entry.name()), jury));
                    distances
                            .computeIfAbsent(entry.name(), unused -> new ArrayList<>())
                            .addAll(standings.targets().contains(target) ? parts : List.of());
                }
                if (builtIn.isEmpty()) {
                    parts.add(implantError(entry, target));
                }
                if (juror.isPresent() || !entry.first().implant().isEmpty()) {
                    errors.computeIfAbsent(entry.name(), unused -> new HashMap<>())
                            .put(target, Score.mean(parts));
                }
            }
        }
        distances.forEach((name, scores) -> consensus.put(name, Score.mean(scores)));
    }

    private static Score implantError(Entry entry, String target) {
        return Score.mean(entry.bySeed(
                Entry.Basis.IMPLANT, StandardMetric.MAE, unit -> unit.target().equals(target)));
    }

    /** The pipelines that are no baselines, those that recover a target's implant best first. */
    private static List<String> byImplantError(List<Entry> judged, String target) {
        return judged.stream()
                .filter(entry -> !entry.isBaseline())
                .sorted(Comparator.comparingDouble(
                                (Entry entry) -> implantError(entry, target).value())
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
