package org.nilm.simulator.support.generator;

/** The seasons and the weather of one place, from some day of the year on. Times are minutes from its first midnight. */
final class LocalWeather {
    private static final double YEAR_DAYS = 365.25;
    /** Days from the winter solstice to the coldest day. */
    private static final double SEASONAL_LAG = 28;

    private final double latitude;
    private final int firstDay;
    private final double noon;
    private final double coldest;
    private final double hottest;
    private final double[] hourlyDegrees;
    private final double[] hourlyCloud;

    /** @param swing half the difference between summer's and winter's mean, in kelvins */
    LocalWeather(Distributions draw, int days, double latitudeDegrees, double swing) {
        latitude = Math.toRadians(latitudeDegrees);
        firstDay = draw.count(0, 364);
        noon = draw.between(11.5, 13.2) * Routine.HOUR;
        double mean = Math.max(7, 33 - 0.48 * latitudeDegrees) + 1.5 * draw.noise();
        coldest = mean - swing - 9;
        hottest = mean + swing + 9;
        double dailySwing = draw.between(3, 7.5);
        double cloudiness = (latitudeDegrees - 46) / 22 + 0.3 * draw.noise();
        double winterCloud = draw.between(-0.1, 0.8);
        hourlyDegrees = new double[24 * (days + 2)];
        hourlyCloud = new double[hourlyDegrees.length];
        double anomaly = 3 * draw.noise();
        double front = draw.noise();
        double airMass = anomaly;
        for (int hour = 0; hour < hourlyDegrees.length; hour++) {
            double winter = Math.cos(2 * Math.PI * (firstDay + hour / 24.0 - SEASONAL_LAG) / YEAR_DAYS);
            airMass = 0.989 * airMass + 0.5 * draw.noise();
            anomaly += 0.15 * (airMass - anomaly);
            front = 0.955 * front + 0.3 * draw.noise();
            hourlyCloud[hour] = front + cloudiness + winterCloud * winter;
            double clear = 1 / (1 + Math.exp(1.5 * hourlyCloud[hour]));
            hourlyDegrees[hour] = mean
                    - swing * winter
                    + anomaly
                    + dailySwing * (0.3 + 0.8 * clear - 0.15 * winter) * Math.cos(2 * Math.PI * (hour % 24 - 15) / 24);
        }
    }

    /** Outdoors, in degrees Celsius. */
    double degrees(double minute) {
        return at(hourlyDegrees, minute);
    }

    /** The mean of the day up to a minute, which is what a heavy building feels. */
    double recentDegrees(double minute) {
        return (degrees(minute) + degrees(minute - 480) + degrees(minute - 960)) / 3;
    }

    /** Under about −1 the sky is clear, and over 1 it is overcast. */
    double cloud(double minute) {
        return at(hourlyCloud, minute);
    }

    /** The temperature that heating is sized for. */
    double coldest() {
        return coldest;
    }

    double hottest() {
        return hottest;
    }

    /** 1 at the winter solstice and −1 at the summer's. */
    double winter(double minute) {
        return Math.cos(2 * Math.PI * (firstDay + minute / Routine.DAY) / YEAR_DAYS);
    }

    double latitude() {
        return latitude;
    }

    /** The sun's angle west of south, around the earth's axis. */
    double hourAngle(double minute) {
        return 2 * Math.PI * (minute - noon) / Routine.DAY;
    }

    private static double at(double[] hourly, double minute) {
        double hour = Math.max(0, Math.min(hourly.length - 1.001, minute / Routine.HOUR));
        int before = (int) hour;
        return hourly[before] + (hour - before) * (hourly[before + 1] - hourly[before]);
    }
}
