package org.nilm.energy.internal.selfconsumption;

import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.Durations;
import org.nilm.data.support.options.Inline;
import org.nilm.data.support.options.Origin;
import org.nilm.energy.internal.activations.ActivationRule;
import org.nilm.energy.internal.inputs.Disaggregation;
import org.nilm.energy.internal.inputs.PvConfig;
import org.nilm.energy.internal.inputs.Tariff;
import org.nilm.eval.support.config.HouseRange;

/** The keys of a self-consumption study. */
public record SelfConsumptionConfig(
        @Help("The houses and their ranges") List<Home> houses,

        @Help("Circuits, types or sums to shift; those of dishwasher, washer and dryer that are there if not given")
        List<String> targets,

        @Help("The sampling periods to sweep; 1 to 10 minutes, as far as the data allows, if not given")
        List<Duration> period,

        @Help("The PV of every house that has no setting of its own")
        PvConfig pv,

        @Help("What activations look like, by appliance") Map<String, ActivationRule> activations,

        @Help("The local time to which naive shifting delays")
        LocalTime naiveStart,

        @Help("The longest delay") Duration maxDelay,
        @Help("What electricity costs") Tariff tariff,

        @Help("Pipelines whose estimates to plan from") @Nullable
        Disaggregation disaggregation,

        Origin origin) {
    public SelfConsumptionConfig {
        period.forEach(each -> Require.positive("period", each));
        period = period.stream().distinct().sorted().toList();
        for (Duration each : period) {
            Require.that(
                    each.toMillis() % period.get(0).toMillis() == 0,
                    "period",
                    "must list multiples of its shortest, which " + Durations.format(each) + " is not");
        }
        Require.positive("max-delay", maxDelay);
    }

    public SelfConsumptionConfig() {
        this(
                List.of(),
                List.of(),
                List.of(),
                new PvConfig(),
                Map.of(),
                LocalTime.NOON,
                Duration.ofDays(1),
                new Tariff(),
                null,
                Origin.of("config"));
    }

    /** Houses, with what differs in them from the study's settings. */
    public record Home(
            @Inline HouseRange span,
            @Help("The PV of these houses") @Nullable PvConfig pv,

            @Help("What activations look like in them, by appliance")
            Map<String, ActivationRule> activations) {}

    SelfConsumptionConfig resolved(List<String> chosenTargets, List<Duration> periods) {
        return new SelfConsumptionConfig(
                houses, chosenTargets, periods, pv, activations, naiveStart, maxDelay, tariff, disaggregation, origin);
    }
}
