package org.nilm.classifiers.ensemble;

import java.time.Duration;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.State;

/**
 * How the members' predictions on one target become one.
 *
 * @param radius of the running median, in samples
 * @param group the targets of one group do not overlap, so their sum is within the mains
 * @param errors by member, the mean absolute error of its rehearsal in held-out time; NaN where there was none
 */
record Blend(String target, Levels levels, MemberWeights weights, int radius, int group, double[] errors) {
    static Blend load(State state, String target, int members, Duration period) {

        Blend blend = new Blend(
                target,
                Levels.load(state),
                MemberWeights.load(state.child("weights"), members),
                state.integer("radius"),
                state.integer("group"),
                state.doubles("errors"));
        if (blend.radius < 0
                || blend.radius > MedianSmoothing.longestRadius(period)
                || blend.errors.length != members) {
            throw new IllegalStateException("the stored blend of '" + target + "' does not fit the model");
        }
        return blend;
    }

    void save(State state) {
        levels.save(state);
        weights.save(state.child("weights"));
        state.put("radius", radius);
        state.put("group", group);
        state.put("errors", errors);
    }

    Gate gate(MemberPredictions predictions) {
        return weights.blend(predictions.on(target, levels), radius, levels.standbyWatts());
    }

    Blend inGroup(int other) {
        return new Blend(target, levels, weights, radius, other, errors);
    }
}
