package org.nilm.data.internal.csv;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Channel;
import org.nilm.data.InputException;
import org.nilm.data.internal.meters.Heading;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.internal.meters.Role;
import org.nilm.data.internal.meters.Sense;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.Unit;
import org.nilm.data.support.text.Rows;

/**
 * The columns of a long table, in which each row is one reading of one channel.
 *
 * @param names the columns that together name a row's channel; none if only its unit does
 * @param unit the column of units, or -1
 * @param onChange whether it is a Home Assistant history, which records a value only when it changes
 */
record LongShape(List<Integer> names, int value, int unit, boolean onChange) {
    private static final List<String> VALUES = List.of("state", "value", "reading");

    /** The shape of a table if its first rows show it to be long, given the columns of numbers that are not its time. */
    static Optional<LongShape> of(Layout layout, List<Integer> numeric, ReaderNotes notes) {
        Optional<Integer> channel = channel(layout, numeric);
        if (channel.isEmpty()) {
            return ofRegisters(layout, numeric);
        }
        List<Integer> others =
                numeric.stream().filter(column -> !column.equals(channel.get())).toList();
        boolean history = Words.key(layout.headings().get(channel.get())).equals("entityid");
        Optional<Integer> value = layout.called(VALUES, history ? layout.columns(CellType.values()) : others);
        if (value.isEmpty() && others.size() == 1) {
            value = Optional.of(others.get(0));
        }
        boolean wide = namesMains(layout, others);
        if (value.isEmpty() && !wide && takesTurns(layout, channel.get())) {
            value = powerAmong(layout, channel.get(), others, notes);
        }
        return value.filter(column -> !wide)
                .map(column ->
                        new LongShape(List.of(byName(layout, channel.get())), column, unitColumn(layout), history));
    }

    /** The shape of a table whose rows of one time differ in some columns; nothing if each row is a whole house. */
    static Optional<LongShape> keyedBy(List<Integer> keys, Layout layout, List<Integer> numeric, ReaderNotes notes) {
        List<Integer> others =
                numeric.stream().filter(column -> !keys.contains(column)).toList();
        int unit = unitColumn(layout);
        List<Integer> names = keys.stream()
                .filter(column -> column != unit)
                .map(column -> byName(layout, column))
                .distinct()
                .toList();
        boolean history = keys.stream()
                .anyMatch(column -> Words.key(layout.headings().get(column)).equals("entityid"));
        return layout.called(VALUES, others)
                .or(() -> loneValue(layout, others))
                .or(() ->
                        namesMains(layout, others) ? Optional.empty() : powerAmong(layout, keys.get(0), others, notes))
                .map(value -> new LongShape(names, value, unit, history));
    }

    /** A utility's export has one column of values, and says in others what they are and in which unit. */
    private static Optional<LongShape> ofRegisters(Layout layout, List<Integer> numeric) {
        int unit = unitColumn(layout);
        List<Integer> register = layout.columns(CellType.TEXT).stream()
                .filter(column -> layout.cells(column).stream()
                        .map(Heading::parse)
                        .allMatch(heading -> !heading.name().isEmpty()
                                && Role.of(heading) instanceof Role.OfMains role
                                && (heading.unit() != null || role.returned() || role.flow() == Role.Flow.IMPORT)))
                .limit(1)
                .toList();
        return loneValue(layout, numeric)
                .filter(value -> unit >= 0 || !register.isEmpty())
                .map(value -> new LongShape(register, value, unit, false));
    }

    private static Optional<Integer> loneValue(Layout layout, List<Integer> numeric) {
        List<Integer> used = numeric.stream()
                .filter(column -> layout.kinds().get(column) == CellType.NUMBER
                        && !(Role.of(Heading.parse(layout.headings().get(column))) instanceof Role.Unused))
                .toList();
        return used.size() == 1 ? Optional.of(used.get(0)) : Optional.empty();
    }

