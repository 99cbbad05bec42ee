package org.nilm.energy.internal.scheduling;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nilm.data.Grid;
import org.nilm.data.Progress;
import org.nilm.data.support.Numbers;
import org.nilm.energy.internal.optimiser.Account;
import org.nilm.energy.internal.optimiser.Audit;
import org.nilm.energy.internal.optimiser.Job;
import org.nilm.energy.internal.optimiser.NoScheduleException;
import org.nilm.energy.internal.optimiser.Problem;
import org.nilm.energy.internal.optimiser.Schedule;
import org.nilm.energy.internal.optimiser.Site;
import org.nilm.energy.internal.optimiser.Solution;
import org.nilm.energy.internal.optimiser.Space;
import org.nilm.eval.support.run.Cell;

/** Solves one variant, horizon after horizon. */
public final class ScheduleCell {
    public static final String PRICE = "price";
    public static final String PV = "PV (W)";
    private static final String FIXED = "fixed load (W)";
    public static final String GRID = "grid (W)";
    public static final String USUAL_GRID = "unscheduled grid (W)";
    public static final String STORED = "battery (Wh)";

    private ScheduleCell() {}

    static Cell of(SchedulingConfig config, Scenario scenario, Variant variant) {
        return ScheduleResult.KIND.cell(
                variant.label(),
                scenario.identity(),
                progress -> compute(config, scenario, variant, progress),
                ScheduleResult::scores);
    }

    /** An analysis may try a value that leaves no schedule, which is a result. The config's own values may not. */
    private static ScheduleResult compute(
            SchedulingConfig config, Scenario scenario, Variant variant, Progress progress) {
        List<ScheduleResult.Horizon> horizons = List.of();
        String refusal = "";
        try {
            horizons = solve(config, scenario.horizons(progress), variant, progress);
        } catch (NoScheduleException e) {
            if (variant.kind() == Variant.Kind.ALL) {
                throw e;
            }
            refusal = String.valueOf(e.getMessage());
        }
        return new ScheduleResult(
                variant,
                horizons,
                refusal,
                scenario.basis().sources(),
                scenario.basis().tables());
    }

    private static List<ScheduleResult.Horizon> solve(
            SchedulingConfig config, List<Problem> problems, Variant variant, Progress progress) {
        List<ScheduleResult.Horizon> horizons = new ArrayList<>();
        Carry usualCarry = new Carry();
        Carry plannedCarry = new Carry();
        for (Problem given : problems) {
            Problem base = usualCarry.into(given);
            Account usual = Audit.of(base, Schedule.usual(base));
            usualCarry.keep(base, usual);
            Problem changed = variant.applyTo(base, usual);
            Account reference =
                    variant.kind() == Variant.Kind.ALONE ? Audit.of(changed, Schedule.usual(changed)) : usual;
            Problem problem = plannedCarry.into(changed);
            Solution solution = config.solve(problem, variant.kind() == Variant.Kind.ALL);
            plannedCarry.keep(problem, solution.account());
            Grid grid = problem.site().grid();
            if (solution.timedOut()) {
                progress.note(variant.label() + ", " + grid.range() + ": time ran out at a gap of "
                        + Numbers.fixed(100 * solution.gap(), 2) + " %.");
            }
            horizons.add(new ScheduleResult.Horizon(
                    grid.start().toString(),
                    grid.size() * grid.periodSeconds() / 86_400,
                    ScheduleResult.Totals.of(reference),
                    ScheduleResult.Totals.of(solution.account()),
                    solution.bound(),
                    solution.timedOut(),
                    solution.seconds(),
                    variant.kind() == Variant.Kind.ALL ? detail(problem, usual, solution) : null));
            progress.update("solving", horizons.size(), problems.size());
        }
        return horizons;
    }

    private static ScheduleResult.Detail detail(Problem problem, Account usual, Solution solution) {
        Site site = problem.site();
        Account planned = solution.account();
        Map<String, double[]> series = new LinkedHashMap<>();
        series.put(PRICE, site.price());
        series.put(FIXED, site.fixedWatts());
        series.put(PV, site.pvWatts());
        series.put(USUAL_GRID, usual.gridWatts());
        series.put(GRID, planned.gridWatts());
        planned.watts().forEach((appliance, watts) -> series.put(appliance + " (W)", watts));
        if (problem.battery() != null) {
            series.put(STORED, planned.batteryWattHours());
        }
        if (problem.hotWater() != null) {
            series.put("gas (W)", solution.schedule().gasWatts());
        }
        for (int s = 0; s < problem.spaces().size(); s++) {
            Space space = problem.spaces().get(s);
            boolean[] open = solution.schedule().open().get(s);
            series.put(
                    space.appliance() + " inside (°C)",
                    requireNonNull(planned.degrees().get(space.appliance())));
            series.put(
                    space.appliance() + " unscheduled (°C)",
                    requireNonNull(usual.degrees().get(space.appliance())));
            series.put(space.appliance() + " outside (°C)", space.outside());
            series.put(
                    space.appliance() + " windows open",
                    IntStream.range(0, open.length)
                            .mapToDouble(t -> open[t] ? 1 : 0)
                            .toArray());
        }
        List<ScheduleResult.Move> moves = new ArrayList<>();
        for (int j = 0; j < problem.jobs().size(); j++) {
            Job job = problem.jobs().get(j);
            moves.add(new ScheduleResult.Move(
                    job.appliance(),
                    Arrays.stream(job.watts()).sum() * site.stepHours(),
                    site.grid().timeAt(job.usualStart()).toString(),
                    site.grid().timeAt(solution.schedule().starts()[j]).toString()));
        }
        return new ScheduleResult.Detail(site.grid().period().toMillis(), series, moves);
    }
}
