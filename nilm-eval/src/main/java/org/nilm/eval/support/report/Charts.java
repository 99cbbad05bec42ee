package org.nilm.eval.support.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYTitleAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StackedBarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.category.DefaultCategoryDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Builds JFreeChart's charts, all in one plain style. */
final class Charts {
    static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

    private static final Color GRID = new Color(0xE4E4E4);
    private static final int MAX_MARKED_POINTS = 25;

    private Charts() {}

    static JFreeChart of(Chart chart, Colours colours) {
        boolean bars = chart.kind() == Chart.Kind.BARS || chart.kind() == Chart.Kind.STACKED_BARS;
        return framed(
                bars ? bars(chart, colours) : lines(chart, colours),
                chart.kind() != Chart.Kind.BARS || chart.series().size() > 1);
    }

    /** Traces reduced to their peaks at a number of points. */
    static JFreeChart of(Traces traces, int points, Colours colours) {
        int factor = Math.max(1, (traces.grid().size() + points - 1) / points);
        CombinedDomainXYPlot stack = new CombinedDomainXYPlot(
                styled(new DateAxis("time (UTC)", TimeZone.getTimeZone("UTC"), Locale.ENGLISH)));
        Map<String, LegendItem> legend = new LinkedHashMap<>();
        for (Traces.Panel panel : traces.panels()) {
            List<Chart.Data> series = new ArrayList<>();
            for (Traces.Line line : panel.shown()) {
                float[] peaks = Peaks.of(line.watts(), factor);
                series.add(Chart.Data.of(
                        line.name(),
                        IntStream.range(0, peaks.length)
                                .mapToDouble(i -> traces.grid().millisAt(i * factor))
                                .toArray(),
                        IntStream.range(0, peaks.length)
                                .mapToDouble(i -> peaks[i])
                                .toArray()));
            }
            XYPlot plot =
                    lines(Chart.xy("", "", Chart.Kind.LINES, Chart.Axis.of(""), Chart.Axis.of("W"), series), colours);
            for (int i = 0; i < series.size(); i++) {
                Traces.Line line = panel.shown().get(i);
                Color colour = Palette.color(colours.of(line));
                plot.getRenderer().setSeriesPaint(i, colour);
                plot.getRenderer().setSeriesStroke(i, stroke(line.measured() ? 3 : 0.8f, false));
                legend.putIfAbsent(line.name(), new LegendItem(line.name(), colour));
            }
            plot.getRangeAxis().setUpperMargin(0.2);
            plot.addAnnotation(new XYTitleAnnotation(
                    0.005, 1, new TextTitle(panel.title(), FONT.deriveFont(Font.BOLD)), RectangleAnchor.TOP_LEFT));
            stack.add(plot);
        }
        LegendItemCollection items = new LegendItemCollection();
        legend.values().forEach(items::add);
        stack.setFixedLegendItems(items);
        return framed(stack, true);
    }

    private static XYPlot lines(Chart chart, Colours colours) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(chart.kind() != Chart.Kind.POINTS, false);
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setLegendItemLabelGenerator(
                (dataset, index) -> chart.series().get(index).name());
        int colour = 0;
        for (Chart.Data series : chart.series()) {
            int index = data.getSeriesCount();
            data.addSeries(points(chart, series, index));
            colour = series.dashed() ? colour : colours.index(series.name());
            renderer.setSeriesPaint(index, Palette.color(Palette.series(colour)));
            renderer.setSeriesStroke(index, stroke(1.6f, series.dashed()));
            renderer.setSeriesShapesFilled(index, !series.dashed());
            renderer.setSeriesShape(index, Markers.shape(colour));
            renderer.setSeriesShapesVisible(
                    index,
                    chart.kind() == Chart.Kind.POINTS
                            || (chart.kind() == Chart.Kind.LINES && series.x().length <= MAX_MARKED_POINTS));
        }
        XYPlot plot = new XYPlot(data, axis(chart.x(), false), axis(chart.y(), true), renderer);
        if (!chart.x().logarithmic()
                && chart.series().stream()
                        .flatMapToDouble(series -> Arrays.stream(series.x()))
                        .allMatch(x -> x == Math.rint(x))) {
            plot.getDomainAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
        }
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        plot.setDomainGridlinePaint(GRID);
        plot.setRangeGridlinePaint(GRID);
        plot.setDomainGridlineStroke(stroke(0.7f, false));
        plot.setRangeGridlineStroke(stroke(0.7f, false));
        plot.setOutlineVisible(false);
        return plot;
    }

    private static XYSeries points(Chart chart, Chart.Data series, int key) {
        XYSeries points = new XYSeries(key, false, true);
        for (int i = 0; i < series.x().length; i++) {
            double y = chart.y().logarithmic() && series.y()[i] <= 0 ? Double.NaN : series.y()[i];
            if (!chart.x().logarithmic() || series.x()[i] > 0) {
                points.add(series.x()[i], y, false);
            }
            if (chart.kind() == Chart.Kind.STEPS && i + 1 < series.x().length) {
                points.add(series.x()[i + 1], y, false);
            }
        }
        return points;
    }

    private static CategoryPlot bars(Chart chart, Colours colours) {
        DefaultCategoryDataset data = new DefaultCategoryDataset();
        BarRenderer renderer = chart.kind() == Chart.Kind.BARS ? new BarRenderer() : new StackedBarRenderer();
        for (int index = 0; index < chart.series().size(); index++) {
            Chart.Data series = chart.series().get(index);
            for (int i = 0; i < series.y().length; i++) {
                data.addValue(
                        Double.isNaN(series.y()[i]) ? null : series.y()[i],
                        series.name(),
                        chart.categories().get(i));
            }
            renderer.setSeriesPaint(index, Palette.color(Palette.series(colours.index(series.name()))));
        }
        renderer.setBarPainter(new StandardBarPainter());
        renderer.setShadowVisible(false);
        renderer.setItemMargin(0);
        CategoryAxis categories = styled(new CategoryAxis());
        categories.setMaximumCategoryLabelWidthRatio(0.65f);
        categories.setLowerMargin(0.01);
        categories.setUpperMargin(0.01);
        CategoryPlot plot = new CategoryPlot(data, categories, axis(chart.y(), true), renderer);
        plot.setOrientation(PlotOrientation.HORIZONTAL);
        plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
        plot.setRangeGridlinePaint(GRID);
        plot.setRangeGridlineStroke(stroke(0.7f, false));
        plot.setOutlineVisible(false);
        return plot;
    }

    private static ValueAxis axis(Chart.Axis axis, boolean values) {
        NumberAxis numbers = axis.logarithmic() ? new RoundLogAxis(axis.label()) : new NumberAxis(axis.label());
        numbers.setAutoRangeIncludesZero(values && axis.fromZero());
        numbers.setAutoRangeStickyZero(values);
        numbers.setNumberFormatOverride(new DecimalFormat("0.######", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        return styled(numbers);
    }

    private static <A extends org.jfree.chart.axis.Axis> A styled(A axis) {
        axis.setLabelFont(FONT);
        axis.setTickLabelFont(FONT);
        return axis;
    }

    private static BasicStroke stroke(float width, boolean dashed) {
        return new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashed ? new float[] {5, 4} : null, 0);
    }

    private static JFreeChart framed(Plot plot, boolean legend) {
        JFreeChart chart = new JFreeChart(null, FONT, plot, legend);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(6, 0, 0, 6));
        if (legend) {
            chart.getLegend().setItemFont(FONT);
            chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 2, 2, 14));
        }
        return chart;
    }
}
