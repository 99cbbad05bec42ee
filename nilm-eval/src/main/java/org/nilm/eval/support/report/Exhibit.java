package org.nilm.eval.support.report;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Progress;

/**
 * How a table or figure is referred to, alike in every format.
 *
 * @param label such as "Table 3"
 * @param file its file name, without folder or extension
 * @param svg its drawing, if it is a figure or a heat map and could be drawn
 */
record Exhibit(
        String label, String file, String title, @Nullable String svg) {
    @SuppressWarnings("IdentityHashMapUsage") // Two blocks with equal content are still two exhibits.
    static Map<Block, Exhibit> number(Document document, Progress progress) {
        Map<Block, Exhibit> exhibits = new IdentityHashMap<>();
        FileNames names = new FileNames();
        Map<String, Integer> counts = new HashMap<>();
        List<Block> blocks = document.blocks();
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            String title = block instanceof Block.Tabular tabular
                    ? tabular.table().title()
                    : block instanceof Chart chart
                            ? chart.title()
                            : block instanceof Traces traces ? traces.title() : null;
            if (title != null) {
                // Folded exhibits are numbered as a supplement, so that the visible numbers run on.
                String series =
                        (block instanceof Block.Tabular ? "Table " : "Figure ") + (document.isFolded(block) ? "S" : "");
                String label = series + counts.merge(series, 1, Integer::sum);
                String file = names.unique(title);
                exhibits.put(
                        block, new Exhibit(label, file, document.titled(title), draw(block, file, document, progress)));
            }
            progress.update("Drawing the report", i + 1, blocks.size());
        }
        return exhibits;
    }

    private static @Nullable String draw(Block block, String file, Document document, Progress progress) {
        try {
            SvgFigure figure = new SvgFigure(file, document.simulated());
            if (block instanceof Block.Tabular tabular) {
                return tabular.shading() == Block.Shading.NONE ? null : figure.draw(tabular);
            }
            return block instanceof Chart chart ? figure.draw(chart) : figure.draw((Traces) block);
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
