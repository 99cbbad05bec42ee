package org.nilm.data.internal.meters;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.nilm.data.Channel;
import org.nilm.data.InputException;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.CsvOptions;

/** Applies the user's {@code mains-column} and {@code columns} to what a reader found. */
public final class Mapping {
    private static final String IGNORE = "ignore";

    private Mapping() {}

    /** The columns with their meanings, without those to ignore. */
    public static List<Column> apply(List<Column> found, CsvOptions options, ReaderNotes notes) {
        List<Column> columns = new ArrayList<>(found);
        String mains = options.mainsColumn();
        if (mains != null) {
            // The user's choice replaces the format's.
            columns.replaceAll(column -> column.meaning() != null && Role.of(column.heading()) instanceof Role.OfMains
                    ? column.withMeaning(IGNORE)
                    : column);
            for (String name : matches(found, mains).isEmpty() ? List.of(mains.split("\\+", -1)) : List.of(mains)) {
                if (matches(found, name).isEmpty()) {
                    throw unknown(found, "mains-column", name);
                }
                matches(found, name).forEach(i -> columns.set(i, asMains(found.get(i))));
            }
        }
        Predicate<String> skipped = name -> name.matches("\\d+")
                || notes.leftOut().keySet().stream()
                        .anyMatch(title -> Words.key(title).equals(Words.key(name)));
        boolean anyKnown = options.columns().keySet().stream()
                .anyMatch(name -> !matches(found, name).isEmpty() || skipped.test(name));
        options.columns().forEach((name, meaning) -> {
            List<Integer> matches = matches(found, name);
            if (matches.isEmpty() && skipped.test(name) && meaning.equalsIgnoreCase(IGNORE)) {
                return;
            } else if (matches.isEmpty() && (!anyKnown || skipped.test(name))) {
                throw unknown(found, "columns", name);
            } else if (matches.isEmpty()) {
                // One mapping may serve houses with different circuits.
                notes.add("Named in " + Words.option("columns") + ", but not in this house", name);
            }
            matches.forEach(i -> columns.set(i, restated(columns.get(i), meaning)));
        });
        columns.stream()
                .filter(column -> IGNORE.equalsIgnoreCase(column.meaning()))
                .forEach(column -> notes.ignore(column.key(found)));
        columns.removeIf(column -> IGNORE.equalsIgnoreCase(column.meaning()));
        CsvOptions.Stamps stamps = options.stamps();
        if (stamps != null) {
            columns.replaceAll(column -> column.stampedAt(stamps));
        }
        return options.missing() == null ? columns : MissingMarks.removed(columns, options, notes);
    }

    /** A meaning that is only a unit keeps the column's name. */
    private static Column restated(Column column, String meaning) {
        boolean onlyUnit = Heading.parse(meaning).name().isEmpty();
        String unit = meaning.replaceAll("[()\\[\\]]", "");
        return column.withMeaning(onlyUnit ? column.heading().name() + " (" + unit + ")" : meaning);
    }

    private static Column asMains(Column column) {
        boolean isMains = Role.of(column.heading()) instanceof Role.OfMains role
                && role.channel().quantity() == Channel.Quantity.APPARENT;
        if (column.meaning() != null && Role.of(column.heading()) instanceof Role.OfMains) {
            return column;
        }
        return column.withMeaning(
                isMains ? "mains apparent" : Vocabulary.saysEnergy(column.heading()) ? "mains energy" : "mains");
    }

    /** The columns with exactly that heading, or failing that, those that are called so in any spelling. */
    static List<Integer> matches(List<Column> columns, String name) {
        List<Integer> all = IntStream.range(0, columns.size()).boxed().toList();
        List<Integer> exact = all.stream()
                .filter(i -> columns.get(i).label().equals(name.strip()))
                .toList();
        return exact.isEmpty()
                ? all.stream().filter(i -> columns.get(i).isCalled(name)).toList()
                : exact;
    }

    static InputException unknown(List<Column> columns, String key, String name) {
        return new InputException(columns.get(0).file() + ": " + Words.option(key) + " names '" + name
                + "', which is not a column of numbers here. "
                + Spelling.suggest(name, columns.stream().map(Column::title).toList()));
    }
}
