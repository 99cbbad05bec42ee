package org.nilm.eval.internal.disaggregation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nilm.classifiers.LearningCurve;
import org.nilm.data.Table;
import org.nilm.eval.internal.metrics.DiaryCounts;
import org.nilm.eval.internal.metrics.TargetScores;
import org.nilm.eval.internal.metrics.Usage;

/**
 * What one pipeline did with one seed in one test range. Maps are by target.
 *
 * @param family the registered name of the pipeline, or {@link #IMPORTED} or {@link #PROGRAM}
 * @param data the label of the data cell that describes the test range
 * @param training the same for each training range
 * @param tuning the same for what was shown of the test house
 * @param scores for the targets whose truth the house has
 * @param implant the scores of the implant test, if it was run
 * @param overAssignedWattHours how much the estimates together exceed the mains
 * @param model the model file within the run; empty for imported predictions
 * @param learnt the model's description of itself
 * @param pretrained whether the model started from one that had learnt from other data
 * @param diary for the targets that the house's diary names on the test days
 * @param missing the samples with mains for which another tool gave no number, for the targets that have any
 */
public record CellResult(
        Protocol board,
        String house,
        String pipeline,
        String family,
        long seed,
        String data,
        List<String> training,
        List<String> tuning,
        boolean proxies,
        Map<String, TargetScores> scores,
        Map<String, TargetScores> implant,
        Map<String, Usage> usage,
        double overAssignedWattHours,
        Cost cost,
        String model,
        List<Table> learnt,
        List<LearningCurve> curves,
        boolean pretrained,
        Map<String, DiaryCounts> diary,
        Map<String, Long> missing) {

    public CellResult {
        // Runs of earlier releases lack these keys.
        diary = Objects.requireNonNullElse(diary, Map.of());
        missing = Objects.requireNonNullElse(missing, Map.of());
    }

    public static final String KIND = "pipeline";
    public static final String FILE = "result.json";
    public static final String ESTIMATES = "estimates.csv.gz";
    public static final String IMPORTED = "imported";
    public static final String PROGRAM = "program";
    public static final String FROM_SCRATCH = ", from scratch";
    public static final List<String> BASELINES = List.of("always-off", "mean");

    /** This result without its other targets. What they added to the excess over the mains cannot be taken out. */
    public CellResult keeping(List<String> targets) {
        return new CellResult(
                board,
                house,
                pipeline,
                family,
                seed,
                data,
                training,
                tuning,
                proxies,
                only(scores, targets),
                only(implant, targets),
                only(usage, targets),
                targets.containsAll(usage.keySet()) ? overAssignedWattHours : Double.NaN,
                cost,
                model,
                learnt,
                curves,
                pretrained,
                only(diary, targets),
                only(missing, targets));
    }

    private static <T> Map<String, T> only(Map<String, T> byTarget, List<String> targets) {
        Map<String, T> kept = new LinkedHashMap<>(byTarget);
        kept.keySet().retainAll(targets);
        return kept;
    }

    /** Elapsed times, which other cells running at once can lengthen. They are CPU times for an outside program, and 0 for imported predictions. */
    public record Cost(double trainingSeconds, double inferenceSeconds, long samples, long modelBytes) {}
}
