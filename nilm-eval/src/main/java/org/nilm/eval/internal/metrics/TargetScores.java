package org.nilm.eval.internal.metrics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nilm.eval.metrics.Score;

/**
 * One target's tallies in one range, with the threshold at which their states were counted.
 *
 * @param further the scores of users' metrics, by name
 */
public record TargetScores(double onWatts, DailyTallies tallies, Map<String, Further> further) {
    public TargetScores {
        // Runs from before metrics could be added lack the key.
        further = Objects.requireNonNullElse(further, Map.of());
    }

    /** A score with all that a report needs to show it, so that the report needs no plug-in. */
    public record Further(String heading, int decimals, Score score) {}

    /** Every score of some targets together, by name: the standard metrics, and then the means of users' metrics. */
    public static Map<String, Score> over(Collection<TargetScores> targets) {
        Map<String, Score> scores = new LinkedHashMap<>();
        for (StandardMetric metric : StandardMetric.values()) {
            scores.put(
                    metric.key(),
                    metric.over(targets.stream().map(TargetScores::tallies).toList()));
        }
        Map<String, List<Score>> further = new LinkedHashMap<>();
        targets.forEach(target -> target.further.forEach((name, own) ->
                further.computeIfAbsent(name, unused -> new ArrayList<>()).add(own.score())));
        further.forEach((name, own) -> scores.put(name, Score.mean(own)));
        return scores;
    }

    /** Every score of this target alone, by name. */
    public Map<String, Score> scores() {
        Map<String, Score> scores = new LinkedHashMap<>();
        for (StandardMetric metric : StandardMetric.values()) {
            scores.put(metric.key(), metric.of(tallies));
        }
        further.forEach((name, own) -> scores.put(name, own.score()));
        return scores;
    }

    /** Several ranges of one target as one. Tallies add; a user's metric is the mean over the ranges that define it. */
    public static TargetScores joined(List<TargetScores> ranges) {
        Map<String, Further> further = new LinkedHashMap<>(ranges.get(0).further);
        further.replaceAll((name, first) -> new Further(
                first.heading(),
                first.decimals(),
                Score.mean(ranges.stream()
                        .map(range -> range.further.getOrDefault(name, first).score())
                        .toList())));
        return new TargetScores(
                ranges.get(0).onWatts,
                ranges.stream()
                        .map(TargetScores::tallies)
                        .reduce(DailyTallies::plus)
                        .orElseThrow(),
                further);
    }
}
