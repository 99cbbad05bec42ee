package org.nilm.eval.internal.disaggregation.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.report.Best;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.TableBuilder;

/** One score of each pipeline in each house. A few houses get a column each, and many a summary and a distribution. */
record HouseScores(
        String measure,
        int decimals,
        Best.Better better,
        List<Entry> entries,
        List<String> houses,
        BiFunction<Entry, String, Score> score) {
    static final int FEW = 6;

    private static final int MAX_CURVES = 8;

    /** Best first, by their means over the houses. */
    List<Entry> ranked() {
        Map<String, Double> means = new HashMap<>();
        entries.forEach(entry -> means.put(entry.name(), loss(mean(entry))));
        return entries.stream()
                .sorted(Comparator.comparing(entry -> requireNonNull(means.get(entry.name()))))
                .toList();
    }

    boolean isDefined() {
        return entries.stream().anyMatch(entry -> mean(entry).isDefined());
    }

    private double loss(Score value) {
        return better == Best.Better.LOWER ? value.value() : -value.value();
    }

    private Score mean(Entry entry) {
        return Score.mean(
                houses.stream().map(house -> score.apply(entry, house)).toList());
    }

    private double[] sorted(Entry entry) {
        return houses.stream()
                .map(house -> score.apply(entry, house))
                .filter(Score::isDefined)
                .mapToDouble(Score::value)
                .sorted()
                .toArray();
    }

    /** Adds its columns to a table of pipelines. */
    TableBuilder<Entry> addTo(TableBuilder<Entry> table) {
        if (houses.size() <= FEW) {
            return table.forEach(
                    houses,
                    (same, house) -> same.score(house + ": " + measure, decimals, entry -> score.apply(entry, house)));
        }
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        return table.score("mean " + measure, decimals, this::mean)
                .forEach(
                        List.of(10, 50, 90),
                        (same, share) -> same.score(
                                measure + (share == 50 ? ", median" : ", " + share + "th percentile"),
                                decimals,
                                entry -> mean(entry).map(unused -> percentile.evaluate(sorted(entry), share))));
    }

    /** For many houses, the distribution and the file of every value. */
    List<Block> distribution(String place) {
        if (houses.size() <= FEW || !isDefined()) {
            return List.of();
        }
        List<Chart.Data> curves = new ArrayList<>();
        for (Entry entry : ranked().subList(0, Math.min(MAX_CURVES, entries.size()))) {
            double[] values = sorted(entry);
            // Each step begins at the share below it, so that a value which all houses have is still a line.
            curves.add(Chart.Data.of(
                    entry.name(),
                    IntStream.range(0, 2 * values.length)
                            .mapToDouble(i -> values[i / 2])
                            .toArray(),
                    IntStream.range(0, 2 * values.length)
                            .map(i -> (i + 1) / 2)
                            .mapToDouble(count -> 100.0 * count / values.length)
                            .toArray()));
        }
        return List.of(
                Chart.xy(
                        "Distribution of the " + measure + ", " + place,
                        "Over " + houses.size() + " houses"
                                + (curves.size() < entries.size()
                                        ? ", for the " + MAX_CURVES + " best pipelines."
                                        : "."),
                        Chart.Kind.STEPS,
                        Chart.Axis.of(measure),
                        Chart.Axis.of("houses at or below (%)"),
                        curves),
                new Block.Attachment(new TableBuilder<>(houses)
                        .text("house", house -> house)
                        .forEach(
                                entries,
                                (table, entry) ->
                                        table.score(entry.name(), decimals, house -> score.apply(entry, house)))
                        .build("The " + measure + " of each house, " + place, "")));
    }

    /** Such as "fhmm in TH2 and MH1; co and tcn alike in MH2". */
    String leaders() {
        Map<String, List<String>> won = new LinkedHashMap<>();
        for (String house : houses) {
            List<String> names =
                    Best.among(entries, entry -> score.apply(entry, house).shown(decimals), better).stream()
                            .map(Entry::name)
                            .toList();
            String who = names.isEmpty()
                    ? "no pipeline"
                    : names.size() == 1
                            ? names.get(0)
                            : (houses.size() <= FEW ? Prose.some(names, "pipeline") : "several") + " alike";
            won.computeIfAbsent(who, unused -> new ArrayList<>()).add(house);
        }
        return won.entrySet().stream()
                .sorted(Comparator.comparingInt(each -> -each.getValue().size()))
                .map(each -> each.getKey() + " in " + Prose.some(each.getValue(), "house"))
                .collect(Collectors.joining("; "));
    }
}
