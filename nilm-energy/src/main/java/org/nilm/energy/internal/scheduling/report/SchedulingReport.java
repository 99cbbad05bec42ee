package org.nilm.energy.internal.scheduling.report;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.nilm.data.Table;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Numbers;
import org.nilm.energy.internal.Papers;
import org.nilm.energy.internal.optimiser.Solution;
import org.nilm.energy.internal.scheduling.ScheduleResult;
import org.nilm.energy.internal.scheduling.SchedulingConfig;
import org.nilm.energy.internal.scheduling.Settlement;
import org.nilm.energy.internal.scheduling.Variant;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.report.ReportBuilder;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.run.Reporter;
import org.nilm.eval.support.run.StoredRun;

/** The report of a scheduling study. */
public final class SchedulingReport {
    private final StoredRun run;
    private final SchedulingConfig config;
    private final List<ScheduleResult> results;
    private final List<Settlement> settlements;
    private final Analyses analyses;
    private final String money;
    private final ReportBuilder draft = new ReportBuilder();

    private SchedulingReport(StoredRun run) {
        this.run = run;
        this.config = run.config().bind(SchedulingConfig.class);
        this.results = ScheduleResult.KIND.results(run);
        this.settlements = Settlement.KIND.results(run);
        this.analyses = new Analyses(config, results);
        this.money = config.currency();
    }

    private static Report of(StoredRun run) {
        return new SchedulingReport(run).build();
    }

    private Report build() {
        draft.export("results", analyses.tidy());
        List<Section> sections = new ArrayList<>();
        analyses.of(Variant.Kind.ALL).forEach(all -> sections.add(schedule(all)));
        sections.addAll(List.of(
                savings(),
                new Section("Sensitivity", analyses.sensitivity()),
                new PlanningLossSection(config, analyses, settlements).section(draft),
                methods()));
        long timedOut = results.stream()
                .flatMap(result -> result.horizons().stream())
                .filter(ScheduleResult.Horizon::timedOut)
                .count();
        if (timedOut > 0) {
            draft.finding(
                    "The time limit stopped " + timedOut
                            + " of the searches. Their best schedules are shown with their gaps, and may differ on another machine.");
        }
        return draft.report(sections);
    }

    private Section schedule(ScheduleResult all) {
        double usual = all.perDay(horizon -> horizon.usual().cost());
        draft.finding("Over " + Numbers.fixed(all.days(), 1) + " days, scheduling takes the bill from "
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
        draft.summary(horizons);
        draft.export("schedule", ScheduleFigures.steps(all));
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
            draft.export("jobs", table);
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
            draft.summary(analyses.payback());
            draft.export("payback", analyses.payback());
            blocks.add(new Block.Tabular(analyses.payback()));
        }
        if (benefits.size() > 1) {
            Analyses.Benefit most = Collections.max(benefits, Comparator.comparingDouble(Analyses.Benefit::saving));
            draft.finding("The largest single saving is that of " + most.name() + ", " + Numbers.fixed(most.saving(), 2)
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
        if (!settlements.isEmpty()) {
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

    @AutoService(Reporter.class)
    public static final class Service implements Reporter {
        @Override
        public String study() {
            return "scheduling";
        }

        @Override
        public Report report(StoredRun run) {
            return of(run);
        }
    }
}
