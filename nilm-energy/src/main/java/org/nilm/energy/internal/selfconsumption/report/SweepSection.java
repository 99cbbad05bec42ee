package org.nilm.energy.internal.selfconsumption.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.nilm.data.Table;
import org.nilm.data.support.Numbers;
import org.nilm.energy.internal.selfconsumption.ShiftingResult;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.features.support.table.Medians;

/** The gains against the sampling period, beside Table 1 of Voinov et al. 2020. */
final class SweepSection {
    /** By minute from 1: the mean and median of the upper bound, of naive and of optimal shifting, in Wh/day, then the mean shares of the bound. */
    private static final double[][] PAPER = {
        {325, 253, 36.6, 19.2, 103, 64.4, 0.115, 0.304},
        {322, 252, 37.6, 19.6, 125, 101, 0.119, 0.389},
        {320, 251, 38.6, 19.9, 131, 109, 0.123, 0.411},
        {318, 249, 39.0, 20.9, 135, 113, 0.125, 0.426},
        {316, 247, 40.0, 22.8, 139, 115, 0.129, 0.441},
        {314, 245, 40.5, 23.0, 140, 115, 0.132, 0.445},
        {312, 242, 41.0, 23.5, 143, 117, 0.135, 0.456},
        {310, 240, 41.7, 24.9, 145, 117, 0.136, 0.467},
        {309, 238, 42.5, 23.8, 148, 120, 0.139, 0.476},
        {307, 235, 42.6, 24.2, 149, 114, 0.140, 0.489}
    };

    private static final List<String> MEASURES = List.of("bound", "naive", "optimal");
    private static final int BOUND_MEAN = 0;
    private static final int NAIVE_MEAN = 2;
    private static final int OPTIMAL_MEAN = 4;
    private static final int NAIVE_SHARE = 6;
    private static final int OPTIMAL_SHARE = 7;

    /** One period, with the columns of the paper's table. */
    private record Line(double minutes, double[] here) {
        static Line of(double minutes, List<ShiftingResult.Gains> gains) {
            List<ToDoubleFunction<ShiftingResult.Gains>> measures =
                    List.of(ShiftingResult.Gains::bound, ShiftingResult.Gains::naive, ShiftingResult.Gains::optimal);
            DoubleStream absolute = measures.stream().flatMapToDouble(measure -> {
                double[] values = gains.stream().mapToDouble(measure).toArray();
                return DoubleStream.of(Arrays.stream(values).sum() / values.length, Medians.of(values));
            });
            DoubleStream relative = measures.stream()
                    .skip(1)
                    .mapToDouble(measure -> gains.stream()
                            .filter(each -> each.bound() > 0)
                            .mapToDouble(each -> measure.applyAsDouble(each) / each.bound())
                            .average()
                            .orElse(Double.NaN));
            return new Line(minutes, DoubleStream.concat(absolute, relative).toArray());
        }

        double paper(int column) {
            return minutes == Math.rint(minutes) && minutes <= PAPER.length
                    ? PAPER[(int) minutes - 1][column]
                    : Double.NaN;
        }

        Table.Value paper(int column, int decimals) {
            return Double.isNaN(paper(column)) ? Table.Value.of("") : Table.Value.of(paper(column), decimals);
        }
    }

    private final List<Case> cases;
    private final List<Line> lines = new ArrayList<>();

    SweepSection(List<Case> cases) {
        this.cases = cases;
        cases.stream()
                .map(Case::gains)
                .collect(Collectors.groupingBy(ShiftingResult.Gains::periodMinutes, TreeMap::new, Collectors.toList()))
                .forEach((minutes, gains) -> lines.add(Line.of(minutes, gains)));
    }

    List<String> findings() {
        if (lines.isEmpty()) {
            return List.of();
        }
        Line first = lines.get(0);
        Line last = lines.get(lines.size() - 1);
        List<String> findings = new ArrayList<>();
        findings.add("At " + Numbers.plain(first.minutes) + " min, optimal shifting adds "
                + Numbers.fixed(first.here[OPTIMAL_MEAN], 0)
                + " Wh of self-consumption a day for the mean appliance, and naive shifting "
                + Numbers.fixed(first.here[NAIVE_MEAN], 0)
                + " Wh, of an upper bound of " + Numbers.fixed(first.here[BOUND_MEAN], 0) + " Wh.");
        if (lines.size() > 1 && first.here[OPTIMAL_MEAN] > 0) {
            double change = 100 * (last.here[OPTIMAL_MEAN] / first.here[OPTIMAL_MEAN] - 1);
            findings.add("At " + Numbers.plain(last.minutes) + " min the optimal gain appears "
                    + Numbers.fixed(Math.abs(change), 0) + (change < 0 ? " % smaller" : " % larger")
                    + ". On other data, Voinov et al. found it 45 % larger at 10 min than at 1 min.");
        }
        return findings;
    }

