package org.nilm.energy.internal.selfconsumption.report;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.nilm.energy.internal.selfconsumption.ShiftingResult;

/** One appliance of one house at one period. */
record Case(ShiftingResult result, ShiftingResult.Gains gains) {
    static List<Case> all(List<ShiftingResult> results) {
        return results.stream()
                .flatMap(result -> result.gains().stream().map(gains -> new Case(result, gains)))
                .toList();
    }

    /** Each appliance by its sub-meter, or for want of one by the first pipeline. */
    static List<Case> bestKnown(List<ShiftingResult> results) {
        Set<List<String>> seen = new HashSet<>();
        return all(results).stream()
                .filter(each ->
                        seen.add(List.of(each.result.house(), each.gains.appliance(), "" + each.gains.periodMinutes())))
                .toList();
    }
}
