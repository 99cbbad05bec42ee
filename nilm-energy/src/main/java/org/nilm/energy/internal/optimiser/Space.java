package org.nilm.energy.internal.optimiser;

import java.util.Arrays;

/**
 * A heated or cooled space with one temperature, after equation 7.3.5 of Hu 2016. Arrays are by step, in degrees Celsius,
 * and the comfort band holds at each step's end.
 *
 * @param setpoint what the usual thermostat holds; NaN for one that acts only at the edges of the band
 */
public record Space(
        String appliance,
        Fabric fabric,
        Plant plant,
        double[] outside,
        double[] lowest,
        double[] highest,
        double initial,
        double setpoint) {
    /** Heat capacity, and conductance with the windows shut and open. The two are equal without automated windows. */
    public record Fabric(double wattHoursPerKelvin, double shutWattsPerKelvin, double openWattsPerKelvin) {}

    /** Electric power limits, and the heat moved by each unit of electricity. */
    public record Plant(double heatingWatts, double heatingCop, double coolingWatts, double coolingCop) {}

    public boolean hasWindows() {
        return fabric.openWattsPerKelvin() > fabric.shutWattsPerKelvin();
    }

    /** The temperature at the end of a step in which the plant rests. */
    double drift(double inside, int step, boolean open, double hours) {
        double conductance = open ? fabric.openWattsPerKelvin() : fabric.shutWattsPerKelvin();
        return inside + conductance * hours / fabric.wattHoursPerKelvin() * (outside[step] - inside);
    }

    double kelvinPerHeatingWatt(double hours) {
        return plant.heatingCop() * hours / fabric.wattHoursPerKelvin();
    }

    double kelvinPerCoolingWatt(double hours) {
        return plant.coolingCop() * hours / fabric.wattHoursPerKelvin();
    }

    /** The temperature at the end of a step. Positive watts heat, and negative watts cool. */
    double next(double inside, int step, boolean open, double watts, double hours) {
        return drift(inside, step, open, hours)
                + watts * (watts > 0 ? kelvinPerHeatingWatt(hours) : kelvinPerCoolingWatt(hours));
    }

    /** What the usual thermostat does behind shut windows. */
    double[] usualWatts(double hours) {
        double[] watts = new double[outside.length];
        double inside = initial;
        for (int t = 0; t < watts.length; t++) {
            double free = drift(inside, t, false, hours);
            double lack = Math.max(lowest[t], Math.min(highest[t], Double.isNaN(setpoint) ? free : setpoint)) - free;
            watts[t] = lack > 0
                    ? Math.min(plant.heatingWatts(), lack / kelvinPerHeatingWatt(hours))
                    : Math.max(-plant.coolingWatts(), lack / kelvinPerCoolingWatt(hours));
            inside = next(inside, t, false, watts[t], hours);
        }
        return watts;
    }

    Space startingAt(double degrees) {
        return new Space(appliance, fabric, plant, outside, lowest, highest, degrees, setpoint);
    }

    Space shut() {
        Fabric closed =
                new Fabric(fabric.wattHoursPerKelvin(), fabric.shutWattsPerKelvin(), fabric.shutWattsPerKelvin());
        return new Space(appliance, closed, plant, outside, lowest, highest, initial, setpoint);
    }

    /** The space with whichever of heating and cooling it has rated at another power. */
    Space ratedAt(double watts) {
        Plant other = new Plant(
                plant.heatingWatts() > 0 ? watts : 0,
                plant.heatingCop(),
                plant.coolingWatts() > 0 ? watts : 0,
                plant.coolingCop());
        return new Space(appliance, fabric, other, outside, lowest, highest, initial, setpoint);
    }

    Space slice(int from, int to) {
        return new Space(
                appliance,
                fabric,
                plant,
                Arrays.copyOfRange(outside, from, to),
                Arrays.copyOfRange(lowest, from, to),
                Arrays.copyOfRange(highest, from, to),
                initial,
                setpoint);
    }

    String requirement() {
        return "the comfort band of " + appliance;
    }
}
