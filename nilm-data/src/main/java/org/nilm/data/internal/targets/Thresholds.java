package org.nilm.data.internal.targets;

import java.time.Duration;
import java.util.Map;
import org.nilm.data.Target;
import org.nilm.data.internal.ApplianceTypes;
import org.nilm.data.internal.options.Shorthand;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/** When a target counts as on. */
public record Thresholds(
        @Shorthand @Help("The named policy") Policy policy,

        @Help("Watts by target, where they should differ from the policy's")
        Map<String, Double> watts) {
    private static final Rule OTHER = new Rule(50, Duration.ZERO, Duration.ZERO);
    private static final Map<String, Rule> KELLY = Map.of(
            "kettle", new Rule(2000, Duration.ofSeconds(12), Duration.ZERO),
            "fridge", new Rule(50, Duration.ofSeconds(60), Duration.ofSeconds(12)),
            "washer", new Rule(20, Duration.ofSeconds(1800), Duration.ofSeconds(160)),
            "microwave", new Rule(200, Duration.ofSeconds(12), Duration.ofSeconds(30)),
            "dishwasher", new Rule(10, Duration.ofSeconds(1800), Duration.ofSeconds(1800)));

    public Thresholds {
        watts.values().forEach(value -> Require.positive("watts", value));
    }

    public Thresholds() {
        this(Policy.KELLY, Map.of());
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
}
