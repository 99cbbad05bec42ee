package org.nilm.data.internal.hemstoec;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nilm.data.Channel;
import org.nilm.data.Circuit;

/**
 * Which signals make up one house. A channel or a context series is the sum of its signals.
 *
 * @param generation what is added to a channel to make it gross load
 * @param net whether the mains stay net of generation
 */
record HouseSignals(
        String name,
        Map<Channel, List<DeviceSignal>> channels,
        Map<Channel, Generation> generation,
        boolean net,
        Map<Circuit, DeviceSignal> circuits,
        Map<String, List<DeviceSignal>> context,
        List<String> notes) {
    /** A share of the sum of some of the inverter's signals. */
    record Generation(List<DeviceSignal> signals, float share) {}

    List<DeviceSignal> power() {
        return requireNonNull(channels.get(Channel.ACTIVE));
    }

    /** The signals that decide the house's span. */
    Stream<DeviceSignal> metered() {
        return Stream.concat(power().stream(), circuits.values().stream());
    }

    Stream<DeviceSignal> signals() {
        return Stream.concat(
                        circuits.values().stream(),
                        Stream.concat(channels.values().stream(), context.values().stream())
                                .flatMap(List::stream))
                .distinct();
    }
}
