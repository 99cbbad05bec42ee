package org.nilm.energy.internal.health;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nilm.eval.support.run.CellKind;

/**
 * What one source, a sub-meter or a pipeline, says of one appliance.
 *
 * @param norms none if too few learning days have a cycle
 */
public record HealthResult(
        String house,
        String target,
        String source,
        boolean automatic,
        List<NormalRange> norms,
        List<DayResult> days,
        List<Trial> trials) {
    public static final String SUB_METER = "sub-meter";

    public static final CellKind<HealthResult> KIND = new CellKind<>("checkup", HealthResult.class);

    /** The verdicts on the days that an injected fault changed. One that could not be judged counts as missed. */
    public record Trial(Injection injection, List<DayResult> days) {}

    public String label() {
        return house + ", " + target + " (" + source + ")";
    }

    public List<DayResult> judged() {
        return days.stream().filter(DayResult::judged).toList();
    }

    Map<String, Double> scores() {
        Stream<DayResult> faulty = trials.stream().flatMap(trial -> trial.days().stream());
        return Map.of(
                "flagged days",
                (double) days.stream().filter(DayResult::flagged).count(),
                "flagged fault days",
                (double) faulty.filter(DayResult::flagged).count());
    }
}
