package org.nilm.eval.support.report;

import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import org.nilm.data.support.Numbers;

/** Draws mean ranks on an axis, with bars across those that cannot be told apart, after Demšar (2006). */
final class RankDiagram {
    private static final int AXIS = 30;
    private static final int LABEL_WIDTH = 230;
    private static final int ROW = 20;
    private static final int BAR_ROW = 8;

    private final List<String> names;
    private final double[] ranks;
    private final List<Chart.Data> bars;

    RankDiagram(Chart chart) {
        names = chart.categories();
        ranks = chart.series().get(0).y();
        bars = chart.series().subList(1, chart.series().size());
    }

    int height() {
        return labelsTop() + ROW * ((ranks.length + 1) / 2);
    }

    private int labelsTop() {
        return AXIS + ROW + BAR_ROW * bars.size();
    }

    void draw(Graphics2D canvas, int width) {
        double unit = (width - 2.0 * LABEL_WIDTH) / (ranks.length - 1);
        DoubleToIntFunction x = rank -> (int) Math.round(LABEL_WIDTH + (rank - 1) * unit);
        canvas.setFont(Charts.FONT);
        canvas.setColor(Color.BLACK);
        FontMetrics metrics = canvas.getFontMetrics();
        canvas.drawString("mean rank", LABEL_WIDTH - 14 - metrics.stringWidth("mean rank"), AXIS - 9);
        canvas.drawLine(LABEL_WIDTH, AXIS, x.applyAsInt(ranks.length), AXIS);
        for (int rank = 1; rank <= ranks.length; rank += 1 + ranks.length / 20) {
            canvas.drawLine(x.applyAsInt(rank), AXIS - 5, x.applyAsInt(rank), AXIS);
            canvas.drawString(
                    Integer.toString(rank),
                    x.applyAsInt(rank) - metrics.stringWidth(Integer.toString(rank)) / 2,
                    AXIS - 9);
        }
        for (int i = 0; i < ranks.length; i++) {
            boolean left = i < (ranks.length + 1) / 2;
            int y = labelsTop() + ROW * (left ? i : ranks.length - 1 - i);
            int edge = left ? LABEL_WIDTH - 10 : x.applyAsInt(ranks.length) + 10;
            // The variants of a grid differ at their ends.
            String name = names.get(i).replaceFirst("^(.{6}).{2,}(.{23})$", "$1…$2");
            String label = name + " (" + Numbers.fixed(ranks[i], 2) + ")";
            canvas.drawPolyline(
                    new int[] {x.applyAsInt(ranks[i]), x.applyAsInt(ranks[i]), edge}, new int[] {AXIS, y, y}, 3);
            canvas.drawString(label, left ? edge - 4 - metrics.stringWidth(label) : edge + 4, y + 4);
        }
        canvas.setColor(Palette.color(Palette.series(0)));
        for (int i = 0; i < bars.size(); i++) {
            int from = x.applyAsInt(bars.get(i).y()[0]);
            canvas.fillRect(
                    from - 3, AXIS + BAR_ROW * (i + 1), x.applyAsInt(bars.get(i).y()[1]) - from + 6, 4);
        }
    }
}
