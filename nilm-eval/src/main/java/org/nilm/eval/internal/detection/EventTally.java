package org.nilm.eval.internal.detection;

import org.nilm.eval.internal.metrics.Score;

/**
 * Counts of matched and unmatched events, which add up across houses.
 *
 * @param missedWatts the total power change of the misses: the sum of their steps' sizes
 * @param falseWatts the same for the false detections
 */
public record EventTally(long hits, long misses, long falseAlarms, double missedWatts, double falseWatts) {
    public static final EventTally NONE = new EventTally(0, 0, 0, 0, 0);
    private static final String NO_TRUTH = "there is no true event";

    static EventTally ofTrue(double watts, boolean found) {
        return found ? new EventTally(1, 0, 0, 0, 0) : new EventTally(0, 1, 0, Math.abs(watts), 0);
    }

    static EventTally ofFalse(double watts) {
        return new EventTally(0, 0, 1, 0, Math.abs(watts));
    }

    public EventTally plus(EventTally other) {
        return new EventTally(
                hits + other.hits,
                misses + other.misses,
                falseAlarms + other.falseAlarms,
                missedWatts + other.missedWatts,
                falseWatts + other.falseWatts);
    }

    public long trueEvents() {
        return hits + misses;
    }

    public Score precision() {
        return Score.ratio((double) hits, (double) (hits + falseAlarms), "nothing was detected");
    }

    public Score recall() {
        return Score.ratio((double) hits, (double) trueEvents(), NO_TRUTH);
    }

    public Score f1() {
        return trueEvents() == 0
                ? Score.undefined(NO_TRUTH)
                : Score.of(2.0 * hits / (2.0 * hits + (double) (misses + falseAlarms)));
    }

    public Score averageMissedWatts() {
        return Score.ratio(missedWatts, (double) misses, "nothing was missed");
    }

    public Score averageFalseWatts() {
        return Score.ratio(falseWatts, (double) falseAlarms, "no detection was false");
    }
}
