package org.nilm.eval.internal.disaggregation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.nilm.data.HouseSource;
import org.nilm.data.support.Spelling;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.eval.support.config.HouseRange;
import org.nilm.eval.support.run.Workspace;

/** The appliances that a task's houses are declared not to have, checked against its targets and their meters. */
final class Absences {
    private final Map<HouseSource, Set<String>> byHouse = new HashMap<>();

    Absences(TaskConfig task, List<TargetSpec> targets, Workspace workspace) {
        List<String> names = targets.stream().map(TargetSpec::name).toList();
        for (HouseRange range : Stream.of(task.test(), task.leaveOneOut(), task.forwardChaining())
                .flatMap(List::stream)
                .toList()) {
            for (String name : range.absent()) {
                if (!names.contains(name)) {
                    throw range.origin()
                            .error("'absent' names '" + name + "', which is no target. "
                                    + Spelling.suggest(name, names));
                }
                for (HouseSpan house : workspace.houses(range)) {
                    TargetSpec target = targets.get(names.indexOf(name));
                    if (!target.circuitsIn(house.info()).isEmpty() && house.hasValues(List.of(target))) {
                        throw range.origin()
                                .error("'absent' names '" + name + "', but " + house.name()
                                        + " has readings of it. Remove it from 'absent'.");
                    }
                    byHouse.computeIfAbsent(house.source(), unused -> new TreeSet<>())
                            .add(name);
                }
            }
        }
    }

    List<String> in(HouseSpan house) {
        return List.copyOf(byHouse.getOrDefault(house.source(), Set.of()));
    }
}
