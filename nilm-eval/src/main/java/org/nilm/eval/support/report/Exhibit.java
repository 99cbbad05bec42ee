package org.nilm.eval.support.report;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.data.support.output.CsvText;

/**
 * How a table or figure is referred to, alike in every format.
 *
 * @param label such as "Table 3"
 * @param file its file name, without folder or extension
 * @param files its text by extension, in each format that it has. A figure that could not be drawn has none
 */
record Exhibit(String label, String file, String title, Map<String, String> files) {
    static final String SVG = "svg";
    static final String CSV = "csv";
    static final String LATEX = "tex";

    /** The place of one of its files in the report's folder. */
    String path(String extension) {
        return (extension.equals(SVG) ? "figures/" : "tables/") + file + "." + extension;
    }

    @SuppressWarnings("IdentityHashMapUsage") // Two blocks with equal content are still two exhibits.
    static Map<Block, Exhibit> number(Document document, Progress progress) {
        Map<Block, Exhibit> exhibits = new IdentityHashMap<>();
        FileNames names = new FileNames();
        Colours colours = new Colours(document);
        Map<String, Integer> counts = new HashMap<>();
        List<Block> blocks = document.blocks();
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            Table table = block instanceof Block.Tabular tabular
                    ? tabular.table()
                    : block instanceof Block.Attachment attached ? attached.table() : null;
            String title = table != null
                    ? table.title()
                    : block instanceof Chart chart
                            ? chart.title()
                            : block instanceof Traces traces ? traces.title() : null;
            if (title != null) {
                // Folded exhibits are numbered as a supplement, so that the visible numbers run on.
                String series = (table != null ? "Table " : "Figure ") + (document.isFolded(block) ? "S" : "");
                String file = names.unique(title);
                Map<String, String> files = new LinkedHashMap<>();
                if (block instanceof Block.Tabular tabular) {
                    files.put(LATEX, Latex.table(tabular, document.titled(title), file));
                }
                if (table != null) {
                    files.put(CSV, CsvText.of(document.marked(table)));
                }
                Optional.ofNullable(draw(block, new SvgFigure(file, document.simulated(), colours), progress))
                        .ifPresent(svg -> files.put(SVG, svg));
                exhibits.put(
                        block,
                        new Exhibit(
                                series + counts.merge(series, 1, Integer::sum), file, document.titled(title), files));
            }
            progress.update("Drawing the report", i + 1, blocks.size());
        }
        return exhibits;
    }

    private static @Nullable String draw(Block block, SvgFigure figure, Progress progress) {
        try {
            if (block instanceof Block.Tabular tabular) {
                return tabular.shading() == Block.Shading.NONE ? null : figure.draw(tabular);
            }
            return block instanceof Chart chart
                    ? figure.draw(chart)
                    : block instanceof Traces traces ? figure.draw(traces) : null;
        } catch (LinkageError | InternalError e) {
            return withoutFonts(progress);
        } catch (RuntimeException e) {
            if (!String.valueOf(e.getMessage()).contains("Fontconfig")) {
                throw e;
            }
            return withoutFonts(progress);
        }
    }

    private static @Nullable String withoutFonts(Progress progress) {
        progress.note(
                "Static figures are left out, since Java finds no fonts here. Install fontconfig and a font, then run nilm report.");
        return null;
    }
}
