package org.nilm.energy.internal.faults;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.nilm.data.Table;
import org.nilm.eval.support.report.TableBuilder;

/** A column that a classifier may use, with the sensors that it is computed from. */
public record Feature(String name, Kind kind, List<String> sensors) {
    /** How a feature is made. */
    public enum Kind {
        SENSOR,
        FORMULA,
        LAG,
        ROLLING
    }

    public static List<String> sensorsOf(List<Feature> features) {
        return features.stream()
                .flatMap(feature -> feature.sensors().stream())
                .distinct()
                .toList();
    }

    /** Features in the order of their rank. */
    public static Table table(String title, String note, List<Feature> features) {
        return new TableBuilder<>(IntStream.range(0, features.size()).boxed().toList())
                .number("rank", 0, index -> index + 1)
                .text("feature", index -> features.get(index).name())
                .text("kind", index -> features.get(index).kind().name().toLowerCase(Locale.ROOT))
                .text("sensors", index -> String.join(", ", features.get(index).sensors()))
                .number(
                        "sensors so far",
                        0,
                        index -> sensorsOf(features.subList(0, index + 1)).size())
                .build(title, note);
    }
}
