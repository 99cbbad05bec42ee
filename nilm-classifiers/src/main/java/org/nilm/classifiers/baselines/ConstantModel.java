package org.nilm.classifiers.baselines;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.nilm.classifiers.Model;
import org.nilm.data.State;

/** Models that give each target one power at all times. */
final class ConstantModel {
    private ConstantModel() {}

    static Model of(List<String> targets, float[] watts) {
        State state = new State();
        state.put("targets", targets);
        state.put("watts", watts);
        return load(state);
    }

    static Model load(State state) {
        float[] watts = state.floats("watts");
        return Model.of(state.texts("targets"), Duration.ZERO, state, (mains, target) -> {
            float[] estimate = new float[mains.size()];
            Arrays.fill(estimate, watts[target]);
            return estimate;
        });
    }
}
