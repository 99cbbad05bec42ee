package org.nilm.simulator.internal;

/** Sunlight on a panel that faces south. Times are Unix seconds, and noon is Faro's. Angles are radians. */
public final class Sun {
    public static final double YEAR = 365.2425 * FileSpan.DAY;
    private static final double SOLAR_NOON_HOUR = 12.53;
    /** The sine of the elevation below which the sun counts as set. */
    private static final double HORIZON = 0.01;

    private Sun() {}

    /** Watts on a square metre under a clear sky. */
    public static double clearSky(long time, double latitude, double tilt) {
        return irradiance(time, latitude, tilt, 0, 1);
    }

    /** The same with the share {@code shade} of the sun behind clouds, and the share {@code haze} of all light left. */
    public static double irradiance(long time, double latitude, double tilt, double shade, double haze) {
        double height = height(time, latitude);
        if (height <= HORIZON) {
            return 0;
        }
        double direct = 1353 * StrictMath.pow(0.7, StrictMath.pow(1 / height, 0.678));
        return haze
                * direct
                * ((1 - 0.85 * shade) * Math.max(0, height(time, latitude - tilt)) + 0.13 * Math.sqrt(height));
    }

    /** The sine of the sun's elevation. */
    private static double height(long time, double latitude) {
        double declination = Math.toRadians(-23.44) * cycle(time + 10.0 * FileSpan.DAY, YEAR);
        return StrictMath.sin(latitude) * StrictMath.sin(declination)
                + StrictMath.cos(latitude)
                        * StrictMath.cos(declination)
                        * cycle(time - SOLAR_NOON_HOUR * FileSpan.HOUR, FileSpan.DAY);
    }

    public static double cycle(double time, double length) {
        return StrictMath.cos(2 * Math.PI * (time % length) / length);
    }
}
