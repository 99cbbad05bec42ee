package org.nilm.events;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.nilm.data.Channel;

/** Pairs each fall with the rise that switched the same load on. */
public final class Pairing {
    private static final double TOLERANCE_WATTS = 25;
    private static final double TOLERANCE_SHARE = 0.2;
    /** The cost of each open rise that is passed over, in tolerances. */
    private static final double PASSING_COST = 0.3;
    /** A load can sink this far below its rise and still be on. */
    private static final double ROOM_SHARE = 0.7;

    private Pairing() {}

    /**
     * The indices of two events.
     *
     * @param clean whether the fall mirrors the rise, rather than being that of several loads at once
     */
    public record Pair(int on, int off, boolean clean) {}

    /**
     * A fall takes the open rise that mirrors it best in every channel, a recent one for preference. Rises for which the
     * mains then have no room are closed by it too, so that a missed off-event does not leave them open for a stranger.
     *
     * @param events in time order, with no gap between them
     * @param room for each event, how far the mains after it lie above their floor; infinite if that cannot be known
     */
    public static List<Pair> of(List<Event> events, double[] room, Duration longest) {
        List<Pair> pairs = new ArrayList<>();
        List<Integer> open = new ArrayList<>();
        for (int index = 0; index < events.size(); index++) {
            Event event = events.get(index);
            Instant oldest = event.time().minus(longest);
            open.removeIf(on -> events.get(on).time().isBefore(oldest));
            if (event.rising()) {
                open.add(index);
                continue;
            }
            double unexplained = -event.watts();
            int best = bestMirror(events, open, event);
            if (best >= 0) {
                pairs.add(new Pair(open.remove(best), index, true));
                unexplained = 0;
            }
            double left = room[index];
            for (int place = open.size() - 1; place >= 0; place--) {
                double watts = events.get(open.get(place)).watts();
                if (left >= ROOM_SHARE * watts) {
                    left -= ROOM_SHARE * watts;
                    continue;
                }
                int on = open.remove(place);
                if (watts <= unexplained + tolerance(watts)) {
                    pairs.add(new Pair(on, index, false));
                    unexplained -= watts;
                }
            }
        }
        pairs.sort(Comparator.comparingInt(Pair::on));
        return pairs;
    }

    private static int bestMirror(List<Event> events, List<Integer> open, Event fall) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int place = open.size() - 1; place >= 0; place--) {
            double misfit = misfit(events.get(open.get(place)), fall);
            double cost = misfit + PASSING_COST * (open.size() - place);
            if (misfit <= 1 && cost < least) {
                best = place;
                least = cost;
            }
        }
        return best;
    }

    /** The largest difference in any channel that both events have, in tolerances. */
    private static double misfit(Event rise, Event fall) {
        double most = Math.abs(rise.watts() + fall.watts());
        for (Channel channel : rise.steps().keySet()) {
            double difference = Math.abs(rise.step(channel) + fall.step(channel));
            most = difference > most ? difference : most;
        }
        return most / tolerance(rise.watts());
    }

    private static double tolerance(double watts) {
        return Math.max(TOLERANCE_WATTS, TOLERANCE_SHARE * watts);
    }
}
