package org.nilm.energy.internal.activations;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/** What one appliance's activations look like. What is not given is learnt from its trace. */
public record ActivationRule(
        @Help("The power that every activation reaches at some point") @Nullable
        Double minWatts,

        @Help("An activation extends outwards while the power is above this; min-watts here leaves it as grouped")
        @Nullable
        Double edgeWatts,

        @Help("The lower end of an activation's usual energy") @Nullable
        Double minWattHours,

        @Help("The upper end of an activation's usual energy") @Nullable
        Double maxWattHours,

        @Help("The usual length of an activation") @Nullable Duration duration) {
    public ActivationRule {
        Optional.ofNullable(minWatts).ifPresent(value -> Require.positive("min-watts", value));
        Optional.ofNullable(edgeWatts).ifPresent(value -> Require.positive("edge-watts", value));
        Optional.ofNullable(minWattHours).ifPresent(value -> Require.positive("min-watt-hours", value));
        Optional.ofNullable(maxWattHours).ifPresent(value -> Require.positive("max-watt-hours", value));
        Optional.ofNullable(duration).ifPresent(value -> Require.positive("duration", value));
        Require.that(
                minWattHours == null || maxWattHours == null || minWattHours <= maxWattHours,
                "max-watt-hours",
                "must be at least min-watt-hours");
    }

    public ActivationRule() {
        this(null, null, null, null, null);
    }
}
