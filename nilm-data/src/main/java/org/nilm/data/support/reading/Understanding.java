package org.nilm.data.support.reading;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.HouseSource;
import org.nilm.data.Table;

/**
 * How a reader took a house's files, with the evidence for each finding.
 *
 * @param nested the circuits that another circuit's meter also measures
 * @param restatable whether {@link ColumnUse#meaning} can be given back under {@code columns} to the same effect
 */
public record Understanding(List<Fact> facts, List<ColumnUse> columns, Set<String> nested, boolean restatable) {
    public static final Understanding NONE = new Understanding(List.of(), List.of(), Set.of(), false);

    /** A house that can say how it was read. */
    public interface Source {
        Understanding understanding();
    }

    /** A finding about the whole table, such as its layout or what its times mark. */
    public record Fact(String aspect, String finding, String evidence) {}

    /**
     * How one column is read.
     *
     * @param key how an option names the column
     * @param role as a heading would say it; {@link #IGNORED} if it is not used
     * @param unit with whether energy is counted or given per interval; empty if it has none
     * @param flipped whether its sign was reversed
     */
    public record ColumnUse(String key, String role, String unit, boolean flipped, String evidence) {
        public static final String IGNORED = "ignore";

        /** The value for the option {@code columns}. */
        public String meaning() {
            return unit.isEmpty() ? role : role + " (" + unit + ")";
        }
    }

    public static Understanding of(HouseSource house) {
        return house instanceof Source source ? source.understanding() : NONE;
    }

    /** Nothing for a format that has no columns to interpret. */
    public Optional<Table> table(String house) {
        if (columns.isEmpty()) {
            return Optional.empty();
        }
        String note = facts.stream()
                .map(fact -> fact.aspect + ": " + fact.finding + (fact.evidence.isEmpty() ? "" : ", " + fact.evidence)
                        + ". ")
                .collect(Collectors.joining());
        return Optional.of(new Table(
                "How " + house + " is read",
                note + "To correct a row: --columns 'COLUMN=ROLE (UNIT)'.",
                List.of("Column", "Role", "Unit", "Sign", "Evidence"),
                columns.stream()
                        .map(use -> Stream.of(
                                        use.key,
                                        use.role,
                                        use.unit,
                                        use.role.equals(ColumnUse.IGNORED) ? "" : use.flipped ? "flipped" : "as given",
                                        use.evidence)
                                .map(Table.Value::of)
                                .toList())
                        .toList()));
    }
}
