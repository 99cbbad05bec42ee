package org.nilm.energy.internal.scheduling.report;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.nilm.data.Table;
import org.nilm.energy.internal.optimiser.Battery;
import org.nilm.energy.internal.scheduling.ScheduleResult;
import org.nilm.energy.internal.scheduling.SchedulingConfig;
import org.nilm.energy.internal.scheduling.Variant;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.TableBuilder;

/**
 * Savings by appliance, payback and sensitivity, after section 7.6 of Hu 2016.
 *
 * <p>These follow the thesis's section 7.6. Except for their own row, windows stay shut in them.
 *
 * <ul>
 *   <li>Saving by appliance. Method: The bill when only that appliance is scheduled; jobs tied by {@code after} count
 *       as one. Also each appliance's energy at the tariff, as in the thesis's Table 7.15.
 *   <li>Payback. Key: {@code extra-costs: {car: 200, windows: 1500}}. Method: That cost over a year of such days, not
 *       discounted.
 *   <li>Capacity. Key: {@code sensitivity: {thermal-watts: [...], battery-watt-hours: [...], cap-watts: [...]}}.
 *       Method: The saving and marginal saving at each value.
 *   <li>Allowed hours. Key: {@code sensitivity: {extra-hours: [-2, 0, 2]}}. Method: Each end of every job's windows
 *       moves outwards so far. Narrowing never forbids a usual run that was allowed.
 *   <li>Decision error. Key: {@code disaggregation}. Method: Detected jobs come from a pipeline's estimates. Each true
 *       run moves as the estimate that overlaps it most was to, or to its nearest allowed start; all else keeps to the
 *       plan. The report gives money and self-consumption lost, and any requirement then broken.
 * </ul>
 */
final class Analyses {
    private static final double DAYS_A_YEAR = 365.25;
    private static final int LEAST_POINTS_TO_PLOT = 4;

    private final SchedulingConfig config;
    private final List<ScheduleResult> results;
    private final String perDay;

    Analyses(SchedulingConfig config, List<ScheduleResult> results) {
        this.config = config;
        this.results = results;
        this.perDay = " (" + config.currency() + "/day)";
    }

    List<ScheduleResult> of(Variant.Kind kind) {
        return results.stream()
                .filter(result -> result.variant().kind() == kind)
                .toList();
    }

    /** What making some appliances schedulable saves a day, and how much more it might. */
    record Benefit(List<String> appliances, double saving, double slack, String refusal) {
        String name() {
            return String.join(" + ", appliances);
        }
    }

    List<Benefit> benefits() {
        List<Benefit> benefits = new ArrayList<>();
        for (ScheduleResult alone : of(Variant.Kind.ALONE)) {
            benefits.add(new Benefit(
                    alone.variant().appliances(), alone.savingPerDay(), alone.slackPerDay(), alone.refusal()));
        }
        for (ScheduleResult all : of(Variant.Kind.ALL)) {
            for (ScheduleResult shut : of(Variant.Kind.WINDOWS_SHUT)) {
                benefits.add(new Benefit(
                        List.of(SchedulingConfig.WINDOWS),
                        shut.costPerDay() - all.costPerDay(),
                        all.slackPerDay(),
                        shut.refusal()));
            }
        }
        return benefits;
    }

    Table payback() {
        return new TableBuilder<>(benefits())
                .text("appliance", Benefit::name)
                .column("saving" + perDay, row -> unless(row.refusal, row.saving, 3))
                .column("gap" + perDay, row -> unless(row.refusal, row.slack, 3))
                .column(
                        "saving (" + config.currency() + "/year)",
                        row -> unless(row.refusal, row.saving * DAYS_A_YEAR, 0))
                .column(
                        "extra cost (" + config.currency() + ")",
                        row -> isPriced(row) ? Table.Value.of(extraCost(row), 0) : Table.Value.of(""))
                .column(
                        "payback (years)",
                        row -> !isPriced(row) || !row.refusal.isEmpty()
                                ? Table.Value.of("")
                                : row.saving > 1e-6
                                        ? Table.Value.of(extraCost(row) / row.saving / DAYS_A_YEAR, 1)
                                        : Table.Value.undefined("it saves nothing"))
                .build(
                        "Savings and payback",
                        "Each row schedules only its appliances and leaves the rest as usual, so the rows do not add up"
                                + (config.hasWindows() ? "; windows are what they add to all the others" : "")
                                + ". The gap is how much more the best schedule might save. A year repeats these days, whatever their season, and payback is not discounted.");
    }

    private boolean isPriced(Benefit benefit) {
        return benefit.appliances.stream().anyMatch(config.extraCosts()::containsKey);
    }

    private double extraCost(Benefit benefit) {
        return benefit.appliances.stream()
                .mapToDouble(name -> config.extraCosts().getOrDefault(name, 0.0))
                .sum();
    }

