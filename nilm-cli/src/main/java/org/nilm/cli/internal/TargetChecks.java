package org.nilm.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.inspection.Coverage;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;

/** Finds the targets that training would learn little or nothing of. */
final class TargetChecks {
    private TargetChecks() {}

    /** The targets that have a value in some house's range. One without is refused if the user asked for it. */
    static List<TargetSpec> measured(
            List<TargetSpec> targets, boolean askedFor, List<HouseSpan> spans, Progress progress) {
        if (spans.stream().noneMatch(span -> span.hasValues(List.of()))) {
            // Loading says that the mains themselves are missing.
            return targets;
        }
        List<TargetSpec> measured = new ArrayList<>();
        for (TargetSpec target : targets) {
            if (spans.stream().anyMatch(span -> span.hasValues(List.of(target)))) {
                measured.add(target);
            } else if (askedFor) {
                throw new InputException(absence(target, spans) + " Change --from and --to, or leave it out.");
            } else {
                progress.note(absence(target, spans) + " It is left out.");
            }
        }
        if (measured.isEmpty() && !targets.isEmpty()) {
            throw new InputException("No target has data in the training range. Change --from and --to.");
        }
        return measured;
    }

    private static String absence(TargetSpec target, List<HouseSpan> spans) {
        return "The target '" + target.name() + "' has no data beside the mains in the training range."
                + spans.stream()
                        .flatMap(span -> Coverage.of(span.source(), target).stream()
                                .map(range -> " In " + span.name() + " it was measured from " + range + "."))
                        .collect(Collectors.joining());
    }

    /** Says which targets are missing from most samples, and which never draw power. */
    static void noteThinData(TrainingSet data, Progress progress) {
        for (int target = 0; target < data.targets().size(); target++) {
            long known = 0;
            boolean draws = false;
            for (Segment segment : data.segments()) {
                for (float watts : segment.truth()[target]) {
                    known += Float.isNaN(watts) ? 0 : 1;
                    draws |= watts > 0;
                }
            }
            String name = data.targetNames().get(target);
            if (2 * known < data.samples()) {
                progress.note("'" + name + "' was measured in only " + known + " of those samples.");
            }
            if (!draws) {
                progress.note("'" + name + "' never draws power in this data, so nothing of its use can be learnt.");
            }
        }
    }
}
