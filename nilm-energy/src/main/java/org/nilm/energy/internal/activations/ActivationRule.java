package org.nilm.energy.internal.activations;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/**
 * What one appliance's activations look like. What is not given is learnt from its trace.
 *
 * <p>Samples of at least {@code min-watts} are grouped while they are at most {@code duration} apart. Each group is
 * then cut into the number of equal parts whose energies lie nearest to the usual range and to each other (the paper's
 * section 3.5).
 *
 * <ul>
 *   <li>{@code min-watts}: Standby (the tenth percentile) and a quarter of the power above which half the energy is
 *       drawn.
 *   <li>{@code edge-watts}: Standby and 15 W.
 *   <li>{@code min-watt-hours}, {@code max-watt-hours}: The 10th and 75th percentiles of the runs' energy, and at
 *       least 25 % either side of the median.
 *   <li>{@code duration}: The median length of the runs.
 * </ul>
 *
 * <p>Two rules are nilm's own. A group extends outwards while the power is above {@code edge-watts}, across rests of
 * up to ten minutes, so that a washer's rinse moves with its heating; set it to {@code min-watts} for the paper's
 * behaviour. A part with under half of {@code min-watt-hours} is dropped.
 */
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
