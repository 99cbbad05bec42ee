package org.nilm.data.internal.meters;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.internal.readings.Cadence;
import org.nilm.data.internal.readings.Readings;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.CsvOptions;

/**
 * One channel as a reader found it.
 *
 * @param label its heading, or the name of its file, channel or meter
 * @param number its place in its table or the number of its meter, from 1; 0 if it has none
 * @param meaning what the format or the user says that it is, in the form of a heading
 * @param onChange whether a value holds until the next, because the logger records only changes
 * @param endStamped whether a value's time is the end of its interval
 */
public record Column(
        Path file,
        String label,
        int number,
        @Nullable String meaning,
        boolean onChange,
        boolean endStamped,
        Readings readings) {
    private static final long HOUR = 3_600_000;

    public Column(Path file, String label, int number, @Nullable String meaning, boolean onChange, Readings readings) {
        this(file, label, number, meaning, onChange, false, readings);
    }

    Column stampedAt(CsvOptions.Stamps stamps) {
        return new Column(file, label, number, meaning, onChange, stamps == CsvOptions.Stamps.END, readings);
    }

    /** This column with each value at the start of its interval. In a log of changes, only its hourly means have one. */
    Column atStarts(@Nullable Duration statedPeriod) {
        if (!endStamped) {
            return this;
        }
        Readings moved = onChange
                ? readings.moved(millis -> millis % HOUR == 0 ? millis - HOUR : millis)
                : Intervals.atStarts(
                        readings, Cadence.of(readings, statedPeriod).period().toMillis());
        return new Column(file, label, number, meaning, onChange, moved);
    }

    public Column withMeaning(String other) {
        return new Column(file, label, number, other, onChange, endStamped, readings);
    }

    public Column withLabel(String other) {
        return new Column(file, other, number, meaning, onChange, endStamped, readings);
    }

    public Column withReadings(Readings other) {
        return new Column(file, label, number, meaning, onChange, endStamped, other);
    }

    public Heading heading() {
        Heading own = Heading.parse(label);
        return meaning == null ? own : Heading.parse(meaning).over(own);
    }

    /** How messages name it. */
    public String title() {
        return label.isEmpty() ? "column " + number : label;
    }

    /** How an option names it among others: by its number where its title comes twice. */
    String key(List<Column> all) {
        return number > 0
                        && all.stream()
                                        .filter(other -> other.title().equals(title()))
                                        .count()
                                > 1
                ? Integer.toString(number)
                : title();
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
