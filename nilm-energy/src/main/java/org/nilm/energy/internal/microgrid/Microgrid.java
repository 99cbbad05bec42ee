package org.nilm.energy.internal.microgrid;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Run;
import org.nilm.data.support.options.Inline;
import org.nilm.energy.internal.optimiser.Charge;
import org.nilm.energy.internal.optimiser.HotWater;
import org.nilm.energy.internal.optimiser.Job;
import org.nilm.energy.internal.optimiser.Problem;
import org.nilm.energy.internal.optimiser.Profiles;
import org.nilm.energy.internal.optimiser.Site;

/** A scheduling problem from Kriett and Salani's file. The file has series only, so the equipment is given here. */
public record Microgrid(
        @Help("The CSV file") Path file,

        @Help("Which of its three tariffs holds; ch if not given") @Nullable
        Rate rate,

        @Inline Appliances appliances,
        @Help("What meets the demand for heat") HotWater.Equipment heat) {
    public static final String DISHWASHER = "dishwasher";
    public static final String VEHICLE = "vehicle";
    public static final String FRIDGE = "fridge";

    /** Hundredths of a franc for a watt-hour, as francs for a kilowatt-hour. */
    private static final double TO_CHF_PER_KWH = 10;

    public enum Rate {
        CH,
        SE,
        WDK
    }

    /** The sizes of the file's appliances. */
    public record Appliances(
            @Help("The dishwasher's constant power") double dishwasherWatts,
            @Help("The length of its run") Duration dishwasherDuration,
            @Help("The power of the vehicle's charger") double vehicleWatts,
            @Help("The fridge's power when on") double fridgeWatts,

            @Help("How far the fridge's running time may lead or lag its schedule")
            Duration fridgeSlack) {
        public Appliances {
            Require.positive("dishwasher-watts", dishwasherWatts);
            Require.positive("dishwasher-duration", dishwasherDuration);
            Require.positive("vehicle-watts", vehicleWatts);
            Require.atLeast("fridge-watts", fridgeWatts, 0);
        }

        public Appliances() {
            this(800, Duration.ofMinutes(90), 3700, 90, Duration.ofMinutes(30));
        }
    }

    public Rate chosenRate() {
        return Objects.requireNonNullElse(rate, Rate.CH);
    }

    /** The whole file as one problem, with no cap and prices in francs. */
    public Problem problem(MicrogridFile data, double feedIn) {
        MicrogridColumn tariff = switch (chosenRate()) {
            case CH -> MicrogridColumn.RATE_CH;
            case SE -> MicrogridColumn.RATE_SE;
            case WDK -> MicrogridColumn.RATE_WDK;
        };
        double[] cap = new double[data.grid().size()];
        Arrays.fill(cap, Double.POSITIVE_INFINITY);
        Site site = new Site(
                data.grid(),
                times(data.column(tariff), TO_CHF_PER_KWH),
                feedIn,
                data.column(MicrogridColumn.LOAD),
                data.column(MicrogridColumn.PV),
                cap);
        HotWater water = new HotWater(
                data.column(MicrogridColumn.HEAT_DEMAND),
                data.column(MicrogridColumn.SOLAR_HEAT),
                times(data.column(MicrogridColumn.GAS_RATE), TO_CHF_PER_KWH),
                heat);
        return new Problem(
                site,
                dishes(data),
                List.of(vehicle(data, site.stepHours()), fridge(data, site.stepHours())),
                List.of(),
                null,
                water);
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    /** Each stretch of ones in either column is one job, which usually runs as soon as it may. */
    private List<Job> dishes(MicrogridFile data) {
        Grid grid = data.grid();
        double[] watts =
                Profiles.spread(List.of(appliances.dishwasherWatts()), appliances.dishwasherDuration(), grid.period());
        List<Job> jobs = new ArrayList<>();
        List<Run> windows = Stream.of(MicrogridColumn.DISHWASHER_1, MicrogridColumn.DISHWASHER_2)
                .map(data::column)
                .flatMap(allowed -> Run.where(allowed.length, t -> allowed[t] == 1).stream())
                .sorted(Comparator.comparingInt(Run::from))
                .toList();
        for (Run window : windows) {
            Optional<Job> last = jobs.isEmpty() ? Optional.empty() : Optional.of(jobs.get(jobs.size() - 1));
            int start =
                    Math.max(window.from(), last.map(job -> job.usualRun().to()).orElse(0));
            if (start + watts.length <= window.to()) {
                List<Job.After> after = last.map(job -> new Job.After(job.name(), Job.ANY_WAIT)).stream()
                        .toList();
                jobs.add(new Job(
                        Job.nameOf(DISHWASHER, grid.timeAt(start)), DISHWASHER, watts, List.of(window), start, after));
            } else if (window.from() > 0 && window.to() < grid.size()) {
                throw new InputException(file + " allows the dishwasher too little time from "
                        + grid.timeAt(window.from()) + " for a run of "
                        + Durations.format(appliances.dishwasherDuration()) + ". Shorten dishwasher-duration.");
            }
        }
        return jobs;
    }

    /**
     * Pulses connect and disconnect the vehicle in turn. It arrives with the lower bound's charge, stays within the bounds,
     * and leaves with the most that the lower bound asks for up to and including the row of its departure.
     */
    private Charge vehicle(MicrogridFile data, double hours) {
        int steps = data.grid().size();
        double[] pulse = data.column(MicrogridColumn.VEHICLE_PULSE);
        double[] lower = data.column(MicrogridColumn.VEHICLE_LEAST);
        double[] upper = data.column(MicrogridColumn.VEHICLE_MOST);
        int[] pulses = IntStream.range(0, steps).filter(t -> pulse[t] == 1).toArray();
        double[] watts = new double[steps];
        double[] least = new double[steps];
        double[] most = new double[steps];
        double taken = 0;
        for (int p = 0; p < pulses.length; p += 2) {
            int from = pulses[p];
            int to = p + 1 < pulses.length ? pulses[p + 1] : steps;
            double needed =
                    Arrays.stream(lower, from, Math.min(steps, to + 1)).max().orElseThrow() - lower[from];
            for (int t = from; t < to; t++) {
                watts[t] = appliances.vehicleWatts();
                // A row's bounds hold as its step begins, which is where the step before ends.
                int row = Math.min(t + 1, to - 1);
                least[t] = taken + Math.max(0, lower[row] - lower[from]);
                most[t] = taken + Math.max(0, Math.min(needed, upper[row] - lower[from]));
            }
            taken += needed;
            int nextArrival = p + 2 < pulses.length ? pulses[p + 2] : steps;
            Arrays.fill(least, to - 1, nextArrival, taken);
            Arrays.fill(most, to - 1, nextArrival, taken);
        }
        return Charge.eager(VEHICLE, watts, least, most, hours);
    }

    private Charge fridge(MicrogridFile data, double hours) {
        double[] usual = times(data.column(MicrogridColumn.FRIDGE), appliances.fridgeWatts());
        double slack = appliances.fridgeWatts() * appliances.fridgeSlack().toSeconds() / 3600;
        double[] watts = new double[usual.length];
        double[] least = new double[usual.length];
        double[] most = new double[usual.length];
        double taken = 0;
        for (int t = 0; t < usual.length; t++) {
            taken += usual[t] * hours;
            watts[t] = appliances.fridgeWatts();
            least[t] = taken - slack;
            most[t] = taken + slack;
        }
        return new Charge(FRIDGE, watts, least, most, usual);
    }
}
