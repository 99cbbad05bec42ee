package org.nilm.features.support.window;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Channel;
import org.nilm.data.Mains;

/**
 * Describes each sample of mains by its surroundings, from seconds to two hours either side. All features are
 * differences or times, so a constant load, or negative mains, changes none. Those of a channel that is absent are NaN.
 *
 * <p>The windows last 10 s, 25 s, 1, 3, 7, 18 and 45 min and 2 h, before and after the sample, and hold at least two
 * samples. Every feature is a difference or a time, so a constant load changes none and mains may be negative.
 *
 * <ul>
 *   <li>Surroundings: Changes over 1, 2 and 4 samples. In each window: the mean, the lowest and highest power, the
 *       largest rise and fall, the ripple, the rate of switching, and the height with and without peaks shorter than
 *       the window.
 *   <li>Plateaus: The stretch in which power stays within 40, 100, 250, 700 or 1,500 W below the sample: its length,
 *       and its two edges. They are the switchings of a running load, whatever came and went on top of it.
 *   <li>Landmarks: The nearest switching in each of four bands of size, and the nearest spell of heating (6 to 40
 *       min), either side.
 *   <li>Each further channel: Steps, peaks and dips of reactive power or of a phase, and its steps at the plateaus'
 *       edges.
 * </ul>
 */
public final class WindowFeatures {
    /** The samples that an edge and its neighbours add to a window. */
    private static final int EDGE_SAMPLES = 4;

    private final Scales scales;
    private final List<Channel> channels;
    private final List<String> names = new ArrayList<>();
    /** Where the columns of each channel start, and where the last end. */
    private final int[] starts;

    /** @param channels those beside total power */
    public WindowFeatures(Duration period, List<Channel> channels) {
        this.scales = new Scales(period);
        this.channels = List.copyOf(channels);
        names.addAll(WindowStatistics.names(scales));
        names.addAll(Plateaus.names());
        names.addAll(Landmarks.names());
        starts = new int[channels.size() + 1];
        for (int channel = 0; channel < channels.size(); channel++) {
            starts[channel] = names.size();
            names.addAll(SideChannel.names(channels.get(channel).label(), scales));
        }
        starts[channels.size()] = names.size();
    }

    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    public List<Channel> channels() {
        return channels;
    }

    /** How many samples away the mains can still change a feature. */
    public int reach() {
        return scales.horizon + scales.lasting + EDGE_SAMPLES;
    }

    /** Prepares mains without gaps in total power, in time and memory proportional to their length. */
    public Rows over(Mains mains) {
        return new Rows(mains);
    }

    /** The features of one stretch of mains, for one thread. */
    public final class Rows {
        private final WindowStatistics surroundings;
        private final Plateaus plateaus;
        private final Landmarks landmarks;
        private final @Nullable SideChannel[] sides = new SideChannel[channels.size()];
        private final int[] edges = new int[2 * Plateaus.DEPTH_WATTS.length];

        private Rows(Mains mains) {
            QuantisedChannel power = new QuantisedChannel(mains.power());
            surroundings = new WindowStatistics(power, scales);
            plateaus = new Plateaus(power, scales);
            landmarks = new Landmarks(power, scales);
            for (int channel = 0; channel < sides.length; channel++) {
                sides[channel] = mains.channel(channels.get(channel))
                        .map(values -> new SideChannel(values, scales))
                        .orElse(null);
            }
        }

        /** Writes a sample's features in the order of {@link #names()}. */
        public void fill(int sample, float[] row) {
            int at = surroundings.fill(sample, row, 0);
            at = plateaus.fill(sample, row, at, edges);
            at = landmarks.fill(sample, row, at);
            Arrays.fill(row, at, names.size(), Float.NaN);
            for (int channel = 0; channel < sides.length; channel++) {
                SideChannel side = sides[channel];
                if (side != null) {
                    side.fill(sample, row, starts[channel], edges);
                }
            }
        }
    }
}
