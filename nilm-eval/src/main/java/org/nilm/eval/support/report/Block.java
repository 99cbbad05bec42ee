package org.nilm.eval.support.report;

import java.util.List;
import org.nilm.data.Table;

/** A piece of a report's section. Tables and figures get their numbers and file names from their titles. */
public sealed interface Block
        permits Block.Heading, Block.Paragraph, Block.Bullets, Block.Code, Block.Tabular, Block.Folded, Chart, Traces {
    record Heading(String text) implements Block {}

    record Paragraph(String text) implements Block {}

    record Bullets(List<String> items) implements Block {}

    /** Preformatted text. */
    record Code(String text) implements Block {}

    /** Blocks that a screen shows on request. */
    record Folded(String title, List<Block> blocks) implements Block {}

    record Tabular(Table table, Shading shading) implements Block {
        public Tabular(Table table) {
            this(table, Shading.NONE);
        }
    }

    /** How the numbers of a table are coloured, to make it a heat map. Darker is larger. */
    enum Shading {
        NONE,
        /** Against the largest number in the same row. */
        BY_ROW,
        /** Against 1, for shares and ratios. */
        UP_TO_ONE
    }
}
