package org.nilm.events;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Grid;
import org.nilm.data.Mains;

/** Runs a detector on mains that arrive in chunks. It starts afresh after each gap, so that no event spans one. */
public final class EventStream {
    private final Detector.Fitted detector;
    private Detector.@Nullable Scan scan;
    private Instant expected = Instant.MIN;

    /** For a detector without training, pass {@code detector::scan}. */
    public EventStream(Detector.Fitted detector) {
        this.detector = detector;
    }

    /** Returns the events that have become certain. A chunk that does not adjoin the last one follows a gap. */
    public List<Event> accept(Mains chunk) {
        List<Event> events = new ArrayList<>();
        float[] power = chunk.power();
        int from = 0;
        while (from < power.length) {
            int to = nextGap(power, from);
            if (to > from) {
                feed(chunk.slice(from, to), events);
            }
            from = to + 1;
        }
        return events;
    }

    /** Returns the events that were waiting for later samples. */
    public List<Event> finish() {
        List<Event> events = scan == null ? List.of() : scan.finish();
        scan = null;
        return events;
    }

    private void feed(Mains stretch, List<Event> events) {
        Grid grid = stretch.grid();
        if (scan == null || !grid.start().equals(expected)) {
            events.addAll(finish());
            scan = detector.scan(grid.period());
        }
        events.addAll(scan.accept(stretch));
        expected = grid.timeAt(grid.size());
    }

    private static int nextGap(float[] power, int from) {
        for (int i = from; i < power.length; i++) {
            if (Float.isNaN(power[i])) {
                return i;
            }
        }
        return power.length;
    }
}
