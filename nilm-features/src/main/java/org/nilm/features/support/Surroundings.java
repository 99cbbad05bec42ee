package org.nilm.features.support;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.nilm.data.Grid;
import org.nilm.events.Event;
import org.nilm.events.support.Edges;

/**
 * The samples around an event that belong to no other event.
 *
 * @param from the first sample of the level before
 * @param to the sample after the last of the level after
 */
public record Surroundings(int from, int onset, int end, int to) {
    /** For each event, at most a window to either side. */
    public static List<Surroundings> of(Grid grid, List<Event> events, Duration window) {
        int samples = grid.samples(window);
        List<Surroundings> all = new ArrayList<>();
        for (int index = 0; index < events.size(); index++) {
            int onset = (int) grid.indexOf(events.get(index).onset());
            int end = (int) grid.indexOf(events.get(index).end());
            long previous = index == 0 ? 0 : grid.indexOf(events.get(index - 1).end());
            long next = index + 1 == events.size()
                    ? grid.size()
                    : grid.indexOf(events.get(index + 1).onset());
            int from = (int) Math.max(0, Math.min(onset - 1, Math.max(previous, onset - samples)));
            int to = (int) Math.max(end + 1, Math.min(next, (long) end + samples));
            all.add(new Surroundings(from, onset, end, to));
        }
        return all;
    }

    /** The reach of features that read a window to either side. */
    public static Duration reach(Duration window, Duration period) {
        return window.plus(period.multipliedBy(2));
    }

    public double before(float[] values) {
        return Edges.median(values, from, onset);
    }

    /** The level in the later half of what follows, by when an inrush has passed. */
    public double after(float[] values) {
        return Edges.median(values, end + (to - end) / 2, to);
    }

    public double step(float[] values) {
        return after(values) - before(values);
    }
}
