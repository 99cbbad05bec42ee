package org.nilm.energy.internal.solar;

import static java.util.Objects.requireNonNull;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Objects;
import net.e175.klaus.solarpositioning.Grena3;
import net.e175.klaus.solarpositioning.SolarPosition;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Grid;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/**
 * A PV system, and its AC power from global horizontal irradiance: Erbs's split into beam and diffuse light, Hay and
 * Davies's transposition, ASHRAE reflection losses, Sandia's cell temperature, and the PVWatts array and inverter.
 *
 * <p>The sun's position comes from the solarpositioning library (Grena's third algorithm). Irradiance is split by
 * Erbs's model and transposed by Hay and Davies's, with an albedo of 0.2 and ASHRAE reflection losses. Cell
 * temperature is Sandia's for an open rack in a wind of 1 m/s, with the air at 20 °C where it is not known. Array and
 * inverter follow PVWatts. There is no shade and no snow.
 */
public record Panels(
        @Help("The panels' rated DC power") double peakWatts,
        @Help("Degrees north") double latitude,
        @Help("Degrees east") double longitude,

        @Help("Degrees from the horizontal; the latitude if not given") @Nullable
        Double tilt,

        @Help("Where they face, in degrees clockwise from north; the equator if not given") @Nullable
        Double azimuth,

        @Help("The change in power for each kelvin of cell temperature; -0.004 if not given") @Nullable
        Double temperatureCoefficient,

        @Help("The share lost to dirt, wiring and mismatch; 0.1 if not given") @Nullable
        Double losses,

        @Help("The inverter's rated AC power; peak-watts if not given") @Nullable
        Double inverterWatts,

        @Help("The inverter's rated efficiency; 0.96 if not given") @Nullable
        Double inverterEfficiency) {
    /** The air temperature where none is known. */
    public static final double MILD_DEGREES = 20;

    private static final double SOLAR_CONSTANT = 1366.1;
    private static final double DELTA_T_SECONDS = 69;
    private static final double ALBEDO = 0.2;

    /** Within about 4 degrees of the horizon, dividing by the sun's height would magnify every error. */
    private static final double LOW_SUN = 0.065;

    /** Sandia's open-rack glass and polymer module in a wind of 1 m/s. */
    private static final double KELVIN_PER_IRRADIANCE = Math.exp(-3.56 - 0.075) + 3 / 1000.0;

    public Panels {
        Require.positive("peak-watts", peakWatts);
        Require.between("latitude", latitude, -90, 90);
        Require.between("longitude", longitude, -180, 180);
        tilt = Objects.requireNonNullElse(tilt, Math.abs(latitude));
        azimuth = Objects.requireNonNullElse(azimuth, latitude < 0 ? 0.0 : 180.0);
        temperatureCoefficient = Objects.requireNonNullElse(temperatureCoefficient, -0.004);
        losses = Objects.requireNonNullElse(losses, 0.1);
        inverterWatts = Objects.requireNonNullElse(inverterWatts, peakWatts);
        inverterEfficiency = Objects.requireNonNullElse(inverterEfficiency, 0.96);
        Require.between("tilt", tilt, 0, 90);
        Require.between("azimuth", azimuth, 0, 360);
        Require.between("temperature-coefficient", temperatureCoefficient, -0.02, 0);
        Require.between("losses", losses, 0, 0.9);
        Require.positive("inverter-watts", inverterWatts);
        Require.between("inverter-efficiency", inverterEfficiency, 0.5, 1);
    }

    /**
     * The AC watts in each interval, with the sun where it stands in the interval's middle.
     *
     * @param irradiance in W/m2, NaN in gaps; a clear sky if absent
     * @param air in degrees Celsius; mild where absent or NaN
     */
    public float[] output(Grid grid, float @Nullable [] irradiance, float @Nullable [] air) {
        float[] watts = new float[grid.size()];
        for (int i = 0; i < watts.length; i++) {
            ZonedDateTime time = grid.timeAt(i).plus(grid.period().dividedBy(2)).atZone(ZoneOffset.UTC);
            SolarPosition sun = sun(time);
            double global = irradiance == null ? clearSky(sun) : Math.max(0, irradiance[i]);
            double degrees = air == null || Float.isNaN(air[i]) ? MILD_DEGREES : air[i];
            watts[i] = (float) alternating(onPlane(global, sun, time.getDayOfYear()), degrees);
        }
        return watts;
    }

    SolarPosition sun(ZonedDateTime time) {
        return Grena3.calculateSolarPosition(time, latitude, longitude, DELTA_T_SECONDS);
    }

    /** Haurwitz's model. */
    private static double clearSky(SolarPosition sun) {
        double height = cos(sun.zenithAngle());
        return height > 0 ? 1098 * height * Math.exp(-0.059 / height) : 0;
    }

    /** The cosine of the angle between the sun and the panels' normal. */
    double facing(SolarPosition sun) {
        double slope = requireNonNull(tilt);
        return cos(sun.zenithAngle()) * cos(slope)
                + cos(90 - sun.zenithAngle()) * cos(90 - slope) * cos(sun.azimuth() - requireNonNull(azimuth));
    }

    /** The irradiance that reaches the cells. */
    private double onPlane(double global, SolarPosition sun, int dayOfYear) {
        double height = cos(sun.zenithAngle());
        double space = SOLAR_CONSTANT * (1 + 0.033 * Math.cos(2 * Math.PI * dayOfYear / 365));
        double diffuse = height < LOW_SUN ? global : global * diffuseShare(global / (space * height));
        double beam = Math.min(space, (global - diffuse) / Math.max(LOW_SUN, height));
        double facing = Math.max(0, facing(sun));
        double transmitted = facing > 0 ? Math.max(0, 1 - 0.05 * (1 / facing - 1)) : 0;
        double aroundSun = beam / space;
        double skyInView = (1 + cos(requireNonNull(tilt))) / 2;
        return beam * facing * transmitted
                + diffuse * (aroundSun * facing / Math.max(LOW_SUN, height) + (1 - aroundSun) * skyInView)
                + global * ALBEDO * (1 - skyInView);
    }

    private static double diffuseShare(double clearness) {
        if (clearness <= 0.22) {
            return 1 - 0.09 * clearness;
        }
        return clearness > 0.8
                ? 0.165
                : 0.9511 + clearness * (-0.1604 + clearness * (4.388 + clearness * (-16.638 + clearness * 12.336)));
    }

    double alternating(double irradiance, double air) {
        double cell = air + irradiance * KELVIN_PER_IRRADIANCE;
        double direct = peakWatts
                * irradiance
                / 1000
                * (1 + requireNonNull(temperatureCoefficient) * (cell - 25))
                * (1 - requireNonNull(losses));
        if (direct <= 0) {
            return 0;
        }
        double rated = requireNonNull(inverterWatts);
        double nominal = requireNonNull(inverterEfficiency);
        double loading = Math.min(1, direct * nominal / rated);
        double efficiency = nominal / 0.9637 * (0.9858 - 0.0162 * loading - 0.0059 / loading);
        return Math.max(0, Math.min(rated, direct * efficiency));
    }

    private static double cos(double degrees) {
        return Math.cos(Math.toRadians(degrees));
    }
}
