package org.nilm.eval.support.report;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.plot.ValueAxisPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/** A logarithmic axis that fits its data and has plain labels at 1, 2, 5, 10 and so on. */
final class RoundLogAxis extends LogarithmicAxis {
    private static final long serialVersionUID = 1L;

    RoundLogAxis(String label) {
        super(label);
    }

    @Override
    public void autoAdjustRange() {
        Range data = getPlot() instanceof ValueAxisPlot plot ? plot.getDataRange(this) : null;
        Range known = data != null && data.getLowerBound() > 0 ? data : new Range(1, 10);
        setRange(new Range(known.getLowerBound() / 1.3, known.getUpperBound() * 1.3), false, false);
        setupSmallLogFlag();
    }

    @Override
    protected double switchedLog10(double value) {
        return Math.log10(value);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
        TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
        double ratio = getUpperBound() / getLowerBound();
        int[] steps = ratio > 1e4
                ? new int[] {1}
                : ratio > 12 ? new int[] {1, 2, 5} : IntStream.range(1, 10).toArray();
        List<NumberTick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(Math.log10(getLowerBound())); power <= Math.log10(getUpperBound()); power++) {
            for (int step : steps) {
                BigDecimal value = BigDecimal.valueOf(step).scaleByPowerOfTen(power);
                if (getRange().contains(value.doubleValue())) {
                    ticks.add(new NumberTick(value.doubleValue(), value.toPlainString(), anchor, anchor, 0));
                }
            }
        }
        return ticks;
    }
}
