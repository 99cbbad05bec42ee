package org.nilm.energy.internal.health;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nilm.energy.internal.study.CellKind;

/**
 * What one source, a sub-meter or a pipeline, says of one appliance.
 *
 * @param norms none if too few learning days have a cycle
 */
public record Checkup(
        String house,
        String target,
        String source,
        boolean automatic,
        List<Norm> norms,
        List<Verdict> days,
        List<Trial> trials) {
    public static final String SUB_METER = "sub-meter";

    public static final CellKind<Checkup> KIND = new CellKind<>("checkup", Checkup.class);

    /** The verdicts on the days that an injected fault changed. One that could not be judged counts as missed. */
    public record Trial(Injection injection, List<Verdict> days) {}

    public String label() {
        return house + ", " + target + " (" + source + ")";
    }

    public List<Verdict> judged() {
        return days.stream().filter(Verdict::judged).toList();
    }

    Map<String, Double> scores() {
        Stream<Verdict> faulty = trials.stream().flatMap(trial -> trial.days().stream());
        return Map.of(
                "flagged days", (double) days.stream().filter(Verdict::flagged).count(), "flagged fault days", (double)
                        faulty.filter(Verdict::flagged).count());
    }
}
