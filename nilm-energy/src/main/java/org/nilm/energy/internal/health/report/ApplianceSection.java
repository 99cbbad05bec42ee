package org.nilm.energy.internal.health.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nilm.data.Table;
import org.nilm.energy.internal.health.DayResult;
import org.nilm.energy.internal.health.HealthResult;
import org.nilm.energy.internal.health.NormalRange;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.TableBuilder;

/** One appliance as one source saw it: its normal range, its days, and why any were flagged. */
final class ApplianceSection {
    private static final int MOST_LISTED = 60;

    private ApplianceSection() {}

    static List<Block> of(HealthResult checkup) {
        if (checkup.norms().isEmpty()) {
            return List.of(new Block.Paragraph(finding(checkup)));
        }
        List<Block> blocks = new ArrayList<>(List.of(new Block.Tabular(norms(checkup))));
        List<DayResult> flagged =
                checkup.days().stream().filter(DayResult::flagged).toList();
        if (!flagged.isEmpty()) {
            blocks.add(new Block.Tabular(new TableBuilder<>(
                            flagged.subList(Math.max(0, flagged.size() - MOST_LISTED), flagged.size()))
                    .text("day", DayResult::date)
                    .text("reason", day -> String.join("; ", day.reasons()))
                    .build(
                            "Flagged days of " + checkup.label(),
                            "No fault was injected on these days."
                                    + (flagged.size() > MOST_LISTED
                                            ? " These are the last " + MOST_LISTED + "; days.csv has all."
                                            : ""))));
        }
        List<Block> charts = IntStream.range(0, checkup.norms().size())
                .<Block>mapToObj(index -> chart(checkup, index))
                .toList();
        blocks.add(new Block.Folded("Day by day: " + checkup.label(), charts));
        return blocks;
    }

    static String finding(HealthResult checkup) {
        if (checkup.norms().isEmpty()) {
            return checkup.label()
                    + ": not watched, because too few learning days have a whole cycle. Lengthen 'learn', or lower "
                    + "the appliance's watts under 'thresholds'.";
        }
        List<DayResult> flagged =
                checkup.days().stream().filter(DayResult::flagged).toList();
        return checkup.label() + ": " + flagged.size() + " of "
                + checkup.judged().size() + " days flagged"
                + (flagged.isEmpty()
                        ? "."
                        : "; latest: "
                                + String.join(
                                        "; ", flagged.get(flagged.size() - 1).reasons()) + ".");
    }

    private static Table norms(HealthResult checkup) {
        List<DayResult> learning =
                checkup.days().stream().filter(DayResult::learning).toList();
        TableBuilder<NormalRange> table = new TableBuilder<>(checkup.norms())
                .text(
                        "indicator",
                        norm -> norm.indicator().words() + " ("
                                + norm.indicator().unit() + ")")
                .number("normal", 0, NormalRange::usual)
                .column(
                        "flagged below",
                        norm -> Double.isInfinite(norm.below())
                                ? Table.Value.of("")
                                : Table.Value.of(norm.lowest(norm.usualTemperature()), 0))
                .number("flagged above", 0, norm -> norm.highest(norm.usualTemperature()));
        boolean sloped = checkup.norms().stream().anyMatch(norm -> norm.slope() != 0);
        if (sloped) {
            table.number("% per degree", 1, norm -> 100 * Math.expm1(norm.slope()));
        }
        boolean hasTemperature = learning.stream().anyMatch(day -> !Double.isNaN(day.temperature()));
        return table.build(
                "Normal days of " + checkup.label(),
                "Learnt from " + learning.get(0).date() + " to "
                        + learning.get(learning.size() - 1).date() + ". "
                        + (checkup.automatic()
                                ? "It runs by itself. "
                                : "It is started by hand, so only days with a cycle are judged. ")
                        + (sloped
                                ? "Values hold at the median outside temperature of those days."
                                : hasTemperature
                                        ? "The outside temperature explains too little to be allowed for."
                                        : "No outside temperature is known."));
    }

    private static Chart chart(HealthResult checkup, int index) {
        NormalRange norm = checkup.norms().get(index);
        List<DayResult> days = checkup.days();
        double[] x = IntStream.rangeClosed(1, days.size()).asDoubleStream().toArray();
        Function<ToDoubleFunction<DayResult>, double[]> y =
                value -> days.stream().mapToDouble(value).toArray();
        return Chart.xy(
                "The " + norm.indicator().words() + " of " + checkup.label(),
                "No fault is injected. The limits are drawn over the watched days; the days before them were learnt from.",
                Chart.Kind.LINES,
                Chart.Axis.of("day (1 is " + days.get(0).date() + ")"),
                Chart.Axis.of(norm.indicator().words() + " (" + norm.indicator().unit() + ")"),
                List.of(
                                Chart.Data.of("observed", x, y.apply(day -> day.values()[index])),
                                Chart.Data.of(
                                        "upper limit",
                                        x,
                                        y.apply(day -> day.learning() ? Double.NaN : norm.highest(day.temperature()))),
                                new Chart.Data(
                                        "lower limit",
                                        x,
                                        y.apply(day -> day.learning() ? Double.NaN : norm.lowest(day.temperature())),
                                        true))
                        .subList(0, Double.isInfinite(norm.below()) ? 2 : 3));
    }
}