    private static boolean namesMains(Layout layout, List<Integer> columns) {
        return columns.stream()
                .anyMatch(column -> Role.of(Heading.parse(layout.headings().get(column))) instanceof Role.OfMains role
                        && role.claim() == Role.Claim.NAMED);
    }

    private static int unitColumn(Layout layout) {
        List<Integer> texts = layout.columns(CellType.TEXT);
        return layout.called(Sense.UNIT.words(), texts)
                .or(() -> texts.stream()
                        .filter(column -> holdsUnits(layout, column))
                        .findFirst())
                .orElse(-1);
    }

    static boolean holdsUnits(Layout layout, int column) {
        List<String> cells =
                layout.cells(column).stream().filter(cell -> !cell.equals("-")).toList();
        return !cells.isEmpty()
                && cells.stream().allMatch(cell -> Unit.parse(cell).isPresent())
                && cells.stream().anyMatch(Unit::isPowerOrEnergy);
    }

    static Optional<Integer> channel(Layout layout, List<Integer> numeric) {
        List<Integer> texts = layout.columns(CellType.TEXT);
        return layout.called(Sense.SERIES.words(), texts)
                .or(() -> layout.called(Sense.SERIES.words(), numeric).filter(column -> repeatsItself(layout, column)))
                .or(() -> texts.stream()
                        .filter(column -> layout.headings().get(column).isEmpty() && texts.size() == 1)
                        .findFirst());
    }

    /** The column with a name for each of an identifier's values, if there is one. */
    private static int byName(Layout layout, int column) {
        if (!Words.key(layout.headings().get(column)).matches("(device|sensor|meter|channel)?id")) {
            return column;
        }
        return layout.called(Sense.NAME.words(), layout.columns(CellType.TEXT))
                .filter(name -> {
                    long pairs = layout.sample().stream()
                            .filter(row -> row.size() > Math.max(name, column))
                            .map(row -> List.of(row.get(column), row.get(name)))
                            .distinct()
                            .count();
                    return pairs == Set.copyOf(layout.cells(name)).size()
                            && pairs == Set.copyOf(layout.cells(column)).size();
                })
                .orElse(column);
    }

    /** What tells a row's channel from the others. */
    String key(Rows row) {
        String key = unit < 0 ? "" : row.text(unit);
        for (int i = 0; i < names.size(); i++) {
            key = key.isEmpty() ? row.text(names.get(i)) : key + "\n" + row.text(names.get(i));
        }
        return key;
    }

    /** A channel's label: its name, with the unit of its row or of the value column. */
    String label(Layout layout, Rows row) {
        String heading = layout.headings().get(value);
        String name = names.stream().map(column -> name(layout, row, column)).collect(Collectors.joining(" "));
        if (names.isEmpty()) {
            name = Heading.parse(heading).name();
        }
        if (unit >= 0 && !row.text(unit).isEmpty()) {
            return name + " (" + row.text(unit) + ")";
        }
        return Heading.parse(name).unit() != null ? name : Heading.renamed(heading, name);
    }

    /** The number of a phase or a tariff means nothing without its heading. */
    private String name(Layout layout, Rows row, int column) {
        String text = onChange ? row.text(column).replaceFirst("^sensor\\.", "") : row.text(column);
        String heading = Words.key(layout.headings().get(column));
        return text.length() == 1 && (Sense.PHASE.has(heading) || Sense.TARIFF_MARK.has(heading))
                ? heading + " " + text
                : text;
    }

    String describe(Layout layout) {
        return "a row for each reading, with its value in '" + layout.title(value) + "'"
                + Stream.concat(names.stream(), unit < 0 ? Stream.empty() : Stream.of(unit))
                        .map(column -> "'" + layout.title(column) + "'")
                        .collect(Collectors.joining(" and ", ", as named by ", ""));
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
                    .forEach(column -> notes.leaveOut(layout.title(column), "a long table has one column of values"));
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
