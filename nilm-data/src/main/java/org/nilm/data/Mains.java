package org.nilm.data;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * All that a house's one meter measured on a grid. It always has total active or total apparent power.
 *
 * @param net whether generation of unknown size is subtracted from the readings, so that they can be negative and are
 *     no upper bound on any load
 */
public record Mains(Grid grid, Map<Channel, float[]> channels, boolean net) {
    public Mains {
        channels = Collections.unmodifiableMap(new TreeMap<>(channels));
        if (!channels.containsKey(Channel.ACTIVE) && !channels.containsKey(Channel.APPARENT)) {
            throw new IllegalArgumentException("Mains need total active or apparent power");
        }
        for (float[] values : channels.values()) {
            if (values.length != grid.size()) {
                throw new IllegalArgumentException(values.length + " values do not fit a grid of " + grid.size());
            }
        }
    }

    /** Gross mains with total active power alone. */
    public static Mains of(Grid grid, float[] watts) {
        return new Mains(grid, Map.of(Channel.ACTIVE, watts), false);
    }

    /** Total active power, or total apparent power where the meter has nothing else. NaN marks a gap. */
    public float[] power() {
        return requireNonNull(channels.get(powerChannel()));
    }

    public Channel powerChannel() {
        return channels.containsKey(Channel.ACTIVE) ? Channel.ACTIVE : Channel.APPARENT;
    }

    public Optional<float[]> channel(Channel channel) {
        return Optional.ofNullable(channels.get(channel));
    }

    public int size() {
        return grid.size();
    }

    public Mains slice(int from, int to) {
        if (from == 0 && to == size()) {
            return this;
        }
        Map<Channel, float[]> sliced = new TreeMap<>();
        channels.forEach((channel, values) -> sliced.put(channel, Arrays.copyOfRange(values, from, to)));
        return new Mains(grid.slice(from, to), sliced, net);
    }

    /** These mains with total power and only those other channels that are listed. */
    public Mains keeping(Collection<Channel> wanted) {
        Map<Channel, float[]> kept = new TreeMap<>(channels);
        kept.keySet().removeIf(channel -> !wanted.contains(channel) && !channel.equals(powerChannel()));
        return new Mains(grid, kept, net);
    }
}
