package org.nilm.data.support.recordings;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nilm.data.Channel;

/**
 * A short recording of one appliance: either waveforms of voltage and current, or power around a switching.
 *
 * @param channels the values as they were written, which may be raw counts; NaN where missing
 * @param seconds the time of each sample from the first; empty for waveforms, which carry their own clock in the voltage
 * @param stretches the labelled parts, in order
 */
public record Recording(Path file, Map<Channel, float[]> channels, double[] seconds, List<Stretch> stretches) {
    /** The samples from {@code from} up to {@code to}, which is left out. */
    public record Stretch(String label, int from, int to) {}

    public boolean isWaveform() {
        return !waveformPhases(channels.keySet()).isEmpty();
    }

    /** The phases that have both voltage and current. */
    public static List<Channel.Phase> waveformPhases(Collection<Channel> channels) {
        return Arrays.stream(Channel.Phase.values())
                .filter(phase -> channels.contains(new Channel(Channel.Quantity.VOLTAGE, phase))
                        && channels.contains(new Channel(Channel.Quantity.CURRENT, phase)))
                .toList();
    }

    /** A channel's values in a stretch; all NaN if it was not recorded. */
    public double[] values(Channel.Quantity quantity, Channel.Phase phase, Stretch stretch) {
        float[] values = channels.get(new Channel(quantity, phase));
        return IntStream.range(stretch.from(), stretch.to())
                .mapToDouble(i -> values == null ? Double.NaN : values[i])
                .toArray();
    }
}
