package org.nilm.events;

import java.time.Instant;
import java.util.Map;
import org.nilm.data.Channel;

/**
 * A change from one level of power to another.
 *
 * @param onset the first sample that has left the old level
 * @param time the first sample at the new level. Meters smear a switch over up to three samples, so a change that
 *     short has the time of its onset; a longer ramp has that of its first sample nearer to the new level than the old.
 * @param end the first sample that has made the whole step
 * @param watts the new level of total power less the old one
 * @param steps the same difference in each further channel for which it is known
 */
public record Event(Instant onset, Instant time, Instant end, double watts, Map<Channel, Double> steps) {
    public Event {
        if (time.isBefore(onset) || end.isBefore(time)) {
            throw new IllegalArgumentException("An event at " + time + " cannot last from " + onset + " to " + end);
        }
        steps = Map.copyOf(steps);
    }

    /** A step of total power from one sample to the next. */
    public Event(Instant time, double watts) {
        this(time, time, time, watts, Map.of());
    }

    public boolean rising() {
        return watts > 0;
    }

    /** The step in a further channel, or NaN if it is not known. */
    public double step(Channel channel) {
        return steps.getOrDefault(channel, Double.NaN);
    }
}
