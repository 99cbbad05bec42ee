package org.nilm.eval.internal.disaggregation;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.inspection.Coverage;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.eval.support.config.HouseRange;
import org.nilm.eval.support.run.Workspace;

/** Holds a task's targets against the meters of its houses, and against what each range declares lacking or absent. */
record TaskTargets(TaskConfig task, List<TargetSpec> targets, Workspace workspace) {
    private List<String> names() {
        return targets.stream().map(TargetSpec::name).toList();
    }

    private Stream<HouseRange> tested() {
        return Stream.of(task.test(), task.leaveOneOut(), task.forwardChaining())
                .flatMap(List::stream);
    }

    /** The targets that are declared absent in a test range, or in the range of which it is a fold. */
    List<String> absentIn(HouseSpan test) {
        return tested().filter(span -> !span.absent().isEmpty()
                        && workspace.houses(span).stream()
                                .anyMatch(house -> house.name().equals(test.name())
                                        && house.source().equals(test.source())
                                        && house.range()
                                                .intersection(test.range())
                                                .equals(test.range())))
                .flatMap(span -> span.absent().stream())
                .distinct()
                .sorted()
                .toList();
    }

    void check(List<Split> splits, boolean areNamed) {
        tested().forEach(this::requireAbsent);
        List<String> names = names();
        if (Set.copyOf(names).size() < names.size()) {
            throw task.origin().error("two of the targets " + names + " have one name. Remove or rename one.");
        }
        Stream.of(task.train(), task.leaveOneOut(), task.forwardChaining())
                .flatMap(List::stream)
                .forEach(span -> requireTargets(span, false));
        if (task.trains() || areNamed) {
            task.test().forEach(span -> requireTargets(span, true));
        }
        task.tune().stream()
                .filter(span -> task.access() != Access.MAINS && task.access() != Access.DIARY)
                .forEach(span -> requireTargets(span, false));
        task.implant().forEach(span -> requireTargets(span, false));
        for (Split split : task.trains() ? splits : List.<Split>of()) {
            for (TargetSpec target : targets) {
                if (split.train().stream().noneMatch(house -> house.hasValues(List.of(target)))) {
                    throw task.origin()
                            .error("no training house has data of '" + target.name() + "' when testing "
                                    + split.test().get(0).name() + ". Remove the target, or add a house with it.");
                }
            }
        }
    }

    private void requireTargets(HouseRange span, boolean mayBeUnlabelled) {
        for (HouseSpan house : workspace.houses(span)) {
            if (mayBeUnlabelled && house.info().circuits().isEmpty()) {
                continue;
            }
            for (TargetSpec target : targets) {
                if (span.lacks().contains(target.name()) || span.absent().contains(target.name())) {
                    continue;
                }
                String mend =
                        " Add 'lacks: [" + target.name() + "]' to this house if it has no meter for it, or 'absent: ["
                                + target.name() + "]' if it has no such appliance.";
                if (target.circuitsIn(house.info()).isEmpty()) {
                    throw span.origin().error(target.missingFrom(house.name(), house.info()) + mend);
                }
                if (!house.hasValues(List.of(target))) {
                    throw span.origin()
                            .error("the target '" + target.name() + "' has no data in " + house.name() + " from "
                                    + house.range() + "."
                                    + Coverage.of(house.source(), target)
                                            .map(range -> " It was measured from " + range + ".")
                                            .orElse("")
                                    + mend);
                }
            }
        }
    }

    private void requireAbsent(HouseRange span) {
        for (String name : span.absent()) {
            if (!names().contains(name)) {
                throw span.origin()
                        .error("'absent' names '" + name + "', which is no target. " + Spelling.suggest(name, names()));
            }
            TargetSpec target = targets.get(names().indexOf(name));
            for (HouseSpan house : workspace.houses(span)) {
                if (!target.circuitsIn(house.info()).isEmpty() && house.hasValues(List.of(target))) {
                    throw span.origin()
                            .error("'absent' names '" + name + "', but " + house.name()
                                    + " has readings of it. Remove it from 'absent'.");
                }
            }
        }
    }
}