    private static Table.Value unless(String refusal, double value, int decimals) {
        return refusal.isEmpty()
                ? Table.Value.of(value, decimals)
                : Table.Value.undefined(refusal.replaceFirst("\\.$", ""));
    }

    /** The thesis's own measure, in its Table 7.15. */
    Table tariffCosts(ScheduleResult all) {
        List<String> names = all.horizons().stream()
                .flatMap(horizon -> horizon.planned().tariffCosts().keySet().stream())
                .distinct()
                .filter(name -> !name.equals(Battery.NAME))
                .toList();
        ToDoubleFunction<String> before =
                name -> all.perDay(horizon -> horizon.usual().tariffCosts().getOrDefault(name, 0.0));
        ToDoubleFunction<String> after =
                name -> all.perDay(horizon -> horizon.planned().tariffCosts().getOrDefault(name, 0.0));
        return new TableBuilder<>(names)
                .text("appliance", name -> name)
                .number("unscheduled" + perDay, 3, before)
                .number("scheduled" + perDay, 3, after)
                .column(
                        "saving (%)",
                        name -> before.applyAsDouble(name) > 0
                                ? Table.Value.of(100 * (1 - after.applyAsDouble(name) / before.applyAsDouble(name)), 1)
                                : Table.Value.undefined("it costs nothing unscheduled"))
                .build(
                        "Each appliance at the tariff",
                        "In the schedule of everything, as if all of its energy were bought: the measure of the thesis's Table 7.15."
                                + " A run that moves under the sun can look dearer here, and still lower the bill.");
    }

    List<Block> sensitivity() {
        List<Block> blocks = new ArrayList<>();
        for (Variant.Kind kind : EnumSet.range(Variant.Kind.THERMAL_WATTS, Variant.Kind.EXTRA_HOURS)) {
            List<ScheduleResult> rows = of(kind);
            if (rows.isEmpty()) {
                continue;
            }
            boolean hours = kind == Variant.Kind.EXTRA_HOURS;
            String subject = hours ? "the allowed hours" : kind.words().replaceFirst(" \\(.*", "");
            String unit = hours ? "h" : kind == Variant.Kind.BATTERY_WATT_HOURS ? "kWh" : "kW";
            blocks.add(new Block.Tabular(new TableBuilder<>(rows)
                    .number(kind.words(), hours ? 1 : 0, row -> row.variant().value())
                    .column("saving" + perDay, row -> unless(row.refusal(), row.savingPerDay(), 3))
                    .column("gap" + perDay, row -> unless(row.refusal(), row.slackPerDay(), 3))
                    .column("marginal saving (" + config.currency() + "/day per " + unit + ")", row -> {
                        ScheduleResult before = rows.get(Math.max(0, rows.indexOf(row) - 1));
                        double marginal = (row.savingPerDay() - before.savingPerDay())
                                / (row.variant().value() - before.variant().value());
                        return Double.isFinite(marginal)
                                ? Table.Value.of(marginal * (hours ? 1 : 1000), 4)
                                : Table.Value.of("");
                    })
                    .build(
                            "Sensitivity to " + subject,
                            "Everything is scheduled" + (config.hasWindows() ? ", with the windows shut" : "")
                                    + ". The marginal saving is against the row above.")));
            if (rows.size() >= LEAST_POINTS_TO_PLOT) {
                blocks.add(Chart.xy(
                        "Saving against " + subject,
                        "As in the table above.",
                        Chart.Kind.LINES,
                        Chart.Axis.of(kind.words()),
                        Chart.Axis.of("saving" + perDay),
                        List.of(Chart.Data.of(
                                "saving",
                                rows.stream()
                                        .mapToDouble(row -> row.variant().value())
                                        .toArray(),
                                rows.stream()
                                        .mapToDouble(ScheduleResult::savingPerDay)
                                        .toArray()))));
            }
        }
        return blocks;
    }

    Table tidy() {
        return new TableBuilder<>(results)
                .text("variant", row -> row.variant().label())
                .column("cost" + perDay, row -> unless(row.refusal(), row.costPerDay(), 4))
                .column("saving" + perDay, row -> unless(row.refusal(), row.savingPerDay(), 4))
                .column("gap" + perDay, row -> unless(row.refusal(), row.slackPerDay(), 4))
                .column(
                        "self-consumed (Wh/day)",
                        row -> unless(
                                row.refusal(),
                                row.perDay(horizon -> horizon.planned().selfConsumedWattHours()),
                                0))
                .number(
                        "slowest horizon (CPU-s)",
                        2,
                        row -> row.horizons().stream()
                                .mapToDouble(ScheduleResult.Horizon::cpuSeconds)
                                .max()
                                .orElse(0))
                .build("Variants", "");
    }
}
