package org.nilm.simulator.support.generator;

import java.util.function.Consumer;
import org.nilm.simulator.support.generator.Routine.When;

/** A house while its appliances are drawn into it. */
final class Home {
    /** Supply and custom decide what an appliance draws: a 120 V socket gives 1.8 kW at most, a British one 3 kW. */
    enum Region {
        BRITAIN,
        CONTINENT,
        NORTH_AMERICA
    }

    private final Distributions draw;
    private final SampleGrid canvas;
    private final Region region;
    private final LocalWeather weather;
    private final Routine routine;
    private final double electrification;
    private final double busyness;
    private final double clutter;
    private final float[][] truth;
    private final float[] others;

    /** @param electrification how many times as common the large loads and solar roofs are as in a usual street */
    Home(Distributions draw, SampleGrid canvas, double electrification) {
        this.electrification = electrification;
        this.draw = draw;
        this.canvas = canvas;
        region = draw.chance(0.3) ? Region.NORTH_AMERICA : draw.chance(0.55) ? Region.BRITAIN : Region.CONTINENT;
        int days = (int) Math.ceil(canvas.end() / 60 / Routine.DAY);
        weather = new LocalWeather(
                draw.split(),
                days,
                byRegion(draw.between(50, 57), draw.between(33, 60), draw.between(25, 50)),
                byRegion(draw.between(5, 7), draw.between(6, 11), draw.between(6, 14)));
        routine = new Routine(draw, days, weather);
        busyness = draw.around(1, 0.3);
        clutter = draw.logBetween(0.25, 1.5);
        truth = new float[LoadType.values().length][canvas.size()];
        others = new float[canvas.size()];
    }

    /** What is drawn once for the house: which appliances it has, and their make. */
    Distributions draw() {
        return draw;
    }

    boolean isAmerican() {
        return region == Region.NORTH_AMERICA;
    }

    double byRegion(double britain, double continent, double northAmerica) {
        return switch (region) {
            case BRITAIN -> britain;
            case CONTINENT -> continent;
            case NORTH_AMERICA -> northAmerica;
        };
    }

    /** Draws whether the house has something, from the share of houses that do in each region. */
    boolean owns(double britain, double continent, double northAmerica) {
        return draw.chance(byRegion(britain, continent, northAmerica));
    }

    /** The same for what only some households keep and use. A small flat has little of it, a large house a lot. */
    boolean ownsExtra(double britain, double continent, double northAmerica) {
        return draw.chance(clutter * byRegion(britain, continent, northAmerica));
    }

    /** The same for the large loads, which some streets have many more of. */
    boolean ownsLarge(double britain, double continent, double northAmerica) {
        return draw.chance(electrification * byRegion(britain, continent, northAmerica));
    }

    boolean has(LoadType type) {
        for (float watts : truth[type.ordinal()]) {
            if (watts > 0) {
                return true;
            }
        }
        return false;
    }

    /** What the loads so far draw at a minute, less what the roof gives. */
    double netWatts(double minute) {
        int sample = canvas.sampleAt(minute * 60);
        double watts = others[sample];
        for (int type = 0; type < truth.length; type++) {
            watts += type == LoadType.PV.ordinal() ? -truth[type][sample] : truth[type][sample];
        }
        return watts;
    }

    LocalWeather weather() {
        return weather;
    }

    Routine routine() {
        return routine;
    }

    /** How many of such things the house has, if a large one has {@code mean}. */
    int extras(double mean) {
        return draw.poisson(clutter * mean);
    }

    double clutter() {
        return clutter;
    }

    /** The power of a plug-in heater, within what the house's sockets give. */
    double socketWatts(double least, double most) {
        double limit = byRegion(3100, 2600, 1650);
        return draw.between(Math.min(least, 0.6 * limit), Math.min(most, limit));
    }

    int days() {
        return routine.days();
    }

    PowerWriter stroke(LoadType type) {
        return new PowerWriter(canvas, truth[type.ordinal()], draw.split());
    }

    /** A stroke for a load that is of no target type. */
    PowerWriter other() {
        return new PowerWriter(canvas, others, draw.split());
    }

    double[] starts(double perDay, When when) {
        return routine.starts(draw, perDay * busyness, when);
    }

    /** Uses an appliance about {@code perDay} times a day. One use waits for the one before. */
    void use(PowerWriter appliance, double perDay, When when, Consumer<PowerWriter> use) {
        for (double start : starts(perDay, when)) {
            use.accept(appliance.waitUntil(start));
            appliance.pause(appliance.draw().logBetween(0.5, 20));
        }
    }

    /** The same for a load that is no target, and for which somebody may switch on a room's lights. */
    void useInRoom(double perDay, When when, Consumer<PowerWriter> use) {
        double lights = draw.chance(0.5) ? draw.logBetween(30, isAmerican() ? 400 : 200) : 0;
        use(other(), perDay, when, appliance -> {
            PowerWriter room = appliance.beside();
            use.accept(appliance.pause(draw.logBetween(0.5, 15)));
            room.hold(lights, appliance.now() - room.now() + draw.logBetween(0.5, 30));
        });
    }

    float[][] truth() {
        return truth;
    }

    float[] others() {
        return others;
    }
}
