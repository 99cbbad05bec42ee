package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.util.List;
import org.nilm.classifiers.internal.storage.StoredInputs;
import org.nilm.data.Channel;
import org.nilm.data.State;

/** What goes into a network beside total power, and what comes out. */
record Signals(Duration period, List<Channel> extras, List<String> targets) {
    void save(State state) {
        StoredInputs.savePeriod(state, period);
        StoredInputs.saveChannels(state, extras);
        state.put("targets", targets);
    }

    static Signals load(State state) {
        return new Signals(StoredInputs.loadPeriod(state), StoredInputs.loadChannels(state), state.texts("targets"));
    }
}
