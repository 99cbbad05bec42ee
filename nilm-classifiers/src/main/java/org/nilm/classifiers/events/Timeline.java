package org.nilm.classifiers.events;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.events.Detector;
import org.nilm.events.Event;
import org.nilm.events.support.Edges;

/** A stretch of mains cut at its events into pieces of steady power. Long pieces are also cut at ticks of the clock. */
record Timeline(Mains mains, List<Event> events, List<Timeline.Piece> pieces) {
    /** Marks a piece that starts with no event. */
    static final int TICK = -1;

    private static final Duration TICK_PERIOD = Duration.ofMinutes(5);

    /**
     * @param onset where the transition into the piece begins
     * @param from where that transition has ended
     * @param event the index of the transition's event, or {@link #TICK}
     * @param watts the level of the mains
     */
    record Piece(int onset, int from, int to, int event, float watts) {}

    static Timeline of(Mains mains, Detector.Fitted detector) {
        Grid grid = mains.grid();
        List<Event> events = new ArrayList<>();
        List<Piece> pieces = new ArrayList<>();
        int onset = 0;
        int from = 0;
        for (Event event : detector.detect(mains)) {
            // Another's detector may report overlapping events, between which no level could be measured.
            if (grid.indexOf(event.onset()) > from && grid.indexOf(event.end()) < grid.size()) {
                int to = (int) grid.indexOf(event.onset());
                cut(mains, onset, from, to, events.size() - 1, pieces);
                events.add(event);
                onset = to;
                from = (int) grid.indexOf(event.end());
            }
        }
        cut(mains, onset, from, grid.size(), events.size() - 1, pieces);
        return new Timeline(mains, events, pieces);
    }

    private static void cut(Mains mains, int onset, int from, int to, int event, List<Piece> pieces) {
        Grid grid = mains.grid();
        int tick = grid.samples(TICK_PERIOD);
        int offset = Math.floorMod(Math.floorDiv(grid.millisAt(0), grid.period().toMillis()), tick);
        for (int start = from; start < to; ) {
            int end = start + tick - (start + offset) % tick;
            // A tick close to an event would blur the level that the event leads to or from.
            end += end - start <= tick / 4 ? tick : 0;
            end = end + tick / 4 >= to ? to : end;
            float watts = Edges.median(mains.power(), start, end);
            pieces.add(
                    start == from
                            ? new Piece(onset, from, end, event, watts)
                            : new Piece(start, start, end, TICK, watts));
            start = end;
        }
    }

    double seconds(Piece piece) {
        return (piece.to() - piece.onset()) * mains.grid().periodSeconds();
    }

    float lowestWatts() {
        return (float) pieces.stream().mapToDouble(Piece::watts).min().orElseThrow();
    }

    /** Spreads a power for each piece over the samples. Within a transition it follows the mains. */
    float[] trace(float[] wattsByPiece) {
        float[] power = mains.power();
        float[] trace = new float[power.length];
        for (int index = 0; index < wattsByPiece.length; index++) {
            Piece piece = pieces.get(index);
            Arrays.fill(trace, piece.onset(), piece.to(), wattsByPiece[index]);
            for (int i = piece.onset(); i < piece.from(); i++) {
                float before = power[piece.onset() - 1];
                float left = (power[piece.from()] - power[i]) / (power[piece.from()] - before);
                if (left > 0) {
                    trace[i] -= Math.min(1, left) * (wattsByPiece[index] - wattsByPiece[index - 1]);
                }
            }
        }
        return trace;
    }
}
