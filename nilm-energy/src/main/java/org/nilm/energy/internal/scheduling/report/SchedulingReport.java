package org.nilm.energy.internal.scheduling.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nilm.data.Table;
import org.nilm.data.internal.Durations;
import org.nilm.data.internal.Numbers;
import org.nilm.energy.internal.Papers;
import org.nilm.energy.internal.schedule.Solution;
import org.nilm.energy.internal.scheduling.ScheduleResult;
import org.nilm.energy.internal.scheduling.SchedulingConfig;
import org.nilm.energy.internal.scheduling.Settlement;
import org.nilm.energy.internal.scheduling.Variant;
import org.nilm.eval.internal.report.Block;
import org.nilm.eval.internal.report.Chart;
import org.nilm.eval.internal.report.Prose;
import org.nilm.eval.internal.report.Report;
import org.nilm.eval.internal.report.Section;
import org.nilm.eval.internal.report.TableBuilder;
import org.nilm.eval.internal.run.StoredRun;

/** The report of a scheduling study. */
public final class SchedulingReport {
    private final StoredRun run;
    private final SchedulingConfig config;
    private final List<ScheduleResult> results;
    private final Analyses analyses;
    private final String money;
    private final List<String> findings = new ArrayList<>();
    private final List<Table> summary = new ArrayList<>();
    private final Map<String, Table> exports = new LinkedHashMap<>();

    private SchedulingReport(StoredRun run) {
        this.run = run;
        this.config = run.config().bind(SchedulingConfig.class);
        this.results = ScheduleResult.KIND.results(run);
        this.analyses = new Analyses(config, results);
        this.money = config.currency();
    }

    public static Report of(StoredRun run) {
        return new SchedulingReport(run).build();
    }

    private Report build() {
        exports.put("results", analyses.tidy());
        List<Section> sections = new ArrayList<>();
        analyses.of(Variant.Kind.ALL).forEach(all -> sections.add(schedule(all)));
        sections.addAll(List.of(savings(), new Section("Sensitivity", analyses.sensitivity()), decisions(), methods()));
        long timedOut = results.stream()
                .flatMap(result -> result.horizons().stream())
                .filter(ScheduleResult.Horizon::timedOut)
                .count();
        if (timedOut > 0) {
            findings.add(
                    "The time limit stopped " + timedOut
                            + " of the searches. Their best schedules are shown with their gaps, and may differ on another machine.");
        }
        return new Report(findings, summary, sections, exports);
    }

