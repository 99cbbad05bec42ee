package org.nilm.energy.internal.optimiser;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.nilm.data.support.Durations;

/** Explains an infeasible problem by a set of requirements that conflict, and would not if any one were dropped. */
final class Diagnosis {
    private static final Duration LIMIT_PER_TRIAL = Duration.ofSeconds(10);

    private Diagnosis() {}

    static NoScheduleException of(Problem problem) {
        String opening = "No schedule for " + problem.site().grid().range() + " meets ";
        for (Job job : problem.jobs()) {
            if (job.starts(problem.steps()).length == 0) {
                Duration length = problem.site().grid().period().multipliedBy(job.watts().length);
                return new NoScheduleException(opening + job.windowRequirement() + ": they leave no unbroken "
                        + Durations.format(length) + " for its run. Widen them.");
            }
        }
        Formulation model = new Formulation(problem, true);
        List<String> conflict = new ArrayList<>(model.program.requirements());
        for (String requirement : List.copyOf(conflict)) {
            List<String> rest = conflict.stream()
                    .filter(other -> !other.equals(requirement))
                    .toList();
            if (solve(model.program.requiring(rest, null)).status() == OrTools.Status.INFEASIBLE) {
                conflict.remove(requirement);
            }
        }
        String last = conflict.remove(conflict.size() - 1);
        OrTools.Answer closest = solve(model.program.requiring(conflict, last));
        String shortfall = !closest.solved()
                ? ""
                : Audit.of(problem, model.schedule(closest.values())).breaches().stream()
                        .filter(breach -> breach.requirement().equals(last))
                        .map(breach -> " The closest misses " + breach + ".")
                        .collect(Collectors.joining());
        return new NoScheduleException(
                conflict.isEmpty()
                        ? opening + last + "." + shortfall + " Ease it, or allow more power."
                        : opening + last + " together with " + String.join(" and ", conflict) + "." + shortfall
                                + " Ease one of these.");
    }

    private static OrTools.Answer solve(Program program) {
        return OrTools.mixed(program, LIMIT_PER_TRIAL, 0.01);
    }
}
