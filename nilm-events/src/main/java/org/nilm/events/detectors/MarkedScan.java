package org.nilm.events.detectors;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.nilm.data.Mains;
import org.nilm.data.options.Require;
import org.nilm.data.support.Durations;
import org.nilm.events.Detector;
import org.nilm.events.Event;
import org.nilm.events.support.Edges;

/**
 * Streams each channel past a {@link Marker} and hands the marks to {@link Transitions}. It keeps only the samples that
 * those two can still read. Both ends of a stretch are padded with their nearest sample, so neither needs bounds.
 */
final class MarkedScan implements Detector.Scan {
    private static final int BLOCK = 8192;

    private final Supplier<Marker> markers;
    private final Transitions transitions;
    private final List<Track> tracks = new ArrayList<>();
    private final long periodMillis;
    private final int reach;
    private final int padding;
    private BitSet marks = new BitSet();
    private long originMillis;
    private int tested;

    MarkedScan(Duration period, double minStep, Duration hold, Supplier<Marker> markers) {
        this.markers = markers;
        this.transitions = new Transitions(tracks, period, minStep, hold);
        this.periodMillis = period.toMillis();
        this.reach = markers.get().reach();
        this.padding = 2 * reach + transitions.reach();
    }

    /** Checks the options that all built-in detectors have. */
    static void check(double minStep, Duration hold) {
        Require.positive("min-step", minStep);
        checkSpan("hold", hold);
    }

    /** Checks an option that decides how many samples are kept. */
    static void checkSpan(String key, Duration span) {
        Require.positive(key, span);
        Require.that(span.compareTo(Duration.ofDays(1)) <= 0, key, "must be at most 1d, not " + Durations.format(span));
    }

    @Override
    public List<Event> accept(Mains chunk) {
        if (tracks.isEmpty()) {
            begin(chunk);
        }
        List<Event> events = new ArrayList<>();
        for (int from = 0; from < chunk.size(); from += BLOCK) {
            for (Track track : tracks) {
                track.append(chunk.channel(track.channel).orElseThrow(), from, Math.min(chunk.size(), from + BLOCK));
            }
            // A marker may read its whole reach on each call, so waiting for as many samples keeps the cost linear.
            if (size() - tested >= 2 * reach) {
                advance(events);
            }
        }
        return events;
    }

    @Override
    public List<Event> finish() {
        List<Event> events = new ArrayList<>();
        if (!tracks.isEmpty()) {
            tracks.forEach(track -> track.repeat(track.measured()[track.size() - 1], padding));
            advance(events);
        }
        return events;
    }

    private void begin(Mains first) {
        tracks.add(new Track(first.powerChannel(), markers.get(), false));
        Edges.furtherChannels(first).forEach(channel -> tracks.add(new Track(channel, markers.get(), true)));
        tracks.forEach(track -> track.repeat(first.channel(track.channel).orElseThrow()[0], padding));
        originMillis = first.grid().millisAt(0) - padding * periodMillis;
        tested = padding;
        transitions.shift(padding + 1);
    }

    private int size() {
        return tracks.get(0).size();
    }

    private void advance(List<Event> events) {
        int to = size() - reach;
        for (Track track : tracks) {
            track.marker.mark(track.bridged(), tested, to, marks);
        }
        tested = to;
        transitions.assemble(marks, to - reach - transitions.reach(), originMillis, events);

        int spent = tested - 2 * padding;
        if (spent > padding) {
            tracks.forEach(track -> track.dropFirst(spent));
            marks = marks.get(spent, tested);
            originMillis += spent * periodMillis;
            tested -= spent;
            transitions.shift(-spent);
        }
    }
}
