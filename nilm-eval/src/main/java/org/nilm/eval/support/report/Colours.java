package org.nilm.eval.support.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives each named series one colour throughout a document, and no two in a figure the same. */
final class Colours {
    private final Map<String, Integer> indices = new HashMap<>();

    Colours(Document document) {
        List<List<String>> figures =
                document.blocks().stream().map(Colours::names).toList();
        figures.stream().flatMap(List::stream).distinct().forEach(name -> {
            Set<Integer> taken = figures.stream()
                    .filter(figure -> figure.contains(name))
                    .flatMap(List::stream)
                    .map(other -> indices.getOrDefault(other, -1))
                    .collect(Collectors.toSet());
            indices.put(
                    name,
                    IntStream.iterate(0, index -> index + 1)
                            .filter(index -> !taken.contains(index))
                            .findFirst()
                            .orElseThrow());
        });
    }

    private static List<String> names(Block block) {
        if (block instanceof Chart chart) {
            return chart.series().stream()
                    .filter(series -> !series.dashed())
                    .map(Chart.Data::name)
                    .toList();
        }
        return block instanceof Traces traces
                ? traces.panels().stream()
                        .flatMap(panel -> panel.lines().stream())
                        .filter(line -> !line.measured())
                        .map(Traces.Line::name)
                        .toList()
                : List.of();
    }

    /** Its place in the {@link Palette} and among the {@link Markers}. */
    int index(String name) {
        return indices.getOrDefault(name, 0);
    }

    int of(Traces.Line line) {
        return line.measured() ? Palette.MEASURED : Palette.series(index(line.name()));
    }
}
