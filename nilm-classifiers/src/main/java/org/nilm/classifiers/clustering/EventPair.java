package org.nilm.classifiers.clustering;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nilm.classifiers.internal.DayByDay;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.events.Event;
import org.nilm.events.Pairing;
import org.nilm.features.support.Surroundings;

/**
 * A load's time between a rise and its fall.
 *
 * @param on the rise, with its steps measured once they have settled
 * @param onIndex the place of the rise among the events of its stretch
 * @param clean whether the fall is this load's alone
 */
record EventPair(Event on, Event off, int onIndex, int offIndex, boolean clean) {
    private static final Duration SETTLING = Duration.ofMinutes(2);

    static List<EventPair> of(Mains mains, List<Event> events) {
        List<Surroundings> around = Surroundings.of(mains.grid(), events, SETTLING);
        List<Event> settled = settled(mains, events, around);
        double[] levels =
                around.stream().mapToDouble(each -> each.after(mains.power())).toArray();
        double floor = mains.net()
                ? Double.NEGATIVE_INFINITY
                : Arrays.stream(levels).min().orElse(0);
        double[] room = Arrays.stream(levels).map(level -> level - floor).toArray();
        return Pairing.of(settled, room, DayByDay.MARGIN).stream()
                .map(pair -> new EventPair(
                        settled.get(pair.on()), settled.get(pair.off()), pair.on(), pair.off(), pair.clean()))
                .toList();
    }

    /** An inrush makes a rise larger than its fall, which would keep the two from being paired. */
    private static List<Event> settled(Mains mains, List<Event> events, List<Surroundings> around) {
        List<Event> settled = new ArrayList<>();
        for (int index = 0; index < events.size(); index++) {
            Event event = events.get(index);
            Surroundings own = around.get(index);
            double watts = own.step(mains.power());
            Map<Channel, Double> steps = new TreeMap<>();
            for (Channel channel : event.steps().keySet()) {
                mains.channel(channel).ifPresent(values -> steps.put(channel, own.step(values)));
            }
            boolean shrank = event.rising() && watts < event.watts() && watts > event.watts() / 3;
            settled.add(shrank ? new Event(event.onset(), event.time(), event.end(), watts, steps) : event);
        }
        return settled;
    }

    double watts() {
        return clean ? (on.watts() - off.watts()) / 2 : on.watts();
    }

    /** The load's power in a further channel, or NaN. */
    double step(Channel channel) {
        return clean ? (on.step(channel) - off.step(channel)) / 2 : on.step(channel);
    }

    double seconds() {
        return Duration.between(on.time(), off.time()).toMillis() / 1000.0;
    }

    /** Adds a power to a trace for as long as the spell lasts. Within the two transitions it follows the mains. */
    void addTo(float[] trace, Mains mains, double watts) {
        Grid grid = mains.grid();
        for (int i = (int) grid.indexOf(on.onset()); i < grid.indexOf(off.end()); i++) {
            trace[i] += (float) (watts * (made(on, mains, i) - made(off, mains, i)));
        }
    }

    private static double made(Event event, Mains mains, int at) {
        int onset = (int) mains.grid().indexOf(event.onset());
        int end = (int) mains.grid().indexOf(event.end());
        if (at < onset || at >= end) {
            return at < onset ? 0 : 1;
        }
        float[] power = mains.power();
        float before = power[Math.max(0, onset - 1)];
        double share = (power[at] - before) / (power[end] - before);
        return share > 0 ? Math.min(1, share) : 0;
    }
}
