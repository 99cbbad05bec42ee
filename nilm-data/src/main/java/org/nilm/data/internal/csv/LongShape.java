package org.nilm.data.internal.csv;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.nilm.data.Channel;
import org.nilm.data.InputException;
import org.nilm.data.internal.meters.Heading;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.internal.meters.Role;
import org.nilm.data.support.Words;
import org.nilm.data.support.text.Rows;
import org.nilm.data.support.text.StampParser;

/**
 * The columns of a long table, in which each row is one reading of one channel.
 *
 * @param unit the column of units, or -1
 * @param onChange whether it is a Home Assistant history, which records a value only when it changes
 */
record LongShape(int channel, int value, int unit, boolean onChange) {
    private static final List<String> CHANNELS = List.of(
            "entityid",
            "statisticid",
            "channel",
            "channelid",
            "circuit",
            "appliance",
            "sensor",
            "sensorid",
            "meter",
            "meterid",
            "device",
            "deviceid",
            "series",
            "variable",
            "name",
            "key",
            "field",
            "metric",
            "id");
    private static final List<String> VALUES = List.of("state", "value", "reading");

    /**
     * The shape of a table if it is long, given the columns of numbers that are not its time.
     *
     * @param severalMeters whether {@link #hasMetersAtOnce} is known to hold
     */
    static Optional<LongShape> of(Layout layout, List<Integer> numeric, boolean severalMeters, ReaderNotes notes) {
        List<Integer> texts = layout.columns(CellType.TEXT);
        Optional<Integer> channel = channel(layout, numeric);
        if (channel.isEmpty()) {
            return Optional.empty();
        }
        List<Integer> others =
                numeric.stream().filter(column -> !column.equals(channel.get())).toList();
        boolean history = Words.key(layout.headings().get(channel.get())).equals("entityid");
        Optional<Integer> value = layout.called(VALUES, history ? layout.columns(CellType.values()) : others);
        if (value.isEmpty() && others.size() == 1) {
            value = Optional.of(others.get(0));
        }
        boolean wide = others.stream()
                .anyMatch(column -> Role.of(Heading.parse(layout.headings().get(column))) instanceof Role.OfMains role
                        && role.claim() == Role.Claim.NAMED);
        if (value.isEmpty() && !wide && (severalMeters || takesTurns(layout, channel.get()))) {
            value = powerAmong(layout, channel.get(), others, notes);
        }
        if (severalMeters && (wide || value.isEmpty())) {
            notes.add("'" + layout.title(channel.get()) + "' names several meters at the same times, and their rows are"
                    + " merged. To keep them apart, save each meter in a file of its own.");
        }
        int unit = layout.called(List.of("unit", "units", "unitofmeasurement"), texts)
                .orElse(-1);
        return value.filter(column -> !wide).map(column -> new LongShape(channel.get(), column, unit, history));
    }

    /** Whether the rows of one name cover times that those of another did before, as no labels of one meter do. */
    static boolean hasMetersAtOnce(Layout layout, List<Integer> numeric, RowClock clock) {
        int column = channel(layout, numeric).orElse(-1);
        if (column < 0) {
            return false;
        }
        Map<String, Run> latest = new HashMap<>();
        Run run = null;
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
                        ? new Run(name, millis, millis)
                        : new Run(name, Math.min(run.from(), millis), Math.max(run.to(), millis));
            }
        }
        return run != null && latest.values().stream().anyMatch(run::overlaps);
    }

    /** The times of successive rows of one name. */
    private record Run(String name, long from, long to) {
        boolean overlaps(Run other) {
            long shared = Math.min(to, other.to) - Math.max(from, other.from);
            return !name.equals(other.name) && shared > 0 && 2 * shared >= Math.min(to - from, other.to - other.from);
        }
    }

    private static Optional<Integer> channel(Layout layout, List<Integer> numeric) {
        List<Integer> texts = layout.columns(CellType.TEXT);
        return layout.called(CHANNELS, texts)
                .or(() -> layout.called(CHANNELS, numeric).filter(column -> repeatsItself(layout, column)))
                .or(() -> texts.stream()
                        .filter(column -> layout.headings().get(column).isEmpty() && texts.size() == 1)
                        .findFirst());
    }

    /** A channel's label: its name, with the unit of its row or of the value column. */
    String label(Layout layout, Rows row) {
        String name = row.text(channel);
        String bare = onChange ? name.replaceFirst("^sensor\\.", "") : name;
        if (unit >= 0 && !row.text(unit).isEmpty()) {
            return bare + " (" + row.text(unit) + ")";
        }
        return Heading.renamed(layout.headings().get(value), bare);
    }

    /**
     * The column of power, or else of energy, where each row holds several quantities of one meter. Read as wide, such a table would give
     * the mean of its meters as the mains. It is empty if no column could be taken for the mains.
     */
    private static Optional<Integer> powerAmong(Layout layout, int channel, List<Integer> columns, ReaderNotes notes) {
        List<Integer> active = columns.stream()
                .filter(column -> Role.of(Heading.parse(layout.headings().get(column))) instanceof Role.OfMains role
                        && role.channel().quantity() == Channel.Quantity.ACTIVE)
                .toList();
        List<Integer> watts = active.stream()
                .filter(column -> !Heading.parse(layout.headings().get(column)).isEnergy())
                .toList();
        List<Integer> powers = watts.isEmpty() && active.size() == 1 ? active : watts;
        if (powers.size() > 1) {
            throw new InputException(layout.file() + ": '" + layout.title(channel)
                    + "' names several meters, and each row has " + powers.size()
                    + " columns of power. Keep one of those, or save each meter in a file of its own.");
        }
        if (!powers.isEmpty()) {
            columns.stream()
                    .filter(column -> !powers.contains(column))
                    .forEach(column ->
                            notes.add("Left out, as a long table has one column of values", layout.title(column)));
        }
        return powers.stream().findFirst();
    }

    /** Meters report in turn, while a label stays for many rows and a row's own identifier never comes again. */
    private static boolean takesTurns(Layout layout, int column) {
        List<String> cells = layout.cells(column);
        long changes = IntStream.range(1, cells.size())
                .filter(i -> !cells.get(i).equals(cells.get(i - 1)))
                .count();
        return 2 * changes > cells.size() && 2 * Set.copyOf(cells).size() <= cells.size();
    }

    /** Numbers that name channels are few and whole, unlike readings or the numbers of rows. */
    private static boolean repeatsItself(Layout layout, int column) {
        List<String> cells = layout.cells(column);
        return cells.stream().allMatch(cell -> cell.matches("\\d+"))
                && 2 * Set.copyOf(cells).size() <= cells.size();
    }
}
