package org.nilm.data;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nilm.data.support.Numbers;

/** Rows under named columns, for the terminal and for reports. The note says how to read them, or is empty. */
public record Table(String title, String note, List<String> columns, List<List<Value>> rows) {
    public Table {
        columns = List.copyOf(columns);
        rows = rows.stream().map(List::copyOf).toList();
        for (List<Value> row : rows) {
            if (row.size() != columns.size()) {
                throw new IllegalArgumentException(row + " does not fit the columns " + columns);
            }
        }
    }

    /** Whether a column holds numbers, and so is aligned right. */
    public boolean isNumeric(int column) {
        return rows.stream()
                        .anyMatch(row -> row.get(column).number() != null
                                || row.get(column).reason() != null)
                && rows.stream()
                        .map(row -> row.get(column))
                        .allMatch(value -> value.number() != null
                                || value.reason() != null
                                || value.text().isEmpty());
    }

    /** The note, followed by the reasons why any values are undefined. */
    public String fullNote() {
        String reasons = rows.stream()
                .flatMap(List::stream)
                .map(Value::reason)
                .filter(Objects::nonNull)
                .distinct()
                .collect(Collectors.joining("; "));
        return reasons.isEmpty() ? note : (note + " n/a: " + reasons + ".").strip();
    }

    /**
     * One cell.
     *
     * @param text what a reader sees
     * @param number the unrounded value, if the cell has one
     * @param reason why the cell has no value, if it should have had one
     */
    public record Value(
            String text, @Nullable Double number, @Nullable String reason) {
        public static Value of(String text) {
            return new Value(text, null, null);
        }

        public static Value of(long count) {
            return new Value(Long.toString(count), (double) count, null);
        }

        public static Value of(double number, int decimals) {
            return Double.isFinite(number)
                    ? new Value(Numbers.fixed(number, decimals), number, null)
                    : undefined("not a finite number");
        }

        public static Value undefined(String reason) {
            return new Value("n/a", null, reason);
        }
    }
}
