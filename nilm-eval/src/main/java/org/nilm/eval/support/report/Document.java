package org.nilm.eval.support.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.nilm.data.Table;

/** A report with its title, and whether its figures come from simulated data. */
public record Document(String title, boolean simulated, Report report) {
    public static final String SIMULATED =
            "The data is simulated. These figures show how the methods behave on the simulator, not in real houses.";

    /** The column on which a run's files join. It and all after it follow the mark of simulated data, which has a released place. */
    public static final String LEADERBOARD = "leaderboard";

    /** A table's or figure's title. It says "simulated" itself, since it may be copied out alone. */
    String titled(String title) {
        return simulated && !title.toLowerCase(Locale.ROOT).contains("simulated") ? title + " (simulated data)" : title;
    }

    /** CSV has no caption, so a column says that the data is simulated. */
    Table marked(Table table) {
        if (!simulated) {
            return table;
        }
        int place = table.columns().contains(LEADERBOARD)
                ? table.columns().indexOf(LEADERBOARD)
                : table.columns().size();
        return new Table(
                table.title(),
                table.note(),
                inserted(table.columns(), place, "data"),
                table.rows().stream()
                        .map(row -> inserted(row, place, Table.Value.of("simulated")))
                        .toList());
    }

    private static <T> List<T> inserted(List<T> items, int place, T item) {
        List<T> all = new ArrayList<>(items);
        all.add(place, item);
        return all;
    }

    /** Every block in reading order, the folded ones opened. */
    List<Block> blocks() {
        return report.sections().stream()
                .flatMap(section -> opened(section.blocks()))
                .toList();
    }

    @SuppressWarnings("ReferenceEquality") // Two blocks with equal content can stand in different places.
    boolean isFolded(Block block) {
        return report.sections().stream()
                .flatMap(section -> section.blocks().stream())
                .noneMatch(open -> open == block);
    }

    private static Stream<Block> opened(List<Block> blocks) {
        return blocks.stream()
                .flatMap(block -> block instanceof Block.Folded folded ? opened(folded.blocks()) : Stream.of(block));
    }
}