    private Section schedule(ScheduleResult all) {
        double usual = all.perDay(horizon -> horizon.usual().cost());
        findings.add("Over " + Numbers.fixed(all.days(), 1) + " days, scheduling takes the bill from "
                + Numbers.fixed(usual, 2) + " to " + Numbers.fixed(all.costPerDay(), 2)
                + " " + money + " a day"
                + (usual > 0 ? ", a saving of " + Numbers.fixed(100 * all.savingPerDay() / usual, 0) + " %" : "")
                + ". No schedule of these horizons can save over "
                + Numbers.fixed(Math.ceil(all.slackPerDay() * 1000) / 1000, 3) + " " + money + " a day more.");
        Table horizons = new TableBuilder<>(all.horizons())
                .text("from (UTC)", horizon -> Prose.time(horizon.from()))
                .number("days", 1, ScheduleResult.Horizon::days)
                .number(
                        "unscheduled (" + money + ")",
                        2,
                        horizon -> horizon.usual().cost())
                .number(
                        "scheduled (" + money + ")",
                        2,
                        horizon -> horizon.planned().cost())
                .number(
                        "gap (%)",
                        2, horizon -> 100 * Solution.gap(horizon.planned().cost(), horizon.bound()))
                .number("solving (CPU-s)", 1, ScheduleResult.Horizon::cpuSeconds)
                .number("peak before (W)", 0, horizon -> horizon.usual().peakWatts())
                .number("peak after (W)", 0, horizon -> horizon.planned().peakWatts())
                .number("PV used before (kWh)", 1, horizon -> horizon.usual().selfConsumedWattHours() / 1000)
                .number("PV used after (kWh)", 1, horizon -> horizon.planned().selfConsumedWattHours() / 1000)
                .build(
                        "Cost by horizon",
                        "Energy bought less energy sold. The gap is the proven distance from the cheapest schedule.");
        summary.add(horizons);
        exports.put("schedule", ScheduleFigures.steps(all));
        List<Block> blocks = new ArrayList<>(List.of(new Block.Tabular(horizons)));
        List<String> breaches = all.horizons().stream()
                .flatMap(horizon -> horizon.usual().breaches().stream())
                .toList();
        if (!breaches.isEmpty()) {
            blocks.add(new Block.Folded(
                    "Requirements that unscheduled use misses, and the schedule meets",
                    List.of(new Block.Bullets(breaches))));
        }
        ScheduleResult.Horizon first = all.horizons().get(0);
        blocks.addAll(new ScheduleFigures(config, first)
                .blocks(first.planned().tariffCosts().keySet()));
        List<ScheduleResult.Move> moves = all.horizons().stream()
                .flatMap(horizon -> requireNonNull(horizon.detail()).moves().stream())
                .toList();
        if (!moves.isEmpty()) {
            Table table = new TableBuilder<>(moves)
                    .text("appliance", ScheduleResult.Move::appliance)
                    .number("energy (Wh)", 0, ScheduleResult.Move::wattHours)
                    .text("usual start (UTC)", move -> Prose.time(move.usualStart()))
                    .text("scheduled start (UTC)", move -> Prose.time(move.plannedStart()))
                    .build(
                            "Jobs",
                            "Runs that the end of a horizon cuts through stay as they were, and are not listed.");
            exports.put("jobs", table);
            blocks.add(new Block.Folded("The runs of jobs", List.of(new Block.Tabular(table))));
        }
        return new Section("Schedule", blocks);
    }

    private Section savings() {
        List<Analyses.Benefit> benefits = analyses.benefits().stream()
                .filter(benefit -> benefit.refusal().isEmpty())
                .toList();
        List<Block> blocks = new ArrayList<>();
        if (!analyses.benefits().isEmpty()) {
            summary.add(analyses.payback());
            exports.put("payback", analyses.payback());
            blocks.add(new Block.Tabular(analyses.payback()));
        }
        if (benefits.size() > 1) {
            Analyses.Benefit most = Collections.max(benefits, Comparator.comparingDouble(Analyses.Benefit::saving));
            findings.add("The largest single saving is that of " + most.name() + ", " + Numbers.fixed(most.saving(), 2)
                    + " " + money + " a day.");
            blocks.add(Chart.bars(
                    "Saving by appliance",
                    "As in the table above.",
                    Chart.Kind.BARS,
                    "saving (" + money + "/day)",
                    benefits.stream().map(Analyses.Benefit::name).toList(),
                    List.of(Chart.Data.bars(
                            "saving",
                            benefits.stream()
                                    .mapToDouble(Analyses.Benefit::saving)
                                    .toArray()))));
        }
        analyses.of(Variant.Kind.ALL).stream()
                .map(analyses::tariffCosts)
                .filter(table -> !table.rows().isEmpty())
                .forEach(table -> blocks.add(new Block.Tabular(table)));
        return new Section("Savings by appliance", blocks);
    }

