package org.nilm.eval.support.report;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jfree.svg.SVGGraphics2D;
import org.jfree.svg.ViewBox;
import org.nilm.data.Table;
import org.nilm.data.support.Numbers;

/** Draws one figure as an SVG that stands alone, and that can also be pasted into a page beside others. */
final class SvgFigure {
    private static final int WIDTH = 860;
    private static final int PANEL_HEIGHT = 150;
    private static final int ROW_HEIGHT = 22;
    private static final int STAMP_HEIGHT = 14;

    private final String id;
    private final boolean simulated;
    private final Colours colours;

    /** The id keeps this figure's clip paths apart from those of the others in a page. */
    SvgFigure(String id, boolean simulated, Colours colours) {
        this.id = id;
        this.colours = colours;
        this.simulated = simulated;
    }

    String draw(Chart chart) {
        if (chart.kind() == Chart.Kind.RANKS) {
            RankDiagram diagram = new RankDiagram(chart);
            return svg(WIDTH, diagram.height(), canvas -> diagram.draw(canvas, WIDTH));
        }
        int legend = 18
                * (1
                        + chart.series().stream()
                                        .mapToInt(series -> series.name().length() + 6)
                                        .sum()
                                / 120);
        int bars = chart.categories().size()
                * (8 + 13 * (chart.kind() == Chart.Kind.BARS ? chart.series().size() : 1));
        int height = legend + (chart.categories().isEmpty() ? 310 : 70 + bars);
        return svg(WIDTH, height, canvas -> Charts.of(chart, colours).draw(canvas, new Rectangle(WIDTH, height)));
    }

    String draw(Traces traces) {
        int height = 50 + PANEL_HEIGHT * traces.panels().size();
        return svg(
                WIDTH,
                height,
                canvas -> Charts.of(traces, WIDTH / 2, colours).draw(canvas, new Rectangle(WIDTH, height)));
    }

    String draw(Block.Tabular heatMap) {
        Table table = heatMap.table();
        FontMetrics metrics = new SVGGraphics2D(1, 1).getFontMetrics(Charts.FONT);
        List<List<String>> lines = new ArrayList<>(List.of(table.columns()));
        table.rows()
                .forEach(row -> lines.add(row.stream().map(Table.Value::text).toList()));
        int[] widths = IntStream.range(0, table.columns().size())
                .map(column -> 16
                        + lines.stream()
                                .mapToInt(line -> metrics.stringWidth(line.get(column)))
                                .max()
                                .orElse(0))
                .toArray();
        return svg(Math.max(120, Arrays.stream(widths).sum()), ROW_HEIGHT * lines.size(), canvas -> {
            canvas.setFont(Charts.FONT);
            for (int line = 0; line < lines.size(); line++) {
                int left = 0;
                for (int column = 0; column < widths.length; column++) {
                    canvas.setColor(Palette.color(
                            line == 0
                                    ? 0xEEEEEE
                                    : Palette.heat(heatMap, line - 1, column).orElse(0xFFFFFF)));
                    canvas.fillRect(left, line * ROW_HEIGHT, widths[column], ROW_HEIGHT);
                    canvas.setColor(Color.BLACK);
                    String text = lines.get(line).get(column);
                    int indent = table.isNumeric(column) ? widths[column] - 8 - metrics.stringWidth(text) : 8;
                    canvas.drawString(text, left + indent, line * ROW_HEIGHT + 15);
                    left += widths[column];
                }
            }
        });
    }

    private String svg(int width, int height, Consumer<SVGGraphics2D> painter) {
        int fullHeight = height + (simulated ? STAMP_HEIGHT : 0);
        SVGGraphics2D canvas = new SVGGraphics2D(width, fullHeight);
        canvas.setDefsKeyPrefix("f-" + id + "-");
        canvas.setGeomDoubleConverter(value -> Numbers.plain(Math.round(value * 10) / 10.0));
        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, width, fullHeight);
        painter.accept(canvas);
        if (simulated) {
            canvas.setFont(Charts.FONT.deriveFont(Font.ITALIC, 11f));
            canvas.setColor(Color.DARK_GRAY);
            canvas.drawString("Simulated data", 4, fullHeight - 4);
        }
        return canvas.getSVGElement(null, true, new ViewBox(0, 0, width, fullHeight), null, null)
                .replaceAll("[\\x00-\\x08\\x0B-\\x1F]", " ");
    }
}
