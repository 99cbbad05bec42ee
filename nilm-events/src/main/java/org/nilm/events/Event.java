package org.nilm.events;

import java.time.Instant;
import java.util.Map;
import org.nilm.data.Channel;

/**
 * A change from one level of power to another.
 *
 * @param onset the first sample that has left the old level; before {@code time} if the change is a ramp
 * @param time the first sample at the new level
 * @param watts the new level of total power less the old one
 * @param steps the same difference in each further channel for which it is known
 */
public record Event(Instant onset, Instant time, double watts, Map<Channel, Double> steps) {
    public Event {
        if (time.isBefore(onset)) {
            throw new IllegalArgumentException("An event at " + time + " cannot begin later, at " + onset);
        }
        steps = Map.copyOf(steps);
    }

    /** A step of total power from one sample to the next. */
    public Event(Instant time, double watts) {
        this(time, time, watts, Map.of());
    }

    public boolean rising() {
        return watts > 0;
    }

    /** The step in a further channel, or NaN if it is not known. */
    public double step(Channel channel) {
        return steps.getOrDefault(channel, Double.NaN);
    }
}
