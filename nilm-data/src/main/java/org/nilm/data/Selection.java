package org.nilm.data;

import java.util.List;

/** Which series to read. Total mains power is always read. */
public record Selection(List<Channel> channels, List<String> circuits, List<String> context) {
    public static final Selection POWER = new Selection(List.of(), List.of(), List.of());

    public Selection {
        channels = List.copyOf(channels);
        circuits = List.copyOf(circuits);
        context = List.copyOf(context);
    }

    public static Selection of(List<Channel> channels, List<String> circuits) {
        return new Selection(channels, circuits, List.of());
    }
}
