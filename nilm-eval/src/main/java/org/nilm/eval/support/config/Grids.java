package org.nilm.eval.support.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Setting;

/** Multiplies out the lists under a {@code grid} key. */
public final class Grids {
    public static final int MAX_VARIANTS = 10_000;

    private Grids() {}

    /**
     * One combination.
     *
     * @param choices what the grid chose, by key, as labels spell it
     */
    public record Variant(Map<String, String> choices, Setting.Entries settings) {
        /** The base label, followed by the choices. A bare number means nothing, so it comes with its key. */
        public String label(String base) {
            return choices.isEmpty()
                    ? base
                    : choices.entrySet().stream()
                            .map(choice -> choice.getValue().matches("[\\d.-].*|true|false")
                                    ? choice.getKey() + "=" + choice.getValue()
                                    : choice.getValue())
                            .collect(Collectors.joining(", ", base + " (", ")"));
        }
    }

    /** The settings without {@code grid}, once for each combination. Dots in a grid's key lead into maps. */
    public static List<Variant> expand(Setting.Entries settings) {
        List<Variant> variants = List.of(new Variant(Map.of(), settings.without(List.of("grid"))));
        Setting grid = settings.entries().get("grid");
        if (grid == null) {
            return variants;
        }
        for (var axis :
                Options.bind(Setting.Entries.class, grid, "grid").entries().entrySet()) {
            if (!(axis.getValue() instanceof Setting.Items values)
                    || values.items().isEmpty()) {
                throw axis.getValue()
                        .origin()
                        .error("'" + axis.getKey()
                                + "' under grid must be a list of the values to try, such as [a, b].");
            }
            if ((long) variants.size() * values.items().size() > MAX_VARIANTS) {
                throw grid.origin()
                        .error("this grid has more than " + MAX_VARIANTS + " combinations. Shorten its lists.");
            }
            variants = variants.stream()
                    .flatMap(variant -> values.items().stream().map(value -> choose(variant, axis.getKey(), value)))
                    .toList();
        }
        return variants;
    }

    private static Variant choose(Variant variant, String key, Setting value) {
        Map<String, String> choices = new LinkedHashMap<>(variant.choices());
        choices.put(key, spelled(value));
        return new Variant(choices, variant.settings().with(List.of(key.split("\\.", -1)), value));
    }

    private static String spelled(Setting value) {
        if (value instanceof Setting.Items list) {
            return list.items().stream().map(Grids::spelled).collect(Collectors.joining("+"));
        }
        if (value instanceof Setting.Entries map) {
            return map.entries().entrySet().stream()
                    .map(entry -> (entry.getKey()
                                    + (entry.getValue() instanceof Setting.Entries ? " " : "=")
                                    + spelled(entry.getValue()))
                            .strip())
                    .collect(Collectors.joining(" "));
        }
        return Options.brief(value);
    }
}
