package org.nilm.data;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
                    ? new Value(
                            BigDecimal.valueOf(number)
                                    .setScale(decimals, RoundingMode.HALF_UP)
                                    .toPlainString(),
                            number,
                            null)
                    : undefined("not a finite number");
        }

        public static Value undefined(String reason) {
            return new Value("n/a", null, reason);
        }
    }
}
