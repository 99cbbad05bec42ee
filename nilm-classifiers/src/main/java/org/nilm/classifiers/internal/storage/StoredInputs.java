package org.nilm.classifiers.internal.storage;

import java.time.Duration;
import java.util.List;
import org.nilm.data.Channel;
import org.nilm.data.State;

/** How every model stores the period and the channels of the mains that it reads. */
public final class StoredInputs {
    private static final String PERIOD = "period-millis";
    private static final String CHANNELS = "channels";

    private StoredInputs() {}

    public static void savePeriod(State state, Duration period) {
        state.put(PERIOD, (double) period.toMillis());
    }

    public static Duration loadPeriod(State state) {
        double millis = state.number(PERIOD);
        if (!(millis >= 1 && millis < Long.MAX_VALUE)) {
            throw new IllegalStateException("the stored period is impossible");
        }
        return Duration.ofMillis((long) millis);
    }

    public static void saveChannels(State state, List<Channel> channels) {
        state.put(CHANNELS, labels(channels));
    }

    public static List<Channel> loadChannels(State state) {
        return channels(state.texts(CHANNELS));
    }

    public static List<String> labels(List<Channel> channels) {
        return channels.stream().map(Channel::label).toList();
    }

    public static List<Channel> channels(List<String> labels) {
        return labels.stream()
                .map(label -> Channel.withLabel(label)
                        .orElseThrow(() -> new IllegalStateException("'" + label + "' is no channel")))
                .toList();
    }
}
