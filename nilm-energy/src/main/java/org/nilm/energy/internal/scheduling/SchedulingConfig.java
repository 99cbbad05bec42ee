package org.nilm.energy.internal.scheduling;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.options.Inline;
import org.nilm.data.support.options.Origin;
import org.nilm.energy.internal.inputs.Disaggregation;
import org.nilm.energy.internal.inputs.PvConfig;
import org.nilm.energy.internal.inputs.SeriesFile;
import org.nilm.energy.internal.inputs.Tariff;
import org.nilm.energy.internal.microgrid.Microgrid;
import org.nilm.energy.internal.optimiser.Battery;
import org.nilm.energy.internal.optimiser.Problem;
import org.nilm.energy.internal.optimiser.Scheduler;
import org.nilm.energy.internal.optimiser.Solution;
import org.nilm.eval.support.config.HouseRange;

/** The keys of a scheduling study. */
public record SchedulingConfig(
        @Inline HouseRange span,

        @Help("Kriett and Salani's file, in place of a house") @Nullable
        Microgrid microgrid,

        @Help("The length of a step; 5min, or the microgrid file's, if not given") @Nullable
        Duration period,

        @Help("How much is planned at once; 2d if not given") @Nullable
        Duration horizon,

        @Help("Circuits to take out of the fixed load, because a module stands for them")
        List<String> without,

        @Help("The house's PV") PvConfig pv,

        @Help("A table of the air temperature; the house's own series if not given") @Nullable
        SeriesFile temperature,

        @Help("What electricity costs") Tariff tariff,

        @Help("The most power that may be drawn from the grid") @Nullable
        Double capWatts,

        @Help("Appliances whose runs may move, by name") Map<String, JobConfig> jobs,
        @Help("Vehicles to charge, by name") Map<String, VehicleConfig> vehicles,
        @Help("Heated or cooled spaces, by name") Map<String, SpaceConfig> thermal,
        @Help("A battery") @Nullable Battery battery,

        @Help("What it costs to make each appliance schedulable, for its payback")
        Map<String, Double> extraCosts,

        @Help("Values to try in place of the configured ones")
        Sensitivity sensitivity,

        @Help("Pipelines whose estimates to plan from") @Nullable
        Disaggregation disaggregation,

        @Help(
                "The share of the cost that a schedule may be above the best; 0.001, or 0.01 with automated windows, if not given")
        @Nullable
        Double gap,

        @Help("How long to search in each horizon; 1min if not given") @Nullable
        Duration timeLimit,

        Origin origin) {
    public static final String WINDOWS = "windows";

    public SchedulingConfig {
        Optional.ofNullable(period).ifPresent(given -> Require.positive("period", given));
        horizon = Objects.requireNonNullElse(horizon, Duration.ofDays(2));
        timeLimit = Objects.requireNonNullElse(timeLimit, Duration.ofMinutes(1));
        Require.positive("horizon", horizon);
        Require.positive("time-limit", timeLimit);
        Require.that(timeLimit.toDays() <= 30, "time-limit", "must be 30d at most");
        Optional.ofNullable(capWatts).ifPresent(cap -> Require.atLeast("cap-watts", cap, 0));
        Optional.ofNullable(gap).ifPresent(share -> Require.between("gap", share, 0, 1));
        extraCosts.values().forEach(cost -> Require.atLeast("extra-costs", cost, 0));
        Require.that(
                sensitivity.thermalWatts().isEmpty() || !thermal.isEmpty(),
                "sensitivity",
                "has thermal-watts, which needs 'thermal'");
        Require.that(
                sensitivity.batteryWattHours().isEmpty() || battery != null,
                "sensitivity",
                "has battery-watt-hours, which needs 'battery'");
        Require.that(
                sensitivity.extraHours().isEmpty() || !jobs.isEmpty() || microgrid != null,
                "sensitivity",
                "has extra-hours, which needs 'jobs'");
        boolean detects = jobs.values().stream().anyMatch(JobConfig::isDetected);
        Require.that(
                disaggregation == null || detects,
                "disaggregation",
                "needs a job without 'watts', whose runs are found in a trace");
        Require.that(
                microgrid == null
                        || (span.house().isEmpty()
                                && span.file() == null
                                && period == null
                                && without.isEmpty()
                                && !detects
                                && pv.measured() == null
                                && pv.panels() == null
                                && temperature == null
                                && tariff.timeOfUse().isEmpty()
                                && tariff.dayAhead() == null),
                "microgrid",
                "brings its own load, step, PV, weather and prices. Remove house, file, period, without, pv, temperature, time-of-use, day-ahead and detected jobs");
    }

    /** One list of values for each analysis. */
    public record Sensitivity(
            @Help("Powers of heating and cooling") List<Double> thermalWatts,
            @Help("Capacities of the battery") List<Double> batteryWattHours,
            @Help("Power caps") List<Double> capWatts,

            @Help("Hours added to each end of the jobs' windows; negative ones take away")
            List<Double> extraHours) {
        public Sensitivity {
            thermalWatts.forEach(watts -> Require.positive("thermal-watts", watts));
            batteryWattHours.forEach(energy -> Require.atLeast("battery-watt-hours", energy, 0));
            capWatts.forEach(watts -> Require.atLeast("cap-watts", watts, 0));
            extraHours.forEach(hours -> Require.between("extra-hours", hours, -24, 24));
        }

        public Sensitivity() {
            this(List.of(), List.of(), List.of(), List.of());
        }
    }

    public String currency() {
        return microgrid == null ? tariff.currency() : "CHF";
    }

    public boolean hasWindows() {
        return thermal.values().stream().anyMatch(SpaceConfig::hasWindows);
    }

    Solution solve(Problem problem, boolean steadily) {
        double share = Objects.requireNonNullElse(gap, problem.hasWindows() ? 0.01 : 0.001);
        Duration limit = requireNonNull(timeLimit);
        return steadily ? Scheduler.solveSteadily(problem, share, limit) : Scheduler.solve(problem, share, limit);
    }
}
