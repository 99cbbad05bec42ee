package org.nilm.classifiers.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.nilm.data.Grid;
import org.nilm.data.Segment;
import org.nilm.data.Series;
import org.nilm.events.CircuitEvents;
import org.nilm.events.Event;

/**
 * Says which target made each event of the mains, from the events of the circuit meters.
 *
 * <p>A training event belongs to the target whose circuit steps the same way within 15 s or one period, by 0.4 to 2.5
 * times as much. The best fits are matched first, one to one. All other events are {@code unknown}.
 */
public final class EventLabels {
    private static final double SMALLEST_CIRCUIT_STEP = 15;
    private static final Duration CIRCUIT_HOLD = Duration.ofSeconds(6);
    /** Mains in VA, a meter's error and an inrush all make a step differ from its circuit's. */
    private static final double LARGEST_RATIO = 2.5;

    private EventLabels() {}

    private record Candidate(int event, int target, int cause, double cost) {}

    /** For each event its target, or the number of targets if none explains it. A circuit's event explains one at most. */
    public static int[] of(Segment segment, List<Event> events) {
        Grid grid = segment.mains().grid();
        long slack =
                Math.max(CircuitEvents.CLOCK_SLACK.toMillis(), grid.period().toMillis());
        int targets = segment.truth().length;
        List<Candidate> candidates = new ArrayList<>();
        for (int target = 0; target < targets; target++) {
            List<Event> causes =
                    CircuitEvents.find(new Series(grid, segment.truth()[target]), SMALLEST_CIRCUIT_STEP, CIRCUIT_HOLD);
            propose(events, causes, target, slack, candidates);
        }
        candidates.sort(Comparator.comparingDouble(Candidate::cost));

        int[] labels = new int[events.size()];
        Arrays.fill(labels, targets);
        Set<Long> used = new HashSet<>();
        for (Candidate candidate : candidates) {
            if (labels[candidate.event] == targets && used.add((long) candidate.cause * targets + candidate.target)) {
                labels[candidate.event] = candidate.target;
            }
        }
        return labels;
    }

    private static void propose(List<Event> events, List<Event> causes, int target, long slack, List<Candidate> found) {
        int first = 0;
        for (int index = 0; index < events.size(); index++) {
            Event event = events.get(index);
            while (first < causes.size() && millisBetween(causes.get(first), event) > slack) {
                first++;
            }
            for (int cause = first;
                    cause < causes.size() && millisBetween(event, causes.get(cause)) <= slack;
                    cause++) {
                Event step = causes.get(cause);
                double misfit = Math.abs(Math.log(event.watts() / step.watts()));
                long apart = Math.max(0, Math.max(millisBetween(event, step), millisBetween(step, event)));
                if (misfit <= Math.log(LARGEST_RATIO)) {
                    found.add(new Candidate(index, target, cause, misfit + 0.3 * apart / slack));
                }
            }
        }
    }

    private static long millisBetween(Event earlier, Event later) {
        return later.onset().toEpochMilli() - earlier.end().toEpochMilli();
    }
}
