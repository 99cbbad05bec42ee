package org.nilm.energy.internal.scheduling;

import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Grid;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.Durations;
import org.nilm.data.support.options.Inline;
import org.nilm.data.support.options.Origin;
import org.nilm.energy.internal.inputs.Hours;
import org.nilm.energy.internal.optimiser.Space;

/** A heated or cooled space. Temperatures are in degrees Celsius. */
public record SpaceConfig(
        @Help("Its heat capacity") double wattHoursPerKelvin,
        @Help("Its conductance to the outside") double wattsPerKelvin,

        @Help("Its conductance with automated windows open; it has none if not given") @Nullable
        Double openWattsPerKelvin,

        @Help("The most electric power for heating") double heatingWatts,
        @Help("The most electric power for cooling") double coolingWatts,
        @Help("The heat moved by each unit of electricity") double cop,
        @Help("The lowest comfortable temperature") double lowest,
        @Help("The highest comfortable temperature") double highest,
        @Help("Hours with a band of their own") List<Setback> setbacks,

        @Help("What the unscheduled thermostat holds; it acts only at the band's edges if not given") @Nullable
        Double setpoint,

        @Help("A constant temperature around it, as for a fridge; the air outside if not given") @Nullable
        Double around,

        Origin origin) {
    public SpaceConfig {
        Require.positive("watt-hours-per-kelvin", wattHoursPerKelvin);
        Require.atLeast("watts-per-kelvin", wattsPerKelvin, 0);
        Optional.ofNullable(openWattsPerKelvin)
                .ifPresent(open -> Require.atLeast("open-watts-per-kelvin", open, wattsPerKelvin));
        Require.atLeast("heating-watts", heatingWatts, 0);
        Require.atLeast("cooling-watts", coolingWatts, 0);
        Require.positive("cop", cop);
        Require.atLeast("highest", highest, lowest);
        Optional.ofNullable(setpoint).ifPresent(held -> Require.between("setpoint", held, lowest, highest));
    }

    public SpaceConfig() {
        this(2500, 200, null, 2000, 2000, 3, 20, 25, List.of(), null, null, Origin.of("config"));
    }

    /** Hours in which another band holds, such as the night. */
    public record Setback(
            @Inline Hours hours,
            @Help("The lowest temperature then") double lowest,
            @Help("The highest temperature then") double highest) {
        public Setback {
            Require.atLeast("highest", highest, lowest);
        }
    }

    public boolean hasWindows() {
        return openWattsPerKelvin != null && openWattsPerKelvin > wattsPerKelvin;
    }

    Space on(String name, Grid grid, ZoneId zone, double[] air) {
        double open = Objects.requireNonNullElse(openWattsPerKelvin, wattsPerKelvin);
        if (open * grid.periodSeconds() / 3600 > wattHoursPerKelvin) {
            throw origin.error(
                    name + " would pass the outside temperature within one step of " + Durations.format(grid.period())
                            + ". Shorten the period, or check its heat capacity and conductance.");
        }
        double[] outside = air.clone();
        Optional.ofNullable(around).ifPresent(degrees -> Arrays.fill(outside, degrees));
        double[] low = new double[grid.size()];
        double[] high = new double[grid.size()];
        for (int t = 0; t < low.length; t++) {
            LocalTime end = grid.timeAt(t + 1).atZone(zone).toLocalTime();
            Optional<Setback> setback =
                    setbacks.stream().filter(each -> each.hours().contains(end)).findFirst();
            low[t] = setback.map(Setback::lowest).orElse(lowest);
            high[t] = setback.map(Setback::highest).orElse(highest);
        }
        return new Space(
                name,
                new Space.Fabric(wattHoursPerKelvin, wattsPerKelvin, open),
                new Space.Plant(heatingWatts, cop, coolingWatts, cop),
                outside,
                low,
                high,
                Math.max(low[0], Math.min(high[0], Objects.requireNonNullElse(setpoint, (lowest + highest) / 2))),
                Objects.requireNonNullElse(setpoint, Double.NaN));
    }
}
