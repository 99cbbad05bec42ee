package org.nilm.classifiers.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.data.State;

/**
 * Each member's say in one target. Each array sums to 1.
 *
 * @param gate in the log-odds that it runs
 * @param on in its power if it does
 *
 */
record MemberWeights(double[] gate, double[] on) {

    /** The share of the say that is left out at either end of the members' powers. */
    private static final double TRIMMED = 0.35;

    static MemberWeights only(int member, int members) {
        double[] shares = new double[members];
        shares[member] = 1;
        return new MemberWeights(shares, shares);
    }

    static MemberWeights load(State state, int members) {
        MemberWeights weights = new MemberWeights(state.doubles("gate"), state.doubles("on"));
        for (double[] shares : List.of(weights.gate, weights.on)) {
            if (shares.length != members || !(Math.abs(Arrays.stream(shares).sum() - 1) < 1e-6)) {
                throw new IllegalStateException("the stored weights do not fit the members");
            }
        }
        return weights;
    }

    void save(State state) {
        state.put("gate", gate);
        state.put("on", on);
    }

    /** These weights with the say of the other members shared among those that pass a test, of which there is one. */
    MemberWeights among(IntPredicate present) {
        return new MemberWeights(among(gate, present), among(on, present));
    }

    /** A share of the way from these weights to others. */
    MemberWeights towards(MemberWeights other, double share) {
        return new MemberWeights(mix(gate, other.gate, share), mix(on, other.on, share));
    }

    /** Pools the members' predictions, and smooths the probability over a radius in samples. */
    Gate blend(Gate[] members, double leaning, int radius, float standbyWatts) {
        float[] probability = pool(members, leaning);
        MedianSmoothing.smooth(probability, radius);
        float[] onWatts = new float[probability.length];
        for (int i = 0; i < onWatts.length; i++) {
            onWatts[i] = Gate.isShut(probability[i]) ? 0 : onWatts(members, on, i);
        }
        return new Gate(probability, onWatts, standbyWatts);
    }

    /** Most members hold a probability for many samples, so logarithms are taken only where one changes. */
    private float[] pool(Gate[] members, double leaning) {
        double[] sums = new double[members[0].probability().length];
        Arrays.fill(sums, leaning);
        for (int member = 0; member < members.length; member++) {
            float[] own = members[member].probability();
            double term = 0;
            for (int i = 0; i < sums.length; i++) {
                term = i > 0 && own[i] == own[i - 1] ? term : gate[member] * Gate.logOdds(own[i]);
                sums[i] += term;
            }
        }
        float[] pooled = new float[sums.length];
        for (int i = 0; i < sums.length; i++) {
            pooled[i] = i > 0 && sums[i] == sums[i - 1] ? pooled[i - 1] : (float) (1 / (1 + Math.exp(-sums[i])));
        }
        return pooled;
    }

    /** The mean of the powers around the weighted median, which one member's mistaken level does not move. */
    static float onWatts(Gate[] members, double[] shares, int i) {
        double sum = 0;
        double counted = 0;
        for (int member = 0; member < members.length; member++) {
            float watts = members[member].onWatts()[i];
            double all = 0;
            double below = 0;
            for (int other = 0; other < members.length; other++) {
                float otherWatts = members[other].onWatts()[i];
                double say = say(members[other], shares[other], i);
                all += say;
                below += otherWatts < watts || (otherWatts == watts && other < member) ? say : 0;
            }
            double from = Math.max(below, TRIMMED * all);
            double to = Math.min(below + say(members[member], shares[member], i), (1 - TRIMMED) * all);
            sum += Math.max(0, to - from) * watts;
            counted += Math.max(0, to - from);
        }
        return (float) (sum / counted);
    }

    /** A member that thinks the target off knows little of its power, so its say shrinks with its probability. */
    private static double say(Gate member, double share, int i) {
        return share * Math.max(1 - Gate.SURE, member.probability()[i]);
    }

    private static double[] among(double[] shares, IntPredicate present) {
        double[] kept = new double[shares.length];
        // The trace of a share lets a member that had none take over when it alone is left.
        Arrays.setAll(kept, member -> present.test(member) ? shares[member] + 1e-9 : 0);
        double sum = Arrays.stream(kept).sum();
        return Arrays.stream(kept).map(share -> share / sum).toArray();
    }

    private static double[] mix(double[] from, double[] to, double share) {
        double[] mixed = new double[from.length];
        Arrays.setAll(mixed, member -> from[member] + share * (to[member] - from[member]));
        return mixed;
    }
}
