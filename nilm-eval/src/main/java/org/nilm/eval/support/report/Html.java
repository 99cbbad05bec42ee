package org.nilm.eval.support.report;

import static java.util.Objects.requireNonNull;
import static org.nilm.eval.support.report.PageParts.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.nilm.data.Table;
import org.nilm.data.support.storage.Json;

/** Writes a document as one page that needs no network. */
final class Html {

    private static final int LONG_TEXT = 28;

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
        page.append("</nav>\n");
        for (int i = 0; i < sections.size(); i++) {
            page.append("<section id=\"section-").append(i).append("\">");
            element("h2", sections.get(i).title());
            sections.get(i).blocks().forEach(this::block);
            page.append("</section>\n");
        }
        return page.append("</main>")
                .append(PageParts.tail(
                        "traces", Json.text(TraceData.of(traces)), PageParts.resource(Html.class, "report.js")))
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
        page.append("<figure>");
        if (block instanceof Block.Tabular tabular) {
            caption(exhibit, tabular.table().fullNote());
            table(tabular);
        } else if (block instanceof Traces plots) {
            caption(exhibit, plots.caption());
            page.append("<div class=\"traces\" data-plot=\"")
                    .append(traces.size())
                    .append("\"></div>");
            traces.add(plots);
        } else {
            page.append(
                    Objects.requireNonNullElse(exhibit.svg(), "<p>This figure could not be drawn without fonts.</p>"));
            caption(exhibit, ((Chart) block).caption());
        }
        page.append("</figure>\n");
    }

    private void caption(Exhibit exhibit, String note) {
        page.append("<figcaption>");
        element("b", exhibit.label() + ". " + exhibit.title() + ".");
        page.append(escape(note)).append("</figcaption>");
    }

    private void table(Block.Tabular tabular) {
        Table table = tabular.table();
        List<String> classes = IntStream.range(0, table.columns().size())
                .mapToObj(column -> table.isNumeric(column) ? " class=\"number\"" : "")
                .toList();
        page.append("<div class=\"scroll\"><table><thead><tr>");
        for (int column = 0; column < classes.size(); column++) {
            page.append("<th scope=\"col\" tabindex=\"0\"")
                    .append(classes.get(column))
                    .append('>')
                    .append(escape(table.columns().get(column)))
                    .append("</th>");
        }
        page.append("</tr></thead><tbody>\n");
        for (int row = 0; row < table.rows().size(); row++) {
            page.append("<tr>");
            for (int column = 0; column < classes.size(); column++) {
                Table.Value value = table.rows().get(row).get(column);
                page.append("<td").append(value.text().length() > LONG_TEXT ? " class=\"long\"" : classes.get(column));
                if (value.number() != null) {
                    page.append(" data-value=\"")
                            .append(value.number().floatValue())
                            .append('"');
                }
                if (value.reason() != null) {
                    page.append(" title=\"").append(escape(value.reason())).append('"');
                }
                Palette.heat(tabular, row, column)
                        .ifPresent(rgb -> page.append(" style=\"background:")
                                .append(Palette.css(rgb))
                                .append('"'));
                page.append('>').append(escape(value.text())).append("</td>");
            }
            page.append("</tr>\n");
        }
        page.append("</tbody></table></div>");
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
