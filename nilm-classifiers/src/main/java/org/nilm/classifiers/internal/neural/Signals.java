package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.util.List;
import org.nilm.data.Channel;
import org.nilm.data.State;

/** What goes into a network beside total power, and what comes out. */
record Signals(Duration period, List<Channel> extras, List<String> targets) {
    void save(State state) {
        state.put("period-millis", (double) period.toMillis());
        state.put("channels", extras.stream().map(Channel::label).toList());
        state.put("targets", targets);
    }

    static Signals load(State state) {
        double millis = state.number("period-millis");
        if (!(millis >= 1 && millis <= Integer.MAX_VALUE)) {
            throw new IllegalStateException("the stored period is impossible");
        }
        List<Channel> extras = state.texts("channels").stream()
                .map(label -> Channel.withLabel(label)
                        .orElseThrow(() -> new IllegalStateException("'" + label + "' is no channel")))
                .toList();
        return new Signals(Duration.ofMillis((long) millis), extras, state.texts("targets"));
    }
}
