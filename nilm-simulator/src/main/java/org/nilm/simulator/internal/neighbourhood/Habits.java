package org.nilm.simulator.internal.neighbourhood;

import java.time.LocalDate;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nilm.simulator.internal.FileSpan;
import org.nilm.simulator.internal.RandomStreams;

/** When a household does things. */
final class Habits {
    private static final double AWAY_SHARE = 0.05;
    private static final double LAST_HOUR = 23.5;

    private final RandomStreams dice;
    private final double lateness;
    private final double busyness;

    Habits(RandomStreams dice) {
        this.dice = dice;
        SplittableRandom random = dice.stream();
        this.lateness = random.nextDouble(-0.7, 0.7);
        this.busyness = random.nextDouble(0.85, 1.15);
    }

    /** An appliance that is used about {@code perDay} times a day, around the given hours, when people are home. */
    Appliance uses(double perDay, double spreadHours, double[] hours, Consumer<DayWriter> use) {
        return pen -> {
            if (dice.of(pen.day()).stream().nextDouble() < AWAY_SHARE) {
                return;
            }
            boolean weekend = LocalDate.ofEpochDay(pen.day()).getDayOfWeek().getValue() > 5;
            double expected = perDay * busyness * (weekend ? 1.25 : 0.9);
            int occasions = Math.max(hours.length, (int) Math.ceil(expected / 0.8));
            double[] starts = IntStream.range(0, occasions)
                    .filter(occasion -> pen.chance(expected / occasions))
                    .mapToDouble(occasion -> hours[occasion % hours.length])
                    .map(hour -> hour
                            + lateness
                            + (weekend && hour < 11 ? 1.5 : 0)
                            + spreadHours * RandomStreams.noise(pen.random()))
                    .map(hour -> Math.max(0, Math.min(hour, 2 * LAST_HOUR - hour)))
                    .sorted()
                    .toArray();
            for (double hour : starts) {
                use.accept(pen.waitUntil(pen.day() * FileSpan.DAY + Math.round(hour * FileSpan.HOUR)));
                pen.pause(pen.between(20, 200));
            }
        };
    }

    static double[] around(double... hours) {
        return hours;
    }
}
