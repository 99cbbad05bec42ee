package org.nilm.simulator.internal.neighbourhood;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.nilm.data.TimeRange;
import org.nilm.data.diaries.Diary;
import org.nilm.data.support.Run;
import org.nilm.data.support.activations.ApplianceRuns;
import org.nilm.simulator.internal.RandomStreams;

/** A resident who notes the runs of the large appliances: a few not at all, some late, and all on round minutes. */
final class Diarist {
    /** What someone starts by hand, and remembers. */
    private static final Set<String> NOTED = Set.of("dishwasher", "washer", "dryer", "oven");

    private static final double FORGOTTEN_SHARE = 0.1;
    private static final double ERROR_SECONDS = 180;
    private static final double LATE_SHARE = 0.15;
    private static final int MOST_LATE_SECONDS = 900;
    private static final int ROUND_SECONDS = 300;

    private final RandomStreams dice;
    private final List<Diary.Entry> entries = new ArrayList<>();

    Diarist(RandomStreams dice) {
        this.dice = dice;
    }

    /** Takes an appliance's true watts, second by second from an instant. */
    void watch(String appliance, long startSecond, float[] watts) {
        if (!NOTED.contains(appliance)) {
            return;
        }
        for (Run run : ApplianceRuns.of(appliance, Duration.ofSeconds(1), watts)) {
            SplittableRandom random = dice.of(appliance).of(startSecond + run.from()).stream();
            if (random.nextDouble() >= FORGOTTEN_SHARE) {
                long from = written(startSecond + run.from(), random);
                long late = random.nextDouble() < LATE_SHARE ? random.nextInt(MOST_LATE_SECONDS) : 0;
                long to = Math.max(from + ROUND_SECONDS, written(startSecond + run.to() + late, random));
                entries.add(new Diary.Entry(
                        appliance, new TimeRange(Instant.ofEpochSecond(from), Instant.ofEpochSecond(to)), true, 0));
            }
        }
    }

    private static long written(long second, SplittableRandom random) {
        return ROUND_SECONDS * Math.round((second + random.nextGaussian(0, ERROR_SECONDS)) / ROUND_SECONDS);
    }

    void write(Path folder, String house) {
        if (!entries.isEmpty()) {
            Diary.of(house, ZoneOffset.UTC, entries).write(folder.resolve(Diary.usualPlace(house)));
        }
    }
}
