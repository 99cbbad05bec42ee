package org.nilm.eval;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.InputException;
import org.nilm.data.Table;
import org.nilm.data.support.Spelling;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.internal.metrics.TargetScores;

/** The scores of a model in a house, target by target. */
public final class PowerEvaluation {
    private final Map<String, TargetScores> scores;

    PowerEvaluation(Map<String, TargetScores> scores) {
        this.scores = scores;
    }

    /** The targets that had truth to be scored against. */
    public List<String> targets() {
        return List.copyOf(scores.keySet());
    }

    public PowerScores target(String name) {
        TargetScores own = scores.get(name);
        if (own == null) {
            throw new InputException("'" + name + "' was not scored. " + Spelling.suggest(name, targets()));
        }
        return new PowerScores(own.scores());
    }

    /** The means over the targets, as a leaderboard gives them. */
    public PowerScores mean() {
        return new PowerScores(TargetScores.over(scores.values()));
    }

    /** Every metric, with a row for each target and one for their mean. */
    public Table table() {
        Map<String, String> headings = new LinkedHashMap<>();
        Map<String, Integer> decimals = new HashMap<>();
        for (StandardMetric metric : StandardMetric.values()) {
            headings.put(metric.key(), metric.heading());
            decimals.put(metric.key(), metric.decimals());
        }
        scores.values()
                .forEach(own -> own.further().forEach((key, metric) -> {
                    headings.put(key, metric.heading());
                    decimals.put(key, metric.decimals());
                }));
        BiFunction<String, PowerScores, List<Table.Value>> row = (name, own) -> Stream.concat(
                        Stream.of(Table.Value.of(name)),
                        headings.keySet().stream().map(key -> own.get(key).shown(decimals.getOrDefault(key, 0))))
                .toList();
        return new Table(
                "Against the circuit meters",
                "",
                Stream.concat(Stream.of("target"), headings.values().stream()).toList(),
                Stream.concat(
                                targets().stream().map(name -> row.apply(name, target(name))),
                                Stream.of(row.apply("mean", mean())))
                        .toList());
    }

    /** A line for each target and one for the mean, with MAE and F1. */
    @Override
    public String toString() {
        return Stream.concat(targets().stream().map(name -> line(name, target(name))), Stream.of(line("mean", mean())))
                .collect(Collectors.joining("\n"));
    }

    private static String line(String name, PowerScores own) {
        return name + ": MAE " + own.mae() + " W, F1 " + own.f1();
    }
}
