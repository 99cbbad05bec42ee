package org.nilm.simulator.support.generator;

import java.time.Duration;
import java.util.Set;

/**
 * A made-up house to learn from: its meter's readings, and what each type of appliance drew. Unlike the simulator's
 * four houses, which stand in for one data set, these are meant to cover every house that a user might bring.
 *
 * <p>The ranges in this package were set by looking at tracebase, REFIT, UK-DALE, REDD, AMPds and IDEAL, and widened.
 * No measured trace is used.
 *
 * <p>Each generated house is British, continental or North American. It has its own appliances, which repeat their few
 * programmes, and its own habits. Some types are absent and some are doubled. Many other loads are drawn to look like
 * the targets, such as toasters, heaters and machines of no particular kind. Last comes the meter, with noise, lag,
 * rounding and gaps, sometimes measuring apparent power, and sometimes under solar panels and moving clouds. The
 * ranges were set by looking at tracebase (Reinhardt et al. 2012) and the houses above.
 *
 * @param mains watts, which are negative under export and NaN in a gap
 * @param truth watts by {@link LoadType} and then by sample
 */
public record GeneratedHouse(float[] mains, float[][] truth) {
    /** The same seed gives the same house. It starts at any time of day. */
    public static GeneratedHouse draw(long seed, Duration period, int samples) {
        Distributions draw = new Distributions(seed);
        SampleGrid canvas = new SampleGrid(
                draw.between(6, 30) * 3600,
                period.toMillis() / 1000.0,
                samples,
                draw.oneOf(0, 0, 0, 0, 3, 6, 8, 8, 10, 15, 30, 60),
                new float[draw.chance(0.4) ? samples : 0]);
        Home home = furnished(draw, canvas);
        return new GeneratedHouse(new Metering(draw, canvas).read(home), home.truth());
    }

    /** The watts of all of a house's loads but those of some types, as a perfect meter would read them. */
    public static float[] loadsOtherThan(Set<LoadType> types, long seed, Duration period, int samples) {
        Distributions draw = new Distributions(seed);
        Home home = furnished(
                draw, new SampleGrid(draw.between(6, 30) * 3600, period.toMillis() / 1000.0, samples, 0, new float[0]));
        float[] watts = home.others();
        for (LoadType type : LoadType.values()) {
            for (int i = 0; i < samples && !types.contains(type); i++) {
                watts[i] += home.truth()[type.ordinal()][i];
            }
        }
        return watts;
    }

    private static Home furnished(Distributions draw, SampleGrid canvas) {
        Home home = new Home(draw, canvas);
        Refrigeration.addTo(home);
        Cooking.addTo(home);
        Dishwasher.addTo(home);
        Laundry.addTo(home);
        WaterHeaters.addTo(home);
        Climate.addTo(home);
        Outdoors.addTo(home);
        BaseLoads.addTo(home);
        return home;
    }
}
