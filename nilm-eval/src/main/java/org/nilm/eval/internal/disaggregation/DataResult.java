package org.nilm.eval.internal.disaggregation;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nilm.eval.internal.metrics.Usage;
import org.nilm.eval.metrics.Score;

/**
 * What one range of one house is like, whatever pipeline meets it.
 *
 * @param samples how many the range holds, gaps included
 * @param unexplainedWattHours the sum of how far the mains lie from the targets together, where all have a value
 * @param explainableWattHours the mains' energy over those same samples
 * @param usage by target, for those whose truth the house has
 * @param stepQuantiles the percentiles of the sizes of the mains' events, in watts; empty if there are none
 * @param zone where its calendar days begin
 * @param circuits all that the house has meters on, whether targets or not
 */
public record DataResult(
        String house,
        String from,
        String to,
        long periodMillis,
        List<String> channels,
        long samples,
        long gapSamples,
        long negativeSamples,
        double mainsWattHours,
        double unexplainedWattHours,
        double explainableWattHours,
        Map<String, Usage> usage,
        long events,
        double[] stepQuantiles,
        String zone,
        List<String> circuits) {
    public DataResult {
        // Runs of earlier releases lack these keys.
        zone = Objects.requireNonNullElse(zone, "UTC");
        circuits = Objects.requireNonNullElse(circuits, List.of());
    }

    public static final String KIND = "data";
    public static final String FILE = "data.json";

    /** Klemenjak's noise-to-aggregate ratio: the share of the mains that the targets leave unexplained. */
    public Score noiseToAggregate() {
        if (100 * negativeSamples > samples - gapSamples) {
            return Score.undefined("generation is netted off these mains, so consumption is unknown");
        }
        return Score.ratio(unexplainedWattHours, explainableWattHours, "no target has a meter in the house");
    }

    public double days() {
        return (samples - gapSamples) * (periodMillis / 86_400_000.0);
    }
}
