package org.nilm.simulator.support.generator;

import java.time.Duration;
import java.util.Set;

/**
 * A made-up house to learn from: its meter's readings, and what each type of appliance drew. Unlike the simulator's
 * four houses, which stand in for one data set, these are meant to cover every house that a user might bring.
 *
 * <p>The ranges in this package were set by looking at tracebase (Reinhardt et al. 2012), REFIT, UK-DALE, REDD, AMPds, IDEAL and
 * the smart-meter homes that the manual lists, and widened.
 * No measured trace is used.
 *
 * <p>Each generated house is British, continental or North American. It has its own appliances, which repeat their few
 * programmes, and its own habits. Some types are absent and some are doubled. Many other loads are drawn to look like
 * the targets, such as toasters, heaters and machines of no particular kind. Its weather drives its heating,
 * cooling and solar roof. Last come a battery, if it has one, and the meter, with noise, lag, rounding and gaps.
 *
 * @param mains watts, which are negative under export and NaN in a gap
 * @param truth watts by {@link LoadType} and then by sample
 */
public record GeneratedHouse(float[] mains, float[][] truth) {
    /** Heat pumps, cars and roofs are rare in a usual street. One that has many more of them teaches them sooner. */
    private static final double ELECTRIFIED = 2;

    /** A house of a usual street. The same seed gives the same house. It starts at any time of the day and the year. */
    public static GeneratedHouse draw(long seed, Duration period, int samples) {
        return draw(seed, period, samples, 1);
    }

    /** A house of a street in which the large loads and solar roofs are common. */
    public static GeneratedHouse drawElectrified(long seed, Duration period, int samples) {
        return draw(seed, period, samples, ELECTRIFIED);
    }

    private static GeneratedHouse draw(long seed, Duration period, int samples, double electrification) {
        Distributions draw = new Distributions(seed);
        SampleGrid canvas = new SampleGrid(
                draw.between(6, 30) * 3600,
                period.toMillis() / 1000.0,
                samples,
                period.toMinutes() >= 5 ? 0 : draw.oneOf(0, 0, 0, 0, 3, 6, 8, 8, 10, 15, 30, 60),
                new float[draw.chance(period.toMinutes() < 5 ? 0.4 : 0.08) ? samples : 0]);
        Home home = furnished(draw, canvas, electrification);
        return new GeneratedHouse(new Metering(draw, canvas).read(home), home.truth());
    }

    public float[] truth(LoadType type) {
        return truth[type.ordinal()];
    }

    /** The watts of all of a house's loads but those of some types, as a perfect meter would read them. */
    public static float[] loadsOtherThan(Set<LoadType> types, long seed, Duration period, int samples) {
        Distributions draw = new Distributions(seed);
        Home home = furnished(
                draw,
                new SampleGrid(draw.between(6, 30) * 3600, period.toMillis() / 1000.0, samples, 0, new float[0]),
                1);
        float[] watts = home.others();
        for (LoadType type : LoadType.values()) {
            for (int i = 0; i < samples && type != LoadType.PV && !types.contains(type); i++) {
                watts[i] += home.truth()[type.ordinal()][i];
            }
        }
        return watts;
    }

    private static Home furnished(Distributions draw, SampleGrid canvas, double electrification) {
        Home home = new Home(draw, canvas, electrification);
        Refrigeration.addTo(home);
        Cooking.addTo(home);
        Dishwasher.addTo(home);
        Laundry.addTo(home);
        WaterHeaters.addTo(home);
        Climate.addTo(home);
        Outdoors.addTo(home);
        BaseLoads.addTo(home);
        SolarRoof.addTo(home, canvas);
        Vehicle.addTo(home);
        return home;
    }
}
