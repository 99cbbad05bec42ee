package org.nilm.eval.internal.detection;

import java.util.List;
import java.util.Map;
import org.nilm.eval.metrics.EventScores;

/**
 * What one detector did in one task.
 *
 * @param chosen the sweep's best setting, with which the tests were run; empty without a sweep
 * @param options every option of that detector
 */
public record DetectionResult(
        String task, String detector, String chosen, String options, List<Trial> sweep, List<InHouse> tests) {
    public static final String KIND = "detection";
    public static final String FILE = "outcome.json";

    /** A setting's result on the training data. */
    public record Trial(String setting, EventScores tally) {}

    /** The result in one house. The tallies by size and by circuit hold true events only. */
    public record InHouse(
            String house,
            double hours,
            EventScores tally,
            Map<String, EventScores> bySize,
            Map<String, EventScores> byCircuit) {}
}
