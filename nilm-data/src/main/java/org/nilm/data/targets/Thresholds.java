package org.nilm.data.targets;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.nilm.data.Target;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.options.Shorthand;

/**
 * What "on" means. A policy gives each appliance type a threshold in watts, and a sample is on from there up:
 *
 * <pre>
 * on(t) = y(t) ≥ threshold
 * </pre>
 *
 * <p>Scores count states by that threshold. Models need a lower one to learn from, since a score's threshold can cut
 * off much of an appliance's energy; {@link #runningWatts} and {@link #riseAboveRest} derive theirs from it.
 *
 * <p>The default policy follows J. Kelly and W. Knottenbelt, Neural NILM: deep neural networks applied to energy
 * disaggregation, ACM BuildSys, 2015.
 */
public final class Thresholds extends Configurable<Thresholds> {
    /** The watts above standby from which a machine is at work within a programme, as when it pumps or tumbles. */
    public static final double WORKING_RISE_WATTS = 15;

    private static final double RUNNING_SHARE_OF_MEAN = 0.1;
    private static final double LEAST_RISE_WATTS = 5;
    private static final double MOST_RISE_WATTS = 30;
    private static final Rule OTHER = new Rule(50, Duration.ZERO, Duration.ZERO);
    private static final Map<String, Rule> KELLY = Map.of(
            "kettle", new Rule(2000, Duration.ofSeconds(12), Duration.ZERO),
            "fridge", new Rule(50, Duration.ofSeconds(60), Duration.ofSeconds(12)),
            "washer", new Rule(20, Duration.ofSeconds(1800), Duration.ofSeconds(160)),
            "microwave", new Rule(200, Duration.ofSeconds(12), Duration.ofSeconds(30)),
            "dishwasher", new Rule(10, Duration.ofSeconds(1800), Duration.ofSeconds(1800)));

    @Shorthand
    @Help("The named policy")
    private Policy policy = Policy.KELLY;

    @Help("Watts by target, where they should differ from the policy's")
    private Map<String, Double> watts = Map.of();

    /** The default options. */
    public Thresholds() {}

    @Override
    protected void check() {
        watts = Collections.unmodifiableMap(new LinkedHashMap<>(watts));
        watts.values().forEach(value -> Require.positive("watts", value));
    }

    /** The named policy. */
    public Policy policy() {
        return policy;
    }

    /** A copy with {@link #policy()} changed. */
    public Thresholds withPolicy(Policy policy) {
        return with(copy -> copy.policy = policy);
    }

    /** Watts by target, where they should differ from the policy's. */
    public Map<String, Double> watts() {
        return watts;
    }

    /** A copy with {@link #watts()} changed. */
    public Thresholds withWatts(Map<String, Double> watts) {
        return with(copy -> copy.watts = watts);
    }

    public enum Policy {
        /** The powers attributed to Kelly and Knottenbelt 2015, and 50 W for other appliances. */
        KELLY,
        /** The same powers with their shortest on and off times, applied to truth and estimate alike. */
        KELLY_DURATIONS,
        /** 10 W for everything. */
        NILMTK
    }

    /** On is {@code watts} or more; then off spells under {@code minOff} are bridged and on spells under {@code minOn} dropped. */
    public record Rule(double watts, Duration minOn, Duration minOff) {}

    /** The rule for a target, by the appliance type that its name stands for. */
    public Rule rule(String target) {
        Rule named = KELLY.getOrDefault(ApplianceTypes.of(target), OTHER);
        double on = watts.getOrDefault(target, policy == Policy.NILMTK ? 10 : named.watts());
        return policy == Policy.KELLY_DURATIONS
                ? new Rule(on, named.minOn(), named.minOff())
                : new Rule(on, Duration.ZERO, Duration.ZERO);
    }

    public Target target(String name) {
        return new Target(name, rule(name).watts());
    }

    /**
     * The power from which a target counts as running for a model that learns it. This is its threshold, or less where
     * that would cut off much of its energy, as 2 kW does for a kettle that boils for part of a sample.
     *
     * @param meanWatts its mean power over the samples in which it is on
     */
    public static double runningWatts(Target target, double meanWatts) {
        return Math.min(target.onWatts(), Math.max(OTHER.watts(), RUNNING_SHARE_OF_MEAN * meanWatts));
    }

    /** How far above its resting power a target has left rest, for a model that gives each of its levels a state. */
    public static double riseAboveRest(Target target) {
        return Math.max(LEAST_RISE_WATTS, Math.min(MOST_RISE_WATTS, target.onWatts()));
    }
}
