package org.nilm.data.internal.meters;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.support.Words;

/**
 * One channel as a reader found it.
 *
 * @param label its heading, or the name of its file, channel or meter
 * @param number its place in its table or the number of its meter, from 1; 0 if it has none
 * @param meaning what the format or the user says that it is, in the form of a heading
 * @param onChange whether a value holds until the next, because the logger records only changes
 */
public record Column(
        Path file, String label, int number, @Nullable String meaning, boolean onChange, Readings readings) {
    public Column withMeaning(String other) {
        return new Column(file, label, number, other, onChange, readings);
    }

    public Column withLabel(String other) {
        return new Column(file, other, number, meaning, onChange, readings);
    }

    public Column withReadings(Readings other) {
        return new Column(file, label, number, meaning, onChange, other);
    }

    public Heading heading() {
        Heading own = Heading.parse(label);
        return meaning == null ? own : Heading.parse(meaning).over(own);
    }

    /** How messages name it. */
    public String title() {
        return label.isEmpty() ? "column " + number : label;
    }

    /** Whether a name in an option means this column. */
    public boolean isCalled(String name) {
        return Stream.of(
                        title(),
                        Heading.parse(label).name(),
                        heading().name(),
                        number == 0 ? "" : Integer.toString(number))
                .anyMatch(own -> !own.isEmpty() && Words.key(own).equals(Words.key(name)));
    }

    /** Joins the parts of each channel that several files hold. Their labels may differ in letter case. */
    public static List<Column> join(List<List<Column>> files) {
        Map<String, List<Column>> parts = new LinkedHashMap<>();
        for (List<Column> file : files) {
            Map<String, Integer> seen = new HashMap<>();
            for (Column column : file) {
                String key = column.title().toLowerCase(Locale.ROOT);
                parts.computeIfAbsent(key + "\n" + seen.merge(key, 1, Integer::sum), unused -> new ArrayList<>())
                        .add(column);
            }
        }
        return parts.values().stream()
                .map(same -> same.get(0)
                        .withReadings(Readings.join(
                                same.stream().map(Column::readings).toList())))
                .toList();
    }
}