    private Section decisions() {
        List<Settlement> settled = Settlement.KIND.results(run).stream()
                .sorted(Comparator.comparingDouble(Settlement::settledCost))
                .toList();
        List<ScheduleResult> references =
                analyses.of(config.hasWindows() ? Variant.Kind.WINDOWS_SHUT : Variant.Kind.ALL);
        if (settled.isEmpty()
                || references.isEmpty()
                || references.get(0).horizons().isEmpty()) {
            return new Section("Decision error", List.of());
        }
        ScheduleResult metered = references.get(0);
        double days = metered.days();
        double selfConsumed = metered.perDay(horizon -> horizon.planned().selfConsumedWattHours());
        Table table = new TableBuilder<>(settled)
                .text("pipeline", Settlement::pipeline)
                .number("found", 0, row -> row.counts().found())
                .number("missed", 0, row -> row.counts().missed())
                .number("invented", 0, row -> row.counts().invented())
                .number("promised bill", 3, row -> row.promisedCost() / days)
                .number("settled bill", 3, row -> row.settledCost() / days)
                .number("money lost", 3, row -> row.settledCost() / days - metered.costPerDay())
                .number("self-consumption lost (Wh/day)", 0, row -> selfConsumed - row.selfConsumedWattHours() / days)
                .number("breaches", 0, row -> row.breaches().size())
                .number("horizons without a plan", 0, Settlement::unplannedHorizons)
                .build(
                        "Decision error",
                        "Runs are counted; money is in " + money
                                + "/day. Losses are against planning from the sub-meters, for a bill of "
                                + Numbers.fixed(metered.costPerDay(), 3)
                                + (config.hasWindows() ? " with the windows shut" : "")
                                + ". Plans minimise cost, so they can lose money and still self-consume more.");
        Settlement best = settled.get(0);
        findings.add("Planning from the estimates of " + best.pipeline() + " costs "
                + Numbers.fixed(best.settledCost() / days - metered.costPerDay(), 3) + " " + money
                + " a day more than planning from the sub-meters"
                + (settled.size() > 1 ? ", the least of " + settled.size() + " pipelines." : "."));
        summary.add(table);
        exports.put("decision-error", table);
        List<Block> blocks = new ArrayList<>(List.of(new Block.Tabular(table)));
        List<String> breaches = settled.stream()
                .flatMap(row -> row.breaches().stream().map(breach -> row.pipeline() + " misses " + breach))
                .toList();
        if (!breaches.isEmpty()) {
            blocks.add(new Block.Folded(
                    "Requirements missed when plans were settled", List.of(new Block.Bullets(breaches))));
        }
        return new Section("Decision error", blocks);
    }

    private Section methods() {
        List<Block> blocks = new ArrayList<>();
        results.stream().findFirst().ifPresent(result -> {
            blocks.add(new Block.Bullets(result.sources()));
            result.tables().forEach(table -> blocks.add(new Block.Tabular(table)));
        });
        blocks.add(
                new Block.Paragraph(
                        "The model follows chapter 7 of Hu's thesis, whose data nilm does not have; these are not its cases. Horizons of "
                                + Durations.format(requireNonNull(config.horizon()))
                                + " are planned one after another, with load, PV, weather and prices known in advance. Gaps of up to an hour are filled by a straight line, and a horizon with a longer one is left out."
                                + " Unscheduled, jobs start at their usual times, vehicles charge on arrival, thermostats look no further than the present step, windows stay shut and the battery is idle."
                                + " Schedules come from OR-Tools. Every cost shown is that of a step-by-step simulation without the solver, which also checks every requirement."));
        if (!Settlement.KIND.results(run).isEmpty()) {
            blocks.add(
                    new Block.Paragraph(
                            "For decision error, jobs are found in a pipeline's estimates and the rest of the mains is fixed. Each true run then moves as the estimated run that"
                                    + " overlaps it most was planned to, or to the nearest start it may take. Battery, vehicles, heating and cooling keep to the plan."));
        }
        List<String> references =
                new ArrayList<>(config.microgrid() == null ? List.of(Papers.HU) : List.of(Papers.HU, Papers.KRIETT));
        references.addAll(run.manifest().citations());
        blocks.addAll(List.of(new Block.Heading("References"), new Block.Bullets(references)));
        return new Section("Methods", blocks);
    }
}
