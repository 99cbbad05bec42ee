package org.nilm.events.detectors;

import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Channel;
import org.nilm.data.support.Durations;
import org.nilm.events.Event;
import org.nilm.events.support.Edges;

/**
 * Turns marks into events: joins the marks of one ramp or inrush, measures the step, and drops what does not hold.
 *
 * <p>All five turn marks into events alike, with the options {@code min-step} (50 W) and {@code hold} (9s):
 *
 * <ol>
 *   <li>Marks in one direction less than {@code hold} apart, and the ramp around them, are one transition. It lasts at
 *       most a minute, or 12 samples if that is longer.
 *   <li>If the new level is given up within {@code hold}, the way back joins the transition. An inrush so becomes part
 *       of its rise, and a spike comes to nothing.
 *   <li>The step is the median level over {@code hold} after the transition, less that before it. It must reach {@code
 *       min-step} in some channel.
 *   <li>{@code time} is the first sample at the new level. A meter that averages smears a switch, so a transition with
 *       up to three samples between the levels has the time of its first. A longer ramp has that of its first sample
 *       past half the step.
 * </ol>
 *
 * <p>A duration shorter than the period counts as one sample. No event spans a gap. Memory does not grow with the
 * data, and the work for a sample does not grow with any window.
 */
final class Transitions {
    private static final Duration LONGEST = Duration.ofMinutes(1);
    private static final int LONGEST_SAMPLES = 12;
    /** The share of a step that the samples after it must keep for the new level to hold. */
    private static final double HELD_SHARE = 0.7;

    private static final Duration SLOPE_SPAN = Duration.ofSeconds(3);

    private final List<Track> tracks;
    private final long periodMillis;
    private final double minStep;
    private final int hold;
    private final int stride;
    private final int longest;
    /** The first sample whose mark has not been dealt with. */
    private int next;
    /** The first sample that a new transition may include. */
    private int free;

    Transitions(List<Track> tracks, Duration period, double minStep, Duration hold) {
        this.tracks = tracks;
        this.periodMillis = period.toMillis();
        this.minStep = minStep;
        this.hold = Durations.samples(hold, period);
        this.stride = Math.min(this.hold, Durations.samples(SLOPE_SPAN, period));
        this.longest = Math.max(LONGEST_SAMPLES, Durations.samples(LONGEST, period));
    }

    /** How many samples it reads to either side of a transition's first mark. */
    int reach() {
        return longest + 3 * hold + 1;
    }

    /** Follows the samples when they move in their tracks. */
    void shift(int by) {
        next += by;
        free = Math.max(0, free + by);
    }

    /** Adds the events whose first mark lies before {@code limit}. */
    void assemble(BitSet marks, int limit, long originMillis, List<Event> events) {
        for (int mark = marks.nextSetBit(next); mark >= 0 && mark < limit; mark = marks.nextSetBit(next)) {
            next = mark + 1;
            Track lead = leadAt(mark, mark, minStep / 2);
            if (lead != null) {
                double step = step(lead.bridged(), mark, mark);
                double slope = Math.copySign(Math.max(minStep / 2, Math.abs(step) / 20), step);
                int first = rampStart(lead.bridged(), mark, slope);
                int last = rampEnd(lead.bridged(), mark, mark + longest, slope, marks);
                int relapse = relapse(lead.bridged(), first, last);
                if (relapse >= 0) {
                    last = Math.max(last, rampEnd(lead.bridged(), relapse, mark + longest, -slope, marks));
                }
                next = last + 1;
                measure(first, last, originMillis).ifPresent(event -> {
                    events.add(event);
                    free = next;
                });
            }
        }
        next = Math.max(next, limit);
    }

    private int rampStart(float[] values, int mark, double slope) {
        int earliest = Math.max(free, mark - longest);
        int first = mark;
        while (first > earliest && (values[first - 1] - values[first - 1 - stride]) / slope >= 1) {
            first = Math.max(earliest, first - stride);
        }
        return first;
    }

    /** Follows the ramp, and further marks in its direction that come before a level has held. */
    private int rampEnd(float[] values, int from, int latest, double slope, BitSet marks) {
        int last = from;
        for (int at = from + 1; at <= latest && at <= last + hold; at++) {
            boolean ramp = at == last + stride && (values[at] - values[last]) / slope >= 1;
            boolean marked = at < last + hold && marks.get(at);
            if (ramp || (marked && Math.signum(slope) * step(values, at, at) >= minStep / 2)) {
                last = at;
            }
        }
        return last;
    }

    /** The sample at which a new level is given up before it has held, or -1. */
    private int relapse(float[] values, int first, int last) {
        double before = levelBefore(values, first);
        double step = level(values, last, last + stride) - before;
        int time = Edges.reaching(values, first, last, before, step, HELD_SHARE);
        for (int at = time + 1; at < time + hold; at++) {
            double lost = Math.signum(step) * (before + step - values[at]);
            if (lost > Math.max(minStep / 2, (1 - HELD_SHARE) * Math.abs(step))) {
                return at;
            }
        }
        return -1;
    }

    private Optional<Event> measure(int first, int last, long originMillis) {
        Track lead = leadAt(first, last, minStep);
        if (lead == null) {
            return Optional.empty();
        }
        float[] values = lead.bridged();
        double before = levelBefore(values, first);
        double step = step(values, first, last);
        int onset = Edges.reaching(values, first, last, before, step, 0.05);
        double near = Math.max(0.05, 0.4 * minStep / Math.abs(step));
        int end = Edges.reaching(values, onset, last, before, step, 1 - near);
        int time = Edges.stamp(values, onset, end, before, step);
        Map<Channel, Double> steps = new TreeMap<>();
        for (Track track : tracks.subList(1, tracks.size())) {
            double own = step(track.measured(), first, last);
            if (!Double.isNaN(own)) {
                steps.put(track.channel, own);
            }
        }
        return Optional.of(new Event(
                Instant.ofEpochMilli(originMillis + onset * periodMillis),
                Instant.ofEpochMilli(originMillis + time * periodMillis),
                Instant.ofEpochMilli(originMillis + end * periodMillis),
                step(tracks.get(0).measured(), first, last),
                steps));
    }

    /** The first channel, beginning with total power, that steps by at least so much across some samples. */
    private @Nullable Track leadAt(int first, int last, double least) {
        for (Track track : tracks) {
            if (Math.abs(step(track.bridged(), first, last)) >= least) {
                return track;
            }
        }
        return null;
    }

    /** Samples from before the last event ended are of another level, and would have that event counted twice. */
    private float levelBefore(float[] values, int first) {
        return level(values, Math.max(free - 1, first - hold), first);
    }

    /** The median of at most five samples spread over a range. It is taken for every mark, so it has no loop. */
    private static float level(float[] values, int from, int to) {
        int length = to - from;
        if (length <= 3) {
            float middle = values[from + length / 2];
            return length == 2 ? (values[from] + middle) / 2 : middleOf(values[from], middle, values[to - 1]);
        }
        float a = values[from + length / 10];
        float b = values[from + 3 * length / 10];
        float c = values[from + 7 * length / 10];
        float d = values[from + 9 * length / 10];
        return middleOf(
                Math.max(Math.min(a, b), Math.min(c, d)),
                Math.min(Math.max(a, b), Math.max(c, d)),
                values[from + length / 2]);
    }

    private static float middleOf(float a, float b, float c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    private double step(float[] values, int first, int last) {
        return level(values, last, last + hold) - levelBefore(values, first);
    }
}
