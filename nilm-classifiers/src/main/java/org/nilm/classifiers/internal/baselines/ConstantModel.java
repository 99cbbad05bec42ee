package org.nilm.classifiers.internal.baselines;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.nilm.classifiers.Model;
import org.nilm.data.Mains;
import org.nilm.data.State;

/** Gives each target one power at all times. */
record ConstantModel(List<String> targets, float[] watts) implements Model {
    static ConstantModel load(State state) {
        return new ConstantModel(state.texts("targets"), state.floats("watts"));
    }

    @Override
    public Duration reach() {
        return Duration.ZERO;
    }

    @Override
    public float[][] estimate(Mains mains) {
        float[][] estimates = new float[watts.length][mains.size()];
        for (int target = 0; target < watts.length; target++) {
            Arrays.fill(estimates[target], watts[target]);
        }
        return estimates;
    }

    @Override
    public void save(State state) {
        state.put("targets", targets);
        state.put("watts", watts);
    }
}
