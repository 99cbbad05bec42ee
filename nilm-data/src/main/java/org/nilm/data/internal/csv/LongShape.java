package org.nilm.data.internal.csv;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.nilm.data.internal.meters.Heading;
import org.nilm.data.internal.meters.Role;
import org.nilm.data.internal.text.Rows;
import org.nilm.data.internal.text.Words;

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

    /** The shape of a table if it is long, given the columns of numbers that are not its time. */
    static Optional<LongShape> of(Layout layout, List<Integer> numeric) {
        List<Integer> texts = layout.columns(Kind.TEXT);
        Optional<Integer> channel = layout.called(CHANNELS, texts)
                .or(() -> layout.called(CHANNELS, numeric).filter(column -> repeatsItself(layout, column)))
                .or(() -> texts.stream()
                        .filter(column -> layout.headings().get(column).isEmpty() && texts.size() == 1)
                        .findFirst());
        if (channel.isEmpty()) {
            return Optional.empty();
        }
        List<Integer> others =
                numeric.stream().filter(column -> !column.equals(channel.get())).toList();
        boolean history = Words.key(layout.headings().get(channel.get())).equals("entityid");
        Optional<Integer> value = layout.called(VALUES, history ? layout.columns(Kind.values()) : others);
        if (value.isEmpty() && others.size() == 1) {
            value = Optional.of(others.get(0));
        }
        boolean wide = others.stream()
                .anyMatch(column -> Role.of(Heading.parse(layout.headings().get(column))) instanceof Role.OfMains role
                        && role.claim() == Role.Claim.NAMED);
        int unit = layout.called(List.of("unit", "units", "unitofmeasurement"), texts)
                .orElse(-1);
        return value.filter(column -> !wide).map(column -> new LongShape(channel.get(), column, unit, history));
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

    /** Numbers that name channels are few and whole, unlike readings or the numbers of rows. */
    private static boolean repeatsItself(Layout layout, int column) {
        List<String> cells = layout.cells(column);
        return cells.stream().allMatch(cell -> cell.matches("\\d+"))
                && 2 * Set.copyOf(cells).size() <= cells.size();
    }
}
