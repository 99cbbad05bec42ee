package org.nilm.eval.support.report;

import java.util.List;
import org.nilm.data.Table;

/** A piece of a report's section. Tables and figures get their numbers and file names from their titles. */
public sealed interface Block
        permits Block.Heading,
                Block.Paragraph,
                Block.Bullets,
                Block.Code,
                Block.Tabular,
                Block.Attachment,
                Block.Folded,
                Chart,
                Traces {
    record Heading(String text) implements Block {}

    record Paragraph(String text) implements Block {}

    record Bullets(List<String> items) implements Block {}

    /** Preformatted text. */
    record Code(String text) implements Block {}

    /** Blocks that a screen shows on request. */
    record Folded(String title, List<Block> blocks) implements Block {}

    /** A table, with its best values in bold. The first cell of a row that has a link opens that part of a trace. */
    record Tabular(Table table, Shading shading, Best best, List<Traces.Link> links) implements Block {
        public Tabular(Table table, Shading shading) {
            this(table, shading, Best.NONE, List.of());
        }

        public Tabular(Table table, Best best) {
            this(table, Shading.NONE, best, List.of());
        }

        public Tabular(Table table) {
            this(table, Shading.NONE);
        }

        /** This table, or only its file if it has more rows than a page. */
        public Block orAttachment() {
            return table.rows().size() > TableLayout.PAGE_ROWS ? new Attachment(table) : this;
        }
    }

    /** A table that is offered as CSV, and not printed. */
    record Attachment(Table table) implements Block {
        String note() {
            return (table.note() + " Its " + table.rows().size() + " rows are in the CSV file.").strip();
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
