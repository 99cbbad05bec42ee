package org.nilm.data.internal.csv;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.internal.meters.Heading;
import org.nilm.data.internal.meters.Role;
import org.nilm.data.internal.meters.Sense;
import org.nilm.data.support.Words;
import org.nilm.data.support.text.NumberParser;
import org.nilm.data.support.text.Rows;
import org.nilm.data.support.text.StampParser;

/** Rows that mostly share their times are several series. This finds the columns that tell them apart. */
final class SharedTimes {
    /** About this many bytes of rows are looked at, spread over the file by their times. */
    private static final long SAMPLE_BYTES = 2 << 20;

    private static final int MOST_ROWS = 200_000;

    /** The share of the times with several rows from which they are no accident. */
    private static final double OFTEN = 0.25;

    /** The repeated hour of autumn and the seams of joined exports leave a few times that nothing tells apart. */
    private static final double NEARLY_ALL = 0.9;

    private final Layout layout;
    private final RowClock clock;
    private final List<List<List<String>>> groups;

    SharedTimes(Layout layout, RowClock clock) {
        this.layout = layout;
        this.clock = clock;
        Map<Long, Set<List<String>>> byTime = new LinkedHashMap<>();
        Layout.OneHouse house = layout.source().house();
        int rowsKept = 0;
        try (Rows rows = layout.rows()) {
            long stride = house == null ? 1 + rows.fileBytes() / SAMPLE_BYTES : 1;
            while (rows.next() && rowsKept < MOST_ROWS) {
                long millis = clock.millis(rows);
                if (millis != StampParser.UNREADABLE
                        && Long.remainderUnsigned((millis * 0x9E3779B97F4A7C15L) >>> 20, stride) == 0
                        && (house == null || rows.text(house.column()).equals(house.name()))) {
                    byTime.computeIfAbsent(millis, unused -> new LinkedHashSet<>())
                            .add(rows.texts());
                    rowsKept++;
                }
            }
        }
        List<List<List<String>>> shared = byTime.values().stream()
                .filter(rows -> rows.size() > 1)
                .map(List::copyOf)
                .toList();
        groups = shared.size() >= Math.max(2, OFTEN * byTime.size()) ? shared : List.of();
    }

    /** The fewest columns that tell the rows of a time apart; none if no one or two do. */
    List<Integer> keys(List<Integer> timeColumns, List<Integer> numeric) {
        int usual = LongShape.channel(layout, numeric).orElse(-1);
        if (groups.isEmpty()) {
            // Meters with clocks of their own share no time exactly.
            return usual >= 0 && layout.source().house() == null && overlapInTurn(usual) ? List.of(usual) : List.of();
        }
        List<Integer> candidates = layout.columns(CellType.TEXT, CellType.NUMBER).stream()
                .filter(column -> !timeColumns.contains(column) && isLabel(column, numeric))
                .sorted(Comparator.comparing((Integer column) -> column != usual)
                        .thenComparing(column -> !saysFlow(column))
                        .thenComparing(column -> layout.kinds().get(column) == CellType.NUMBER)
                        .thenComparing(column -> LongShape.holdsUnits(layout, column)))
                .limit(16)
                .toList();
        Stream<List<Integer>> pairs = IntStream.range(0, candidates.size())
                .boxed()
                .flatMap(first ->
                        candidates.stream().skip(first + 1L).map(second -> List.of(candidates.get(first), second)));
        return Stream.concat(candidates.stream().map(List::of), pairs)
                .filter(this::separate)
                .findFirst()
                .orElse(List.of());
    }

    /** Whether a column's values come back time after time, unlike readings and the numbers of rows. */
    private boolean isLabel(int column, List<Integer> numeric) {
        Set<String> values = values(column);
        long rows = groups.stream().mapToLong(List::size).sum();
        boolean reading = layout.kinds().get(column) == CellType.NUMBER
                && (values.stream().anyMatch(value -> !value.matches("\\d+"))
                        || (numeric.contains(column)
                                && (numeric.size() == 1
                                        || values.size()
                                                > groups.stream()
                                                        .mapToInt(List::size)
                                                        .max()
                                                        .orElse(0)
                                        || Heading.parse(layout.headings().get(column))
                                                        .unit()
                                                != null
                                        || (Role.of(Heading.parse(layout.headings()
                                                                .get(column)))
                                                        instanceof Role.OfMains
                                                && !Sense.SERIES.has(Words.key(
                                                        layout.headings().get(column)))))));
        return !reading && values.size() > 1 && 2L * values.size() <= rows;
    }

    private Set<String> values(int column) {
        return groups.stream()
                .flatMap(List::stream)
                .map(row -> cell(row, column))
                .collect(Collectors.toSet());
    }

    private boolean saysFlow(int column) {
        return values(column).stream()
                .anyMatch(value ->
                        Role.of(Heading.parse(value)) instanceof Role.OfMains role && role.flow() != Role.Flow.UNSAID);
    }

    private boolean separate(List<Integer> columns) {
        return groups.stream()
                        .filter(rows -> rows.stream()
                                        .map(row -> columns.stream()
                                                .map(column -> cell(row, column))
                                                .toList())
                                        .distinct()
                                        .count()
                                == rows.size())
                        .count()
                >= NEARLY_ALL * groups.size();
    }

    /** Whether the first row of a time is so unlike the second that they cannot be readings of one series. */
    boolean differByPlace(int column, NumberParser numbers) {
        if (groups.size() < 10
                || groups.stream()
                                .filter(rows -> rows.size() == groups.get(0).size())
                                .count()
                        < NEARLY_ALL * groups.size()) {
            return false;
        }
        long apart = groups.stream()
                .filter(rows -> {
                    double first = numbers.parse(cell(rows.get(0), column));
                    double second = numbers.parse(cell(rows.get(1), column));
                    return Math.abs(first - second) > 0.5 * Math.max(Math.abs(first), Math.abs(second));
                })
                .count();
        return apart > 0.7 * groups.size();
    }

    private static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }

    /** Whether the rows of one name cover times that those of another did before, as no labels of one meter do. */
    private boolean overlapInTurn(int column) {
        Map<String, Turn> latest = new HashMap<>();
        Turn run = null;
        try (Rows rows = layout.rows()) {
            while (rows.next() && latest.size() <= Rows.MAX_COLUMNS) {
                long millis = clock.millis(rows);
                String name = rows.text(column);
                if (millis == StampParser.UNREADABLE || name.isEmpty()) {
                    continue;
                }
                if (run != null && !run.name().equals(name)) {
                    if (latest.values().stream().anyMatch(run::overlaps)) {
                        return true;
                    }
                    latest.put(run.name(), run);
                    run = null;
                }
                run = run == null
                        ? new Turn(name, millis, millis)
                        : new Turn(name, Math.min(run.from(), millis), Math.max(run.to(), millis));
            }
        }
        return run != null && latest.values().stream().anyMatch(run::overlaps);
    }

    /** The times of successive rows of one name. */
    private record Turn(String name, long from, long to) {
        boolean overlaps(Turn other) {
            long shared = Math.min(to, other.to) - Math.max(from, other.from);
            return !name.equals(other.name) && shared > 0 && 2 * shared >= Math.min(to - from, other.to - other.from);
        }
    }
}
