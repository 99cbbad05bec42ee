package org.nilm.data.internal.csv;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.support.Words;
import org.nilm.data.support.text.NumberParser;
import org.nilm.data.support.text.StampParser;

/** Tells which kind of date a column of numbers holds: spelled digits, Unix time or Excel's serial days. */
final class NumericDates {
    private static final double FIRST_UNIX_SECOND = 1e8;
    private static final double EXCEL_1970 = 25_569;
    private static final double EXCEL_2100 = 73_051;

    private NumericDates() {}

    /** A column's clock, unless its numbers only count from some start. */
    static Optional<RowClock> of(Layout layout, int column, NumberParser numbers, ReaderNotes notes) {
        double[] values = layout.cells(column).stream()
                .mapToDouble(numbers::parse)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (values.length == 0) {
            return Optional.empty();
        }
        double middle = values[values.length / 2];
        int digits = (int) Math.log10(middle) + 1;
        DoublePredicate spellsDate = value -> RowClock.Spelled.of(value, digits) != StampParser.UNREADABLE;
        // Unix seconds have ten digits too, and after 2032 one of them may spell a date and an hour by chance.
        if (digits == 10
                ? Arrays.stream(values).allMatch(spellsDate)
                : (digits == 8 || digits == 12 || digits == 14) && spellsDate.test(middle)) {
            return Optional.of(new RowClock.Spelled(numbers, column, digits));
        } else if (middle >= FIRST_UNIX_SECOND) {
            // Seconds, milliseconds, microseconds and nanoseconds since 1970 differ by three digits each.
            int thousands = (digits - 9) / 3;
            double unit = 1000 / Math.pow(1000, thousands);
            return Optional.of(new RowClock.Counted(numbers, column, unit, 0, 1, false));
        } else if (middle >= EXCEL_1970 && middle < EXCEL_2100 && isExcel(layout, column, values)) {
            notes.add("'" + layout.title(column) + "' is read as Excel's serial days.");
            long resolution = usualStep(values) * StampParser.DAY < 500 ? 1 : 1000;
            long origin = (long) (-EXCEL_1970 * StampParser.DAY);
            return Optional.of(new RowClock.Counted(numbers, column, StampParser.DAY, origin, resolution, true));
        }
        return Optional.empty();
    }

    /** Elapsed seconds can be as large as serial days, but have few decimals or fall between whole seconds as days. */
    private static boolean isExcel(Layout layout, int column, double[] values) {
        List<String> words = Words.of(layout.headings().get(column));
        if (!Collections.disjoint(words, List.of("date", "datetime", "datum", "serial"))) {
            return true;
        }
        boolean fine = layout.cells(column).stream().anyMatch(cell -> cell.matches(".*[.,]\\d{4,}[1-9]\\d*"));
        return fine
                && usualStep(values) < 0.1
                && Collections.disjoint(words, List.of("s", "sec", "seconds", "elapsed"));
    }

    private static double usualStep(double[] sorted) {
        double[] steps = IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        return steps.length == 0 ? 1 : steps[steps.length / 2];
    }
}
