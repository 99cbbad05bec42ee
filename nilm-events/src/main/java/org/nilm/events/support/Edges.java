package org.nilm.events.support;

import java.util.Collection;
import java.util.List;
import java.util.stream.DoubleStream;
import org.nilm.data.Channel;
import org.nilm.data.Mains;

/** Measures levels and the edges between them, in a way that spikes do not disturb. */
public final class Edges {
    private static final int MOST_PROBES = 15;

    private Edges() {}

    /**
     * The median of the samples {@code from} up to {@code to}, or of 15 spread evenly among them, so that it costs the
     * same at any period. Missing samples are passed over; it is NaN if none is left.
     */
    public static float median(float[] values, int from, int to) {
        int length = to - from;
        int probes = Math.max(0, Math.min(length, MOST_PROBES));
        float[] sorted = new float[probes];
        int count = 0;
        for (int probe = 0; probe < probes; probe++) {
            float value = values[from + (probes == length ? probe : (int) ((2L * probe + 1) * length / (2L * probes)))];
            if (!Float.isNaN(value)) {
                int at = count++;
                for (; at > 0 && sorted[at - 1] > value; at--) {
                    sorted[at] = sorted[at - 1];
                }
                sorted[at] = value;
            }
        }
        return count == 0 ? Float.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }

    /** The median of all the values, or NaN if there are none. */
    public static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** The first sample from {@code first} that has made a share of a step from a level; at the latest, {@code last}. */
    public static int reaching(float[] values, int first, int last, double level, double step, double share) {
        int at = first;
        while (at < last && (values[at] - level) / step < share) {
            at++;
        }
        return at;
    }

    /** The sample that stamps a transition, as {@link org.nilm.events.Event#time} defines it. */
    public static int stamp(float[] values, int onset, int end, double level, double step) {
        return end - onset <= 3 ? onset : reaching(values, onset, end, level, step, 0.5);
    }

    /** The channels beside total power in which loads show as steps: reactive power, and power by phase. */
    public static List<Channel> furtherChannels(Collection<Channel> channels) {
        Channel.Quantity power =
                channels.contains(Channel.ACTIVE) ? Channel.Quantity.ACTIVE : Channel.Quantity.APPARENT;
        return channels.stream()
                .filter(channel -> channel.quantity() == Channel.Quantity.REACTIVE
                        || (channel.quantity() == power && channel.phase() != Channel.Phase.TOTAL))
                .sorted()
                .toList();
    }

    public static List<Channel> furtherChannels(Mains mains) {
        return furtherChannels(mains.channels().keySet());
    }
}
