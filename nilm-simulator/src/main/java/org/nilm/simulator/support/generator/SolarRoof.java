package org.nilm.simulator.support.generator;

import org.nilm.simulator.internal.Sun;

/** Panels under a sky that is clear, overcast or, worst for disaggregation, full of moving clouds. */
final class SolarRoof {
    private static final int SUN_STEP_SECONDS = 600;
    private static final long DAY_SECONDS = 86_400;

    private SolarRoof() {}

    static float[] watts(Distributions draw, SampleGrid canvas) {
        double peak = draw.logBetween(1000, 7000);
        double inverterLimit = peak * draw.between(0.8, 1.3);
        double latitude = Math.toRadians(draw.between(30, 56));
        double tilt = Math.toRadians(draw.between(10, 45));
        double season = draw.count(0, 364) * (double) DAY_SECONDS + draw.between(-4000, 4000);
        double sunniness = draw.between(0.15, 0.75);
        float[] watts = new float[canvas.size()];
        int block = (int) Math.max(1, SUN_STEP_SECONDS / canvas.period());
        Clouds clouds = new Clouds(draw, canvas.period() / 60, sunniness);
        for (int from = 0; from < watts.length; from += block) {
            double first = clearSky(season + canvas.timeAt(from), latitude, tilt);
            double last = clearSky(season + canvas.timeAt(from + block), latitude, tilt);
            for (int i = from; i < Math.min(watts.length, from + block) && first + last > 0; i++) {
                double clear = first + (last - first) * (i - from) / block;
                watts[i] = (float) Math.min(inverterLimit, peak * clear * clouds.next());
            }
        }
        return watts;
    }

    private static double clearSky(double time, double latitude, double tilt) {
        return Sun.clearSky((long) time, latitude, tilt) / 1000;
    }

    /** The share of clear-sky power that gets through. The kind of sky changes every few hours of daylight. */
    private static final class Clouds {
        private final Distributions draw;
        private final double step;
        private final double sunniness;
        private double minutesLeft;
        private double cover;
        private double depth;
        private double sharpness;
        private double kept;
        private double flicker;
        private double field;
        private double haze;
        private double through = 1;

        Clouds(Distributions draw, double stepMinutes, double sunniness) {
            this.draw = draw;
            this.step = stepMinutes;
            this.sunniness = sunniness;
        }

        double next() {
            minutesLeft -= step;
            if (minutesLeft < 0) {
                minutesLeft = draw.logBetween(60, 900);
                boolean clear = draw.chance(sunniness);
                cover = clear ? draw.between(-5, -2) : draw.between(-1.5, 3);
                depth = draw.between(0.3, 0.88);
                sharpness = draw.logBetween(0.6, 5);
                kept = Math.exp(-step / draw.logBetween(3, 45));
                flicker = clear ? draw.logBetween(0.0005, 0.03) : draw.logBetween(0.003, 0.04);
            }
            field = kept * field + Math.sqrt(1 - kept * kept) * draw.noise();
            haze += -haze * step / 25 + 0.6 * flicker * Math.sqrt(step) * draw.noise();
            double shade = 1 / (1 + Math.exp(-sharpness * (field + cover)));
            through += Math.min(1, 0.75 * step) * (1 - depth * shade - through);
            return Math.max(0.02, through * (1 + haze + 0.8 * flicker * draw.noise()));
        }
    }
}
