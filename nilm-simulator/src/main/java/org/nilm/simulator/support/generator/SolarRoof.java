package org.nilm.simulator.support.generator;

/** Panels on one or two slopes, behind a horizon, under a sky that is clear, overcast or full of moving clouds. */
final class SolarRoof {
    /** Clouds are drawn at least this often, so that a long sample is a mean of them. */
    private static final double LONGEST_STEP_MINUTES = 5;

    /** A slope's normal, by its parts towards the zenith, the south and the west. */
    private record Slope(double up, double south, double west) {
        static Slope of(double tilt, double azimuth) {
            return new Slope(Math.cos(tilt), Math.sin(tilt) * Math.cos(azimuth), Math.sin(tilt) * Math.sin(azimuth));
        }

        double facing(double sunUp, double sunSouth, double sunWest) {
            return Math.max(0, up * sunUp + south * sunSouth + west * sunWest);
        }
    }

    private final LocalWeather weather;
    private final Slope first;
    private final Slope second;
    private final double eastHorizon;
    private final double westHorizon;
    private final double sinLatitude;
    private final double cosLatitude;

    private SolarRoof(Distributions make, LocalWeather weather) {
        this.weather = weather;
        double tilt = Math.toRadians(make.between(8, 45));
        double azimuth = Math.toRadians(35 * make.noise());
        first = Slope.of(tilt, azimuth);
        second = make.chance(0.7) ? first : Slope.of(tilt, azimuth + Math.PI * make.oneOf(-0.5, 0.5, 1));
        eastHorizon = make.chance(0.5) ? 0.02 : make.between(0.03, 0.35);
        westHorizon = make.chance(0.5) ? 0.02 : make.between(0.03, 0.35);
        sinLatitude = Math.sin(weather.latitude());
        cosLatitude = Math.cos(weather.latitude());
    }

    static void addTo(Home home, SampleGrid canvas) {
        if (!home.ownsLarge(0.17, 0.2, 0.17)) {
            return;
        }
        Distributions make = home.draw();
        SolarRoof roof = new SolarRoof(make, home.weather());
        double peak = make.chance(0.5) ? make.logBetween(800, 20_000) : make.logBetween(2500, 11_000);
        double inverterLimit = peak * make.between(0.65, 1.3);
        double minutes = canvas.period() / 60;
        int steps = (int) Math.ceil(minutes / LONGEST_STEP_MINUTES);
        Clouds clouds = new Clouds(make.split(), minutes / steps);
        float[] watts = home.truth()[LoadType.PV.ordinal()];
        for (int i = 0; i < watts.length; i++) {
            double minute = canvas.timeAt(i) / 60 + minutes / 2;
            Light light = roof.light(minute);
            for (int step = 0; step < steps && light.diffuse > 0; step++) {
                double share = clouds.next(home.weather().cloud(minute), light);
                watts[i] += (float) (Math.min(inverterLimit, peak * share) / steps);
            }
        }
    }

    /** As shares of the panels' rating, under a clear sky. */
    private record Light(double direct, double diffuse) {}

    private Light light(double minute) {
        double declination = -0.409 * weather.winter(minute);
        double angle = weather.hourAngle(minute);
        double north = Math.sin(declination);
        double across = Math.sqrt(1 - north * north);
        double meridian = across * Math.cos(angle);
        double up = sinLatitude * north + cosLatitude * meridian;
        if (up <= 0) {
            return new Light(0, 0);
        }
        double south = sinLatitude * meridian - cosLatitude * north;
        double west = across * Math.sin(angle);
        double seen = Math.max(0, Math.min(1, 0.5 + 12 * (up - (west < 0 ? eastHorizon : westHorizon))));
        double beam = 1.1 * Math.exp(-0.3 / Math.pow(up + 0.01, 0.68));
        double heat = 1 - 0.004 * (weather.degrees(minute) + 20 * up - 25);
        double facing = (first.facing(up, south, west) + second.facing(up, south, west)) / 2;
        return new Light(heat * seen * beam * facing, heat * 0.12 * up / (0.3 + 0.7 * up));
    }

    /** Cloud hides the direct light. Thin cloud gives more diffuse light than a clear sky, and thick cloud less. */
    private static final class Clouds {
        private final Distributions draw;
        private final double step;
        private double minutesLeft;
        private double sharpness;
        private double kept;
        private double field;
        private double haze;

        Clouds(Distributions draw, double stepMinutes) {
            this.draw = draw;
            this.step = stepMinutes;
        }

        double next(double cloud, Light light) {
            minutesLeft -= step;
            if (minutesLeft < 0) {
                minutesLeft = draw.logBetween(60, 900);
                sharpness = draw.logBetween(1, 5);
                kept = Math.exp(-step / draw.logBetween(4, 60));
            }
            field = kept * field + Math.sqrt(1 - kept * kept) * draw.noise();
            haze += -haze * step / 60 + 0.05 * Math.sqrt(step) * draw.noise();
            double shade = 1 / (1 + Math.exp(-sharpness * (field + 2.2 * cloud)));
            double bright = Math.exp(1.1 - 0.6 * Math.max(0, cloud) + haze + 0.12 * field);
            return light.direct * (1 - 0.97 * shade) + light.diffuse * (1 + shade * (Math.min(3.5, bright) - 1));
        }
    }
}
