package org.nilm.eval.support.report;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.Table;

/** Writes a document as Markdown that refers to the SVG figures beside it. */
final class Markdown {
    private final Map<Block, Exhibit> exhibits;
    private final StringBuilder text = new StringBuilder();

    private Markdown(Map<Block, Exhibit> exhibits) {
        this.exhibits = exhibits;
    }

    static String of(Document document, Map<Block, Exhibit> exhibits) {
        Markdown markdown = new Markdown(exhibits);
        markdown.paragraph("# " + escape(document.title()));
        if (document.simulated()) {
            markdown.paragraph("**" + Document.SIMULATED + "**");
        }
        markdown.block(new Block.Bullets(document.report().findings()));
        for (Section section : document.report().sections()) {
            markdown.paragraph("## " + escape(section.title()));
            section.blocks().forEach(markdown::block);
        }
        return markdown.text.toString().stripTrailing() + "\n";
    }

    private void block(Block block) {
        if (block instanceof Block.Heading heading) {
            paragraph("### " + escape(heading.text()));
        } else if (block instanceof Block.Paragraph paragraph) {
            paragraph(escape(paragraph.text()));
        } else if (block instanceof Block.Bullets bullets) {
            paragraph(bullets.items().stream().map(item -> "- " + escape(item)).collect(Collectors.joining("\n")));
        } else if (block instanceof Block.Code code) {
            String fence = "```";
            while (code.text().contains(fence)) {
                fence += "`";
            }
            paragraph(fence + "\n" + code.text().stripTrailing() + "\n" + fence);
        } else if (block instanceof Block.Folded folded) {
            paragraph("#### " + escape(folded.title()));
            folded.blocks().forEach(this::block);
        } else if (block instanceof Block.Tabular tabular) {
            TableLayout layout = new TableLayout(tabular.table());
            caption(block, layout.note());
            layout.parts().forEach(columns -> table(tabular.table(), columns));
        } else if (block instanceof Block.Attachment attached) {
            caption(block, attached.note());
            paragraph("[CSV](" + requireNonNull(exhibits.get(block)).path(Exhibit.CSV) + ")");
        } else {
            Exhibit exhibit = requireNonNull(exhibits.get(block));
            if (exhibit.files().containsKey(Exhibit.SVG)) {
                paragraph("![" + exhibit.label() + "](" + exhibit.path(Exhibit.SVG) + ")");
                caption(block, block instanceof Chart chart ? chart.caption() : ((Traces) block).caption());
            }
        }
    }

    private void caption(Block block, String note) {
        Exhibit exhibit = requireNonNull(exhibits.get(block));
        paragraph(("**" + exhibit.label() + ". " + escape(exhibit.title()) + ".** " + escape(note)).strip());
    }

    private void table(Table table, List<Integer> columns) {
        row(columns.stream().map(table.columns()::get).map(Markdown::escape));
        row(columns.stream().map(column -> table.isNumeric(column) ? "---:" : "---"));
        table.rows()
                .forEach(row -> row(
                        columns.stream().map(column -> escape(row.get(column).text()))));
        text.append('\n');
    }

    private void row(Stream<String> cells) {
        text.append(cells.collect(Collectors.joining(" | ", "| ", " |\n")));
    }

    private void paragraph(String paragraph) {
        text.append(paragraph).append("\n\n");
    }

    static String escape(String text) {
        return text.replaceAll("\\p{Cntrl}", " ")
                .replaceAll("[\\\\`*_\\[\\]|#~$]", "\\\\$0")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
