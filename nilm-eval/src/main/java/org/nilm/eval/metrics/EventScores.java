package org.nilm.eval.metrics;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.events.Event;
import org.nilm.events.Matching;

/**
 * The scores of detected events against true ones. The counts add up across houses.
 *
 * <pre>
 * precision = hits / (hits + false alarms)
 * recall    = hits / (hits + misses)
 * F1        = 2 hits / (2 hits + misses + false alarms)
 * </pre>
 *
 * <p>The power changes follow K. D. Anderson and others, Event detection for non intrusive load monitoring, IECON,
 * 2012.
 *
 * @param missedWatts the total power change of the misses: the sum of their steps' sizes
 *
 * @param falseWatts the same for the false detections
 */
public record EventScores(long hits, long misses, long falseAlarms, double missedWatts, double falseWatts) {
    public static final EventScores NONE = new EventScores(0, 0, 0, 0, 0);
    private static final String NO_TRUTH = "there is no true event";

    /** Counts a matching, as {@link Matching#oneToOne} gives it. */
    public static EventScores of(List<Event> truth, List<Event> detected, int[] partners) {
        BitSet matched = new BitSet();
        double missedWatts = 0;
        for (int index = 0; index < partners.length; index++) {
            if (partners[index] == Matching.NONE) {
                missedWatts += Math.abs(truth.get(index).watts());
            } else {
                matched.set(partners[index]);
            }
        }
        double falseWatts = IntStream.range(0, detected.size())
                .filter(index -> !matched.get(index))
                .mapToDouble(index -> Math.abs(detected.get(index).watts()))
                .sum();
        long hits = matched.cardinality();
        return new EventScores(hits, truth.size() - hits, detected.size() - hits, missedWatts, falseWatts);
    }

    public EventScores plus(EventScores other) {
        return new EventScores(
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
