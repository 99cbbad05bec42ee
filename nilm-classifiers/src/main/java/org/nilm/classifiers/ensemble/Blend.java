package org.nilm.classifiers.ensemble;

import java.time.Duration;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.State;

/**
 * How the members' predictions on one target become one.
 *
 * <ul>
 *   <li>Gate: The weighted mean of the members' log-odds, each within ±7. A member without a gate counts as 99 % sure.
 *   <li>Power: The mean of the middle 30 % of the members' running powers, each counted by its weight times its
 *       probability.
 *   <li>Smoothing: The probability moves 40 % of the way to its running median. The window, up to 2 h, is the widest
 *       that would change under 6 % of the true running time in training.
 * </ul>
 *
 * @param leaning log-odds that are added to the members' pooled ones
 * @param radius of the running median, in samples
 * @param group the targets of one group do not overlap, so their sum is within the mains
 * @param errors by member, the mean absolute error of its rehearsal on held-out data; NaN where there was none
 */
record Blend(
        String target, Levels levels, MemberWeights weights, double leaning, int radius, int group, double[] errors) {
    static Blend load(State state, String target, int members, Duration period) {

        Blend blend = new Blend(
                target,
                Levels.load(state),
                MemberWeights.load(state.child("weights"), members),
                state.has("leaning") ? state.number("leaning") : 0,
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
        state.put("leaning", leaning);
        state.put("radius", radius);
        state.put("group", group);
        state.put("errors", errors);
    }

    Gate gate(MemberPredictions predictions) {
        return weights.blend(predictions.on(target, levels), leaning, radius, levels.standbyWatts());
    }

    Blend inGroup(int other) {
        return new Blend(target, levels, weights, leaning, radius, other, errors);
    }
}
