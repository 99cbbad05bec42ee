package org.nilm.energy.internal.scheduling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nilm.data.support.Run;
import org.nilm.data.targets.TargetSpec;
import org.nilm.energy.internal.activations.Overlaps;
import org.nilm.energy.internal.inputs.Disaggregation;
import org.nilm.energy.internal.optimiser.Account;
import org.nilm.energy.internal.optimiser.Audit;
import org.nilm.energy.internal.optimiser.Job;
import org.nilm.energy.internal.optimiser.NoScheduleException;
import org.nilm.energy.internal.optimiser.Problem;
import org.nilm.energy.internal.optimiser.Schedule;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.CellKind;

/**
 * What comes of plans made from one pipeline's estimates when the true house follows them, summed over the horizons.
 *
 * @param promisedCost what the plans expected
 * @param unplannedHorizons those for which the estimates allowed no schedule, and which ran unscheduled
 * @param breaches requirements that the true house then broke
 */
public record Settlement(
        String pipeline,
        Overlaps.Counts counts,
        double promisedCost,
        double settledCost,
        double selfConsumedWattHours,
        int unplannedHorizons,
        List<String> breaches) {
    public static final CellKind<Settlement> KIND = new CellKind<>("settlement", Settlement.class);

    static Cell cell(SchedulingConfig config, Scenario scenario, Disaggregation.Estimates estimates) {
        List<String> identity = Stream.concat(scenario.identity().stream(), Stream.of(estimates.identity()))
                .toList();
        return KIND.cell(
                "planned from " + estimates.pipeline(),
                identity,
                progress -> of(
                        config,
                        estimates.pipeline(),
                        scenario.horizons(progress),
                        scenario.horizons(estimates, progress)),
                Settlement::scores);
    }

    private static Settlement of(
            SchedulingConfig config, String pipeline, List<Problem> truths, List<Problem> beliefs) {
        Overlaps.Counts counts = Overlaps.Counts.NONE;
        double promised = 0;
        int unplanned = 0;
        List<Account> accounts = new ArrayList<>();
        Carry carry = new Carry();
        for (int h = 0; h < truths.size(); h++) {
            Problem truth = carry.into(truths.get(h).withWindowsShut());
            Problem belief = carry.into(beliefs.get(h).withWindowsShut());
            Schedule plan;
            try {
                plan = config.solve(belief, false).schedule();
            } catch (NoScheduleException e) {
                plan = Schedule.usual(belief);
                unplanned++;
            }
            promised += Audit.of(belief, plan).cost();
            accounts.add(Audit.of(truth, follow(truth, belief, plan)));
            carry.keep(truth, accounts.get(h));
            for (var job : config.jobs().entrySet()) {
                if (job.getValue().isDetected()) {
                    String name = new TargetSpec(job.getKey()).name();
                    List<Run> believed = usualRuns(belief, name);
                    counts = counts.plus(
                            Overlaps.Counts.of(Overlaps.match(usualRuns(truth, name), believed), believed.size()));
                }
            }
        }
        return new Settlement(
                pipeline,
                counts,
                promised,
                accounts.stream().mapToDouble(Account::cost).sum(),
                accounts.stream().mapToDouble(Account::selfConsumedWattHours).sum(),
                unplanned,
                accounts.stream()
                        .flatMap(account -> account.breaches().stream())
                        .map(Account.Breach::toString)
                        .toList());
    }

    private static List<Run> usualRuns(Problem problem, String appliance) {
        return problem.jobs().stream()
                .filter(job -> job.appliance().equals(appliance))
                .map(Job::usualRun)
                .toList();
    }

    /**
     * The plan as the true house carries it out. Each true run moves as far as the estimated run that overlaps it most was
     * to move, or to the nearest start that it may take; all powers are as planned.
     */
    static Schedule follow(Problem truth, Problem belief, Schedule plan) {
        int[] starts = truth.jobs().stream().mapToInt(Job::usualStart).toArray();
        for (int j = 0; j < starts.length; j++) {
            Job job = truth.jobs().get(j);
            List<Job> same = belief.jobs().stream()
                    .filter(other -> other.appliance().equals(job.appliance()))
                    .toList();
            int match = Overlaps.match(List.of(job.usualRun()), usualRuns(belief, job.appliance()))[0];
            int wanted = job.usualStart()
                    + (match < 0
                            ? 0
                            : plan.starts()[belief.indexOf(same.get(match).name())]
                                    - same.get(match).usualStart());
            starts[j] = Arrays.stream(job.starts(truth.steps()))
                    .boxed()
                    .min(Comparator.<Integer, Boolean>comparing(start -> !keepsOrder(truth, job, start, starts))
                            .thenComparingInt(start -> Math.abs(start - wanted)))
                    .orElseThrow();
        }
        return plan.withStarts(starts);
    }

    private static boolean keepsOrder(Problem problem, Job job, int start, int[] starts) {
        return job.after().stream().allMatch(after -> {
            int other = problem.indexOf(after.job());
            int wait = start - starts[other] - problem.jobs().get(other).watts().length;
            return wait >= 0 && wait <= after.maxWait();
        });
    }

    Map<String, Double> scores() {
        return Map.of("settled cost", settledCost, "self-consumed (Wh)", selfConsumedWattHours);
    }
}
