package org.nilm.eval.support.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.nilm.data.Table;

/** A report with its title, and whether its figures come from simulated data. */
public record Document(String title, boolean simulated, Report report) {
    public static final String SIMULATED =
            "The data is simulated. These figures show how the methods behave on the simulator, not in real houses.";

    /** A table's or figure's title. It says "simulated" itself, since it may be copied out alone. */
    String titled(String title) {
        return simulated && !title.toLowerCase(Locale.ROOT).contains("simulated") ? title + " (simulated data)" : title;
    }

    /** CSV has no caption, so a column says that the data is simulated. */
    Table marked(Table table) {
        if (!simulated) {
            return table;
        }
        return new Table(
                table.title(),
                table.note(),
                Stream.concat(table.columns().stream(), Stream.of("data")).toList(),
                table.rows().stream()
                        .map(row -> Stream.concat(row.stream(), Stream.of(Table.Value.of("simulated")))
                                .toList())
                        .toList());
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
