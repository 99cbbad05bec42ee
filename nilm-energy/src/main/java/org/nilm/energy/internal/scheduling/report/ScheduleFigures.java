package org.nilm.energy.internal.scheduling.report;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.nilm.data.Table;
import org.nilm.data.support.Numbers;
import org.nilm.energy.internal.optimiser.Battery;
import org.nilm.energy.internal.scheduling.ScheduleCell;
import org.nilm.energy.internal.scheduling.ScheduleResult;
import org.nilm.energy.internal.scheduling.SchedulingConfig;
import org.nilm.energy.internal.scheduling.SpaceConfig;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.TableBuilder;

/** The plots of a schedule's first horizon, and the table of all its steps. */
final class ScheduleFigures {
    private final SchedulingConfig config;
    private final ScheduleResult.Detail detail;
    private final Chart.Axis time;
    private final double[] hours;

    ScheduleFigures(SchedulingConfig config, ScheduleResult.Horizon first) {
        this.config = config;
        this.detail = requireNonNull(first.detail());
        this.time = Chart.Axis.of("hours since " + Prose.time(first.from()) + " UTC");
        this.hours = IntStream.range(0, values(ScheduleCell.PRICE).length)
                .mapToDouble(t -> t * detail.periodMillis() / 3.6e6)
                .toArray();
    }

    private double[] values(String key) {
        return requireNonNull(detail.series().get(key));
    }

    private Chart.Data line(String name, String key) {
        return Chart.Data.of(name, hours, values(key));
    }

    private Chart steps(String title, String caption, String unit, List<Chart.Data> series) {
        return Chart.xy(title, caption, Chart.Kind.STEPS, time, Chart.Axis.of(unit), series);
    }

    List<Block> blocks(Collection<String> appliances) {
        List<Block> blocks = new ArrayList<>();
        blocks.add(steps(
                "Price",
                "The first horizon, as in the figures that follow.",
                "price (" + config.currency() + "/kWh)",
                List.of(line("bought", ScheduleCell.PRICE))));
        blocks.add(steps(
                "Power from the grid",
                "Exports are negative.",
                "power (W)",
                List.of(
                        line("unscheduled", ScheduleCell.USUAL_GRID),
                        line("scheduled", ScheduleCell.GRID),
                        line("PV", ScheduleCell.PV))));
        List<Chart.Data> loads = appliances.stream()
                .filter(name -> !name.equals(Battery.NAME))
                .map(name -> line(name, name + " (W)"))
                .toList();
        if (!loads.isEmpty()) {
            blocks.add(steps("Scheduled loads", "Electric power of each appliance.", "power (W)", loads));
        }
        config.thermal().forEach((name, space) -> blocks.add(temperatures(name, space)));
        if (detail.series().containsKey(ScheduleCell.STORED)) {
            blocks.add(Chart.xy(
                    "Energy in the battery",
                    "It ends as it began.",
                    Chart.Kind.LINES,
                    time,
                    Chart.Axis.of("stored (Wh)"),
                    List.of(line("battery", ScheduleCell.STORED))));
        }
        return blocks;
    }

    private Chart temperatures(String name, SpaceConfig space) {
        double[] inside = values(name + " inside (°C)");
        List<Chart.Data> series = new ArrayList<>(List.of(
                Chart.Data.of("scheduled", hours, inside),
                new Chart.Data("unscheduled", hours, values(name + " unscheduled (°C)"), true),
                line("outside", name + " outside (°C)")));
        if (space.hasWindows()) {
            double[] open = values(name + " windows open");
            series.add(Chart.Data.of(
                    "scheduled, windows open",
                    hours,
                    IntStream.range(0, open.length)
                            .mapToDouble(t ->
                                    open[t] + open[Math.min(t + 1, open.length - 1)] > 0 ? inside[t] : Double.NaN)
                            .toArray()));
        }
        return Chart.xy(
                "Temperature of " + name,
                "The comfort band is " + Numbers.plain(space.lowest()) + " to " + Numbers.plain(space.highest()) + " °C"
                        + (space.setbacks().isEmpty() ? "." : ", outside its setbacks."),
                Chart.Kind.LINES,
                time,
                Chart.Axis.fitted("temperature (°C)"),
                series);
    }

    /** An appliance with no run in a horizon draws nothing there. */
    static Table steps(ScheduleResult result) {
        record Step(Instant time, Map<String, double[]> series, int index) {}
        List<Step> steps = new ArrayList<>();
        Set<String> keys = new LinkedHashSet<>();
        for (ScheduleResult.Horizon horizon : result.horizons()) {
            ScheduleResult.Detail detail = requireNonNull(horizon.detail());
            keys.addAll(detail.series().keySet());
            for (int t = 0; t < requireNonNull(detail.series().get(ScheduleCell.PRICE)).length; t++) {
                steps.add(new Step(
                        Instant.parse(horizon.from()).plusMillis(t * detail.periodMillis()), detail.series(), t));
            }
        }
        return new TableBuilder<>(steps)
                .text("time", step -> step.time.toString())
                .forEach(
                        List.copyOf(keys),
                        (table, key) -> table.number(key, 3, step -> {
                            double[] values = step.series.get(key);
                            return values == null ? 0 : Math.rint(values[step.index] * 1e6) / 1e6;
                        }))
                .build("Schedule", "");
    }
}
