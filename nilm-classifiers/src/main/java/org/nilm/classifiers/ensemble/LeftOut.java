package org.nilm.classifiers.ensemble;

import java.time.Duration;
import java.util.List;
import org.nilm.classifiers.Model;
import org.nilm.data.Mains;
import org.nilm.data.State;

/** Holds the place of a member that takes no part, or could not learn. It has no target, and so gets no weight. */
record LeftOut() implements Model {
    private static final String MARK = "left-out-of-ensemble";

    static boolean isStoredIn(State state) {
        return state.has(MARK);
    }

    @Override
    public List<String> targets() {
        return List.of();
    }

    @Override
    public Duration reach() {
        return Duration.ZERO;
    }

    @Override
    public float[][] estimate(Mains mains) {
        return new float[0][];
    }

    @Override
    public void save(State state) {
        state.put(MARK, 1);
    }
}
