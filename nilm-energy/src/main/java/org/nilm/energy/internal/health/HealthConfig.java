package org.nilm.energy.internal.health;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.options.Origin;
import org.nilm.data.targets.Thresholds;
import org.nilm.energy.internal.inputs.Disaggregation;
import org.nilm.energy.internal.inputs.SeriesFile;
import org.nilm.eval.support.config.HouseRange;

/** The keys of a {@code health} study. */
public record HealthConfig(
        @Help("Houses and ranges; all of the data's one house if empty")
        List<HouseRange> houses,

        @Help("The appliances to watch: circuits, types or sums")
        List<String> targets,

        @Help("The sampling period") Duration period,

        @Help("The time at the start of each range that is taken to be healthy")
        Duration learn,

        @Help("When an appliance is on, and the shortest cycle and pause")
        Thresholds thresholds,

        @Help("How far a day must depart from normal") Limits limits,

        @Help("The outside temperature; the house's own if not given") @Nullable
        SeriesFile temperature,

        @Help("Faults to write into the watched days, to measure how many are found")
        List<Injection.Fault> inject,

        @Help("Pipelines whose estimates are watched too") @Nullable
        Disaggregation disaggregation,

        Origin origin) {
    public HealthConfig {
        Require.that(!targets.isEmpty(), "targets", "must name an appliance, such as [fridge]");
        Require.positive("period", period);
        Require.that(period.compareTo(Duration.ofMinutes(15)) <= 0, "period", "must be 15min at most, to show cycles");
        Require.that(
                learn.toDays() >= NormalRange.LEAST_DAYS, "learn", "must be at least " + NormalRange.LEAST_DAYS + "d");
    }

    public HealthConfig() {
        this(
                List.of(),
                List.of("fridge"),
                Duration.ofMinutes(1),
                Duration.ofDays(7),
                new Thresholds().withPolicy(Thresholds.Policy.KELLY_DURATIONS),
                new Limits(),
                null,
                List.of(),
                null,
                Origin.of("the config"));
    }
}
