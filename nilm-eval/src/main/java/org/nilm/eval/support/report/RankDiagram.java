package org.nilm.eval.support.report;

import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.Run;

/** Draws a critical-difference diagram (Demšar 2006): mean ranks on an axis, with a bar across those that are too near to tell apart. */
final class RankDiagram {
    private static final int AXIS = 56;
    private static final int LABEL_WIDTH = 230;
    private static final int ROW = 20;
    private static final int BAR_ROW = 8;

    private final List<String> names;
    private final double[] ranks;
    private final double difference;
    private final List<Run> groups;

    RankDiagram(Chart chart) {
        double[] given = chart.series().get(0).y();
        List<Integer> order = IntStream.range(0, given.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> given[i]))
                .toList();
        names = order.stream().map(chart.categories()::get).toList();
        ranks = order.stream().mapToDouble(i -> given[i]).toArray();
        difference = chart.series().get(1).y()[0];
        groups = groups(ranks, difference);
    }

    /** The longest runs of two or more sorted ranks that span less than the difference. */
    static List<Run> groups(double[] ranks, double difference) {
        List<Run> groups = new ArrayList<>();
        int end = 0;
        for (int first = 0; first < ranks.length; first++) {
            int before = end;
            while (end < ranks.length && ranks[end] - ranks[first] < difference) {
                end++;
            }
            if (end > before && end - first > 1) {
                groups.add(new Run(first, end));
            }
        }
        return groups;
    }

    int height() {
        return labelsTop() + ROW * ((ranks.length + 1) / 2);
    }

    private int labelsTop() {
        return AXIS + ROW + BAR_ROW * groups.size();
    }

    void draw(Graphics2D canvas, int width) {
        double unit = (width - 2.0 * LABEL_WIDTH) / Math.max(ranks.length - 1, difference);
        DoubleToIntFunction x = rank -> (int) Math.round(LABEL_WIDTH + (rank - 1) * unit);
        canvas.setFont(Charts.FONT);
        canvas.setColor(Color.BLACK);
        FontMetrics metrics = canvas.getFontMetrics();
        String key = "critical difference, " + Numbers.fixed(difference, 2);
        canvas.drawString(key, LABEL_WIDTH - 10 - metrics.stringWidth(key), 20);
        canvas.drawPolyline(
                new int[] {LABEL_WIDTH, LABEL_WIDTH, x.applyAsInt(1 + difference), x.applyAsInt(1 + difference)},
                new int[] {20, 16, 16, 20},
                4);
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
            String name = names.get(i).length() > 30 ? names.get(i).substring(0, 29) + "…" : names.get(i);
            String label = name + " (" + Numbers.fixed(ranks[i], 2) + ")";
            canvas.drawPolyline(
                    new int[] {x.applyAsInt(ranks[i]), x.applyAsInt(ranks[i]), edge}, new int[] {AXIS, y, y}, 3);
            canvas.drawString(label, left ? edge - 4 - metrics.stringWidth(label) : edge + 4, y + 4);
        }
        canvas.setColor(Palette.color(Palette.series(0)));
        for (int i = 0; i < groups.size(); i++) {
            int from = x.applyAsInt(ranks[groups.get(i).from()]);
            canvas.fillRect(
                    from - 3,
                    AXIS + BAR_ROW * (i + 1),
                    x.applyAsInt(ranks[groups.get(i).to() - 1]) - from + 6,
                    4);
        }
    }
}
