package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.nilm.data.support.Durations;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Setting;
import org.nilm.eval.internal.disaggregation.CellResult;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Section;

/** Plots error against an option, wherever pipelines of a board differ in the size of that option alone. */
final class OptionSweeps {
    private static final int MAX_SERIES = 12;

    private OptionSweeps() {}

    private record Point(Entry entry, double x) {}

    static Section of(List<Ranking> boards) {
        List<Block> blocks = new ArrayList<>();
        for (Ranking board : boards.stream().filter(Ranking::isScored).toList()) {
            List<String> keys = board.entries().stream()
                    .flatMap(entry -> options(entry).keySet().stream())
                    .distinct()
                    .toList();
            keys.forEach(key -> chart(board, key).ifPresent(blocks::add));
        }
        return new Section("Options", blocks);
    }

    private static Map<String, String> options(Entry entry) {
        return entry.outcomes().get(0).options();
    }

    private static Optional<Chart> chart(Ranking board, String key) {
        Map<Map<String, String>, List<Point>> alike = new LinkedHashMap<>();
        boolean seconds = false;
        for (Entry entry : board.entries()) {
            Map<String, String> others = new TreeMap<>(options(entry));
            String value = Objects.requireNonNullElse(others.remove(key), "");
            boolean number = value.matches("-?\\d+(\\.\\d+)?");
            Optional<Double> size = number
                    ? Optional.of(Double.parseDouble(value))
                    : Durations.parse(value).map(duration -> duration.toMillis() / 1000.0);
            if (size.isPresent() && !entry.name().endsWith(CellResult.FROM_SCRATCH)) {
                alike.computeIfAbsent(others, unused -> new ArrayList<>()).add(new Point(entry, size.get()));
                seconds |= !number;
            }
        }
        List<Chart.Data> series = alike.values().stream()
                .filter(points -> points.stream().map(Point::x).distinct().count() > 1)
                .limit(MAX_SERIES)
                .map(OptionSweeps::line)
                .toList();
        return series.isEmpty()
                ? Optional.empty()
                : Optional.of(Chart.xy(
                        "Error against " + key + ", " + board.title(),
                        "Each line is named after its best pipeline. These are test scores: to choose a value, sweep it in a task that lies within the training range.",
                        Chart.Kind.LINES,
                        Chart.Axis.of(seconds ? key + " (s)" : key),
                        Chart.Axis.of(StandardMetric.MAE.heading()),
                        series));
    }

    private static Chart.Data line(List<Point> ranked) {
        List<Point> sorted =
                ranked.stream().sorted(Comparator.comparingDouble(Point::x)).toList();
        return Chart.Data.of(
                ranked.get(0).entry.name(),
                sorted.stream().mapToDouble(Point::x).toArray(),
                sorted.stream()
                        .mapToDouble(
                                point -> point.entry.score(StandardMetric.MAE).value())
                        .toArray());
    }

    /** Every single value of some settings, under its dotted key. */
    static Map<String, String> flattened(String key, Setting setting) {
        Map<String, String> values = new LinkedHashMap<>();
        if (setting instanceof Setting.Entries map && !map.entries().isEmpty()) {
            map.entries()
                    .forEach((inner, value) ->
                            values.putAll(flattened(key.isEmpty() ? inner : key + "." + inner, value)));
        } else if (setting instanceof Setting.Items list
                && list.items().stream().allMatch(Setting.Entries.class::isInstance)) {
            list.items().forEach(item -> values.putAll(flattened(key, item)));
        } else {
            values.put(key, Options.brief(setting));
        }
        return values;
    }
}
