package org.nilm.simulator.support.generator;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** When a household is up, eats and is away. Uses cluster around these times, so that appliances overlap as real ones do. */
final class Routine {
    static final double HOUR = 60;
    static final double DAY = 24 * HOUR;

    enum When {
        BREAKFAST,
        MEALS,
        COOKING,
        AFTER_MEALS,
        AWAKE,
        EVENING,
        WASHING,
        ANY_TIME
    }

    private record Day(double wake, double lunch, double dinner, double bed, boolean atWork, double busyness) {}

    private final Day[] days;
    private final double[] midnights;

    Routine(Distributions draw, int count, LocalWeather weather) {
        double wake = draw.between(5.5, 9);
        double dinner = draw.between(17, 21);
        double working = draw.oneOf(0, 0.4, 0.95, 0.95);
        double regularity = draw.between(0.2, 1);
        double summerTime = draw.chance(0.7) ? HOUR : 0;
        int weekday = draw.count(0, 6);
        days = new Day[count];
        midnights = new double[count];
        int away = 0;
        for (int day = 0; day < count; day++) {
            double winter = weather.winter(day * DAY);
            boolean weekend = (weekday + day) % 7 >= 5;
            double lieIn = weekend ? working : 0;
            away = away > 0 ? away - 1 : draw.chance(0.012) ? (int) draw.logBetween(1, 15) : 0;
            midnights[day] = day * DAY - (winter < 0.3 ? summerTime : 0);
            days[day] = new Day(
                    midnights[day] + HOUR * (wake + lieIn + regularity * draw.noise()),
                    midnights[day] + HOUR * (12.7 + regularity * draw.noise()),
                    midnights[day] + HOUR * (dinner + regularity * draw.noise()),
                    midnights[day] + HOUR * (wake + 16.3 + regularity * draw.noise()),
                    !weekend && draw.chance(working),
                    away > 0 ? 0 : draw.around(1 + 0.12 * winter, 0.3));
        }
    }

    /** The minute at which the house's clocks start a day. They may keep summer time, which the sun does not. */
    double midnight(int day) {
        return midnights[day];
    }

    /** The minutes since the house's clocks last showed a time of day. */
    double since(double timeOfDay, double minute) {
        double elapsed = minute - midnights[Math.min(midnights.length - 1, (int) (minute / DAY))] - timeOfDay;
        return elapsed - DAY * Math.floor(elapsed / DAY);
    }

    boolean isAway(int day) {
        return days[day].busyness() == 0;
    }

    int days() {
        return days.length;
    }

    /** The minutes at which the uses of one appliance start, in order. */
    double[] starts(Distributions draw, double perDay, When when) {
        DoubleStream.Builder starts = DoubleStream.builder();
        for (Day day : days) {
            double expected = perDay * (when == When.ANY_TIME ? 1 : day.busyness());
            // Meals and their dishes come more evenly than chance would have them.
            boolean even = when == When.COOKING || when == When.AFTER_MEALS;
            int uses = even ? (int) (expected + draw.between(0, 1)) : draw.poisson(expected);
            for (int use = 0; use < uses; use++) {
                starts.add(Math.max(
                        0, start(draw, day, draw.chance(0.1) && when != When.ANY_TIME ? When.AWAKE : when)));
            }
        }
        double[] sorted = starts.build().toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    private static double start(Distributions draw, Day day, When when) {
        double mainMeal = day.atWork() || draw.chance(0.65) ? day.dinner() : day.lunch();
        return switch (when) {
            case BREAKFAST -> day.wake() + (draw.chance(0.5) ? draw.between(15, 25) : draw.logBetween(3, 70));
            case MEALS -> draw.chance(0.3) ? start(draw, day, When.BREAKFAST) : mainMeal - 10 + 25 * draw.noise();
            case COOKING -> mainMeal - 35 + 15 * draw.noise();
            case AFTER_MEALS ->
                draw.chance(0.55)
                        ? mainMeal + draw.logBetween(20, 200)
                        : draw.chance(0.6) ? day.bed() + draw.between(-40, 150) : day.wake() + draw.between(20, 200);
            case AWAKE ->
                !day.atWork()
                        ? draw.between(day.wake(), day.bed())
                        : draw.chance(0.25) ? day.wake() + draw.between(0, 90) : start(draw, day, When.EVENING);
            case EVENING -> draw.between(day.dinner() - 2 * HOUR, day.bed() - 0.5 * HOUR);
            case WASHING -> draw.chance(0.6) ? day.wake() + draw.between(0, 60) : day.bed() - draw.between(10, 180);
            case ANY_TIME -> day.wake() + draw.between(-6 * HOUR, 18 * HOUR);
        };
    }
}
