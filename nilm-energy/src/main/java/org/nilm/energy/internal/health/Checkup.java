package org.nilm.energy.internal.health;

import java.util.List;
import org.nilm.eval.internal.run.StoredRun;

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

    static final String KIND = "checkup";
    static final String FILE = "checkup.json";

    /** The verdicts on the days that an injected fault changed. One that could not be judged counts as missed. */
    public record Trial(Injection injection, List<Verdict> days) {}

    public static List<Checkup> of(StoredRun run) {
        return run.cells(KIND).stream()
                .map(cell -> cell.read(FILE, Checkup.class))
                .toList();
    }

    public String label() {
        return house + ", " + target + " (" + source + ")";
    }

    public List<Verdict> judged() {
        return days.stream().filter(Verdict::judged).toList();
    }
}
