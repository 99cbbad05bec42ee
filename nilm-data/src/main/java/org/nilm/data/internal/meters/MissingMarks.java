package org.nilm.data.internal.meters;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.CsvOptions;

/** Turns the numbers that a logger writes for "no value" into gaps. */
final class MissingMarks {
    private static final Set<Double> LOW = Set.of(-99.0, -999.0, -999.9, -99999.0, -32768.0);
    private static final Set<Double> HIGH = Set.of(65535.0, 99999.0, 999999.0, 2147483647.0, 4294967295.0);

    private MissingMarks() {}

    static List<Column> removed(List<Column> columns, CsvOptions options, ReaderNotes notes) {
        if (options.missing() == null
                && columns.stream()
                        .map(column -> column.readings().extremes())
                        .noneMatch(ends -> ends[0] == -1 || LOW.contains(ends[0]) || HIGH.contains(ends[1]))) {
            return columns;
        }
        List<Profile> profiles =
                columns.stream().map(column -> Profile.of(column.readings())).toList();
        Set<Double> marks = new TreeSet<>(Objects.requireNonNullElse(options.missing(), List.of()));
        for (int i = 0; i < columns.size() && options.missing() == null; i++) {
            Profile profile = profiles.get(i);
            // An idle plug may well read -1 W, but not mains that otherwise never come near it.
            boolean mains = Role.of(columns.get(i).heading()) instanceof Role.OfMains role
                    && !role.returned()
                    && profile.nextLowest() > 0;
            profile.loneLow().stream()
                    .filter(value -> LOW.contains(value) || (mains && value == -1))
                    .forEach(marks::add);
            profile.loneHigh().stream().filter(HIGH::contains).forEach(marks::add);
        }
        if (options.missing() == null) {
            marks.forEach(mark -> notes.add(Numbers.plain(mark)
                    + " stands far from all other readings, and is taken for the mark of a missing value. Set "
                    + Words.option("missing") + " to other marks, or to [] for none."));
        }
        double[] all = marks.stream().mapToDouble(Double::doubleValue).toArray();
        return IntStream.range(0, columns.size())
                .mapToObj(i -> {
                    Column column = columns.get(i);
                    boolean held = Arrays.stream(all)
                            .anyMatch(mark -> mark >= profiles.get(i).lowest() - 1
                                    && mark <= profiles.get(i).highest() + 1);
                    boolean signed = options.missing() == null
                            && profiles.get(i).nextLowest() < 0
                            && profiles.get(i).lowest() == -1;
                    boolean temperature = Role.of(column.heading()).equals(new Role.OfContext("temperature", ""))
                            && marks.contains(-1.0)
                            && options.missing() == null;
                    return held && !signed && !temperature
                            ? column.withReadings(
                                    column.readings().mapped(value -> isAny(value, all) ? Double.NaN : value))
                            : column;
                })
                .toList();
    }

    /** Readings are stored as floats where that loses no digit. */
    private static boolean isAny(double value, double[] marks) {
        for (double mark : marks) {
            if (value == mark || value == (float) mark) {
                return true;
            }
        }
        return false;
    }
}
