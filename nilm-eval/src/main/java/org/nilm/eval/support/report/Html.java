package org.nilm.eval.support.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.nilm.eval.support.report.PageParts.escape;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.nilm.data.Table;
import org.nilm.data.support.storage.Json;

/** Writes a document as one page that needs no network. */
final class Html {

    /** A file up to this size travels inside the page, which is often sent on alone. A larger one is linked. */
    private static final int MAX_EMBEDDED_CHARACTERS = 50_000;

    private final Map<Block, Exhibit> exhibits;
    private final List<Traces> traces = new ArrayList<>();
    private final StringBuilder page = new StringBuilder();

    private Html(Map<Block, Exhibit> exhibits) {
        this.exhibits = exhibits;
    }

    static String of(Document document, Map<Block, Exhibit> exhibits) {
        return new Html(exhibits).write(document);
    }

    private String write(Document document) {
        page.append(PageParts.head(document.titled(document.title()), "")).append("<body><main>\n");
        element("h1", document.title());
        if (document.simulated()) {
            page.append("<p class=\"simulated\">").append(Document.SIMULATED).append("</p>\n");
        }
        page.append("<div class=\"findings\">");
        block(new Block.Bullets(document.report().findings()));
        page.append("</div><nav>");
        List<Section> sections = document.report().sections();
        for (int i = 0; i < sections.size(); i++) {
            page.append("<a href=\"#section-")
                    .append(i)
                    .append("\">")
                    .append(escape(sections.get(i).title()))
                    .append("</a> ");
        }
        page.append(
                "</nav>\n<p class=\"files\">Beside this page, tables/ has each table as LaTeX and CSV, and figures/ each figure as SVG.");
        document.report()
                .exports()
                .keySet()
                .forEach(name -> page.append(" <a href=\"%1$s.csv\">%1$s.csv</a>".formatted(escape(name))));
        page.append("</p>\n");
        for (int i = 0; i < sections.size(); i++) {
            page.append("<section id=\"section-").append(i).append("\">");
            element("h2", sections.get(i).title());
            sections.get(i).blocks().forEach(this::block);
            page.append("</section>\n");
        }
        return page.append("</main>")
                .append(PageParts.tail(
                        "traces",
                        Json.text(TraceData.of(traces, new Colours(document))),
                        PageParts.resource(Html.class, "save.js") + PageParts.resource(Html.class, "report.js")))
                .toString();
    }

    private void block(Block block) {
        if (block instanceof Block.Heading heading) {
            element("h3", heading.text());
        } else if (block instanceof Block.Paragraph paragraph) {
            element("p", paragraph.text());
        } else if (block instanceof Block.Bullets bullets) {
            page.append("<ul>");
            bullets.items().forEach(item -> element("li", item));
            page.append("</ul>");
        } else if (block instanceof Block.Code code) {
            element("pre", code.text());
        } else if (block instanceof Block.Folded folded) {
            page.append("<details>");
            element("summary", folded.title());
            folded.blocks().forEach(this::block);
            page.append("</details>");
        } else {
            exhibit(block, requireNonNull(exhibits.get(block)));
        }
    }

    private void exhibit(Block block, Exhibit exhibit) {
        page.append("<figure id=\"exhibit-%s\">".formatted(exhibit.file()));
        if (block instanceof Block.Tabular tabular) {
            TableLayout layout = new TableLayout(tabular.table());
            caption(exhibit, layout.note());
            layout.parts().forEach(columns -> table(tabular, columns));
        } else if (block instanceof Block.Attachment attached) {
            caption(exhibit, attached.note());
        } else if (block instanceof Traces plots) {
            caption(exhibit, plots.caption());
            page.append("<div class=\"traces\" data-plot=\"%s\" data-title=\"%s\"></div>"
                    .formatted(traces.size(), escape(exhibit.title())));
            traces.add(plots);
        } else {
            page.append(
                    exhibit.files().getOrDefault(Exhibit.SVG, "<p>This figure could not be drawn without fonts.</p>"));
            caption(exhibit, ((Chart) block).caption());
        }
        page.append("</figure>\n");
    }

    private void caption(Exhibit exhibit, String note) {
        page.append("<figcaption>");
        element("b", exhibit.label() + ". " + exhibit.title() + ".");
        page.append(escape(note));
        exhibit.files()
                .forEach((extension, text) -> page.append(" <a download=\"%s.%s\" href=\"%s\">%s</a>"
                        .formatted(
                                exhibit.file(),
                                extension,
                                text.length() > MAX_EMBEDDED_CHARACTERS
                                        ? exhibit.path(extension)
                                        : "data:application/octet-stream;base64,"
                                                + Base64.getEncoder().encodeToString(text.getBytes(UTF_8)),
                                extension.equals(Exhibit.LATEX) ? "LaTeX" : extension.toUpperCase(Locale.ROOT))));
        page.append("</figcaption>");
    }

    private void table(Block.Tabular tabular, List<Integer> columns) {
        Table table = tabular.table();
        List<String> classes = IntStream.range(0, table.columns().size())
                .mapToObj(column -> table.isNumeric(column) ? " class=\"number\"" : "")
                .toList();
        page.append("<div class=\"scroll\"><table><thead><tr>");
        columns.forEach(column -> page.append("<th scope=\"col\" tabindex=\"0\"%s>%s</th>"
                .formatted(classes.get(column), escape(table.columns().get(column)))));
        page.append("</tr></thead><tbody>\n");
        for (int row = 0; row < table.rows().size(); row++) {
            page.append("<tr>");
            for (int column : columns) {
                cell(tabular, row, column, classes.get(column));
            }
            page.append("</tr>\n");
        }
        page.append("</tbody></table></div>");
    }

    private void cell(Block.Tabular tabular, int row, int column, String style) {
        Table.Value value = tabular.table().rows().get(row).get(column);
        page.append("<td").append(value.text().length() > TableLayout.LONG_TEXT ? " class=\"long\"" : style);
        if (value.number() != null) {
            page.append(" data-value=\"").append(value.number().floatValue()).append('"');
        }
        if (value.reason() != null) {
            page.append(" title=\"").append(escape(value.reason())).append('"');
        }
        Palette.heat(tabular, row, column)
                .ifPresent(rgb -> page.append(" style=\"background:")
                        .append(Palette.css(rgb))
                        .append('"'));
        String text = escape(value.text());
        if (column == 0 && row < tabular.links().size()) {
            Traces.Link link = tabular.links().get(row);
            text = "<a href=\"#exhibit-%s\" data-from=\"%s\" data-to=\"%s\">%s</a>"
                    .formatted(
                            requireNonNull(exhibits.get(link.traces())).file(),
                            link.from().getEpochSecond(),
                            link.to().getEpochSecond(),
                            text);
        }
        page.append('>')
                .append(tabular.best().contains(row, column) ? "<b>" + text + "</b>" : text)
                .append("</td>");
    }

    private void element(String tag, String text) {
        page.append('<')
                .append(tag)
                .append('>')
                .append(escape(text))
                .append("</")
                .append(tag)
                .append(">\n");
    }
}
