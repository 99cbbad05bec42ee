package org.nilm.classifiers.general;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.neural.ParallelDescent;

/** The pretraining of the network for smart meters. */
final class SmartMeterRounds implements TrainingRounds {
    private static final int BATCH = 8;
    private static final int HOUSES_AT_ONCE = 16;
    /** The minutes between readings, each as often as it is listed. */
    private static final int[] READING_MINUTES = {15, 15, 15, 15, 15, 15, 15, 15, 15, 20, 30, 30, 30, 60, 60, 60};

    private final Blueprint blueprint;
    private final long seed;
    private final int rounds;
    private final WindowDescent descent;

    SmartMeterRounds(Blueprint blueprint, long seed, int rounds) {
        this.blueprint = blueprint;
        this.seed = seed;
        this.rounds = rounds;
        descent = new WindowDescent(blueprint, blueprint.stack().untrained(new SplittableRandom(seed)), WEIGHT_DECAY);
    }

    @Override
    public int round(int round) {
        SplittableRandom random = TrainingRounds.random(seed, round);
        int stride = blueprint.stack().stride();
        List<TrainingWindow> windows = new ArrayList<>();
        int houses = 0;
        for (; windows.size() < ROUND_STEPS * BATCH; houses += HOUSES_AT_ONCE) {
            LongStream.of(random.longs(HOUSES_AT_ONCE).toArray())
                    .parallel()
                    .mapToObj(house -> TrainingWindow.generated(blueprint, stride, readingPeriod(house), house))
                    .toList()
                    .forEach(windows::addAll);
        }
        Collections.shuffle(windows, new Random(random.nextLong()));
        for (int step = 0; step < ROUND_STEPS; step++) {
            descent.step(
                    windows.subList(step * BATCH, (step + 1) * BATCH),
                    TrainingRounds.rate(round * ROUND_STEPS + step, rounds));
        }
        return houses;
    }

    private static Duration readingPeriod(long seed) {
        return Duration.ofMinutes(READING_MINUTES[Math.floorMod(seed, READING_MINUTES.length)]);
    }

    @Override
    public long samplesPerRound() {
        return (long) ROUND_STEPS * BATCH * blueprint.window();
    }

    @Override
    public ParallelDescent<?> optimiser() {
        return descent.optimiser();
    }

    @Override
    public Model model() {
        return HouseModel.of(descent.network());
    }

    @Override
    public Duration period() {
        return blueprint.period();
    }

    @Override
    public void close() {
        descent.close();
    }
}
