package org.nilm.eval.support.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Table;

/** How a table is put on a page: without the columns that hold nothing, and in parts if it is too wide. Its CSV stays whole. */
public record TableLayout(Table table) {
    public static final int PAGE_ROWS = 40;

    /** Longer text wraps. */
    static final int LONG_TEXT = 28;

    private static final int WRAPPED_TEXT = 22;
    private static final int PAGE_CHARACTERS = 128;
    private static final int PADDING = 3;

    /** Whether it has no rows, or no value where it should have some. */
    public boolean isEmpty() {
        List<Integer> numeric = all().filter(table::isNumeric).toList();
        return table.rows().isEmpty()
                || (!numeric.isEmpty() && filled().stream().allMatch(column -> column < numeric.get(0)));
    }

    private Stream<Integer> all() {
        return IntStream.range(0, table.columns().size()).boxed();
    }

    private Stream<Table.Value> values(int column) {
        return table.rows().stream().map(row -> row.get(column));
    }

    private List<Integer> filled() {
        return all().filter(column -> values(column)
                        .anyMatch(
                                value -> value.reason() == null && !value.text().isEmpty()))
                .toList();
    }

    /** The table without its empty columns. Its note says why they have no values. */
    public Table trimmed() {
        List<Integer> filled = filled();
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        all().filter(column -> !filled.contains(column))
                .forEach(column -> values(column)
                        .map(Table.Value::reason)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .ifPresent(reason -> byReason.computeIfAbsent(reason, unused -> new ArrayList<>())
                                .add(table.columns().get(column))));
        StringBuilder note = new StringBuilder(table.note());
        byReason.forEach((reason, headings) -> note.append(" No ")
                .append(Prose.list(headings, "or"))
                .append(" is given: ")
                .append(reason)
                .append('.'));
        return new Table(
                table.title(),
                note.toString().strip(),
                filled.stream().map(table.columns()::get).toList(),
                table.rows().stream()
                        .map(row -> filled.stream().map(row::get).toList())
                        .toList());
    }

    String note() {
        return trimmed().fullNote();
    }

    /** The columns of each part. Every part begins with those that name the rows. */
    List<List<Integer>> parts() {
        List<Integer> filled = filled();
        List<Integer> names = filled.stream()
                .takeWhile(column -> !table.isNumeric(column))
                .limit(3)
                .toList();
        List<List<Integer>> parts = new ArrayList<>();
        List<Integer> part = new ArrayList<>(names);
        for (int column : filled.subList(names.size(), filled.size())) {
            if (part.size() > names.size()
                    && part.stream().mapToInt(this::width).sum() + width(column) > PAGE_CHARACTERS) {
                parts.add(part);
                part = new ArrayList<>(names);
            }
            part.add(column);
        }
        parts.add(part);
        return parts;
    }

    /** In characters. A heading wraps at spaces and hyphens. */
    int width(int column) {
        return PADDING
                + IntStream.concat(
                                Stream.of(table.columns().get(column).split(" |(?<=\\p{L}-)(?=\\p{L})", -1))
                                        .mapToInt(String::length),
                                values(column)
                                        .mapToInt(value -> value.text().length() > LONG_TEXT
                                                ? WRAPPED_TEXT
                                                : value.text().length()))
                        .max()
                        .orElseThrow();
    }
}
