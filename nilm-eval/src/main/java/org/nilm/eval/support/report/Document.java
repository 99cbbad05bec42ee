package org.nilm.eval.support.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A report with its title, and whether its figures come from simulated data. */
public record Document(String title, boolean simulated, Report report) {
    public static final String SIMULATED =
            "The data is simulated. These figures show how the methods behave on the simulator, not in real houses.";

    /** A table's or figure's title. It says "simulated" itself, since it may be copied out alone. */
    String titled(String title) {
        return simulated && !title.toLowerCase(Locale.ROOT).contains("simulated") ? title + " (simulated data)" : title;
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