    Table means() {
        return absolute(0)
                .number("naive / bound", 3, line -> line.here[NAIVE_SHARE])
                .column("paper's naive / bound", line -> line.paper(NAIVE_SHARE, 3))
                .number("optimal / bound", 3, line -> line.here[OPTIMAL_SHARE])
                .column("paper's optimal / bound", line -> line.paper(OPTIMAL_SHARE, 3))
                .build(
                        "Mean gain by sampling period",
                        "Wh/day, over houses and appliances, beside Table 1 of Voinov et al. 2020, whose data differs.");
    }

    private TableBuilder<Line> absolute(int offset) {
        return new TableBuilder<>(lines)
                .column(
                        "period (min)",
                        line -> Table.Value.of(line.minutes, line.minutes == Math.rint(line.minutes) ? 0 : 2))
                .forEach(MEASURES, (table, measure) -> {
                    int column = 2 * MEASURES.indexOf(measure) + offset;
                    int decimals = measure.equals("naive") ? 1 : 0;
                    table.number(measure, decimals, line -> line.here[column])
                            .column("paper's " + measure, line -> line.paper(column, decimals));
                });
    }

    Section section(boolean simulated) {
        if (lines.isEmpty()) {
            return new Section("Sampling period", List.of());
        }
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Block.Tabular(means()));
        if (lines.size() > 1) {
            double[] minutes = lines.stream().mapToDouble(Line::minutes).toArray();
            List<Chart.Data> series = new ArrayList<>();
            for (int column : List.of(OPTIMAL_SHARE, NAIVE_SHARE)) {
                String name = column == NAIVE_SHARE ? "naive" : "optimal";
                series.add(Chart.Data.of(
                        name,
                        minutes,
                        lines.stream().mapToDouble(line -> line.here[column]).toArray()));
                series.add(new Chart.Data(
                        name + ", Voinov et al.",
                        minutes,
                        lines.stream().mapToDouble(line -> line.paper(column)).toArray(),
                        true));
            }
            blocks.add(Chart.xy(
                    "Share of the upper bound by sampling period",
                    "Means over houses and appliances. Longer periods flatten peaks that PV could not have covered.",
                    Chart.Kind.LINES,
                    Chart.Axis.of("sampling period (min)"),
                    Chart.Axis.of("gain / upper bound"),
                    series));
        }
        blocks.add(new Block.Folded(
                "Medians", List.of(new Block.Tabular(absolute(1).build("Median gain by sampling period", "Wh/day.")))));
        blocks.add(new Block.Heading("How the data differs from the paper's"));
        blocks.add(new Block.Bullets(differences(simulated)));
        return new Section("Sampling period", blocks);
    }

    private List<String> differences(boolean simulated) {
        List<ShiftingResult> houses = List.copyOf(cases.stream()
                .map(Case::result)
                .collect(Collectors.toMap(
                        ShiftingResult::house, result -> result, (first, second) -> first, LinkedHashMap::new))
                .values());
        long appliances = cases.stream()
                .filter(each -> each.gains().periodMinutes() == lines.get(0).minutes)
                .count();
        double production = houses.stream()
                .mapToDouble(
                        house -> house.balance().produced() / house.balance().days())
                .average()
                .orElseThrow();
        return List.of(
                "Houses. The paper has 37 dishwashers, washers and dryers in 16 REFIT houses. Here: " + appliances
                        + (simulated ? " simulated" : "") + (appliances == 1 ? " appliance in " : " appliances in ")
                        + Prose.list(houses.stream().map(ShiftingResult::house).toList(), "and") + ".",
                "Season. The paper covers a whole year from 3 May 2014. Here: "
                        + Prose.list(
                                houses.stream()
                                        .map(ShiftingResult::range)
                                        .distinct()
                                        .toList(),
                                "and") + ".",
                "PV. The paper models 3.48 kWp from irradiance measured every minute in Cornwall, which yields about 9.5 kWh a day. Here: "
                        + Prose.list(
                                houses.stream()
                                        .map(ShiftingResult::pv)
                                        .distinct()
                                        .toList(),
                                "and") + ", which yields "
                        + Numbers.fixed(production / 1000, 1) + " kWh a day.",
                "PV that is sampled more slowly than the load, or modelled under a clear sky, has no passing clouds to average away. The sweep then shows the effect of averaging the load alone.");
    }
}
