package org.nilm.events;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** Matches detected events with true ones. */
public final class Matching {
    /** The partner of an event that has none. */
    public static final int NONE = -1;

    private Matching() {}

    /**
     * The largest one-to-one matching of events that have the same direction and lie within a tolerance. Taking the
     * earliest free partner is what makes it the largest. Both lists are in time order.
     *
     * @return for each true event, the index of its detection or {@link #NONE}
     */
    public static int[] oneToOne(List<Event> truth, List<Event> detected, Duration tolerance) {
        int[] partners = new int[truth.size()];
        Arrays.fill(partners, NONE);
        int[] nextByDirection = new int[2];
        for (int index = 0; index < partners.length; index++) {
            Event event = truth.get(index);
            int direction = event.rising() ? 1 : 0;
            Instant earliest = event.time().minus(tolerance);
            int next = nextByDirection[direction];
            while (next < detected.size()
                    && (detected.get(next).rising() != event.rising()
                            || detected.get(next).time().isBefore(earliest))) {
                next++;
            }
            if (next < detected.size()
                    && !detected.get(next).time().isAfter(event.time().plus(tolerance))) {
                partners[index] = next++;
            }
            nextByDirection[direction] = next;
        }
        return partners;
    }
}
