package org.nilm.classifiers.general;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.neural.ParallelDescent;

/** The pretraining of the network for smart meters. */
final class SmartMeterRounds implements TrainingRounds {
    /**
     * A part of the training. For the same work, many short windows teach the shapes of runs sooner than a few long ones,
     * which are needed only to learn to compare days.
     *
     * @param until the share of the rounds at which it ends
     * @param divisor of the network's window
     */
    private record Stage(double until, int divisor, int batch) {}

    private static final List<Stage> STAGES = List.of(new Stage(0.5, 4, 24), new Stage(0.8, 2, 14), new Stage(1, 1, 8));
    private static final double PEAK_RATE = 0.007;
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
        Stage stage = stage(round);
        Blueprint shortened = blueprint.withWindow(blueprint.window() / stage.divisor);
        int stride = blueprint.stack().stride();
        List<TrainingWindow> windows = new ArrayList<>();
        int houses = 0;
        for (; windows.size() < ROUND_STEPS * stage.batch; houses += HOUSES_AT_ONCE) {
            LongStream.of(random.longs(HOUSES_AT_ONCE).toArray())
                    .parallel()
                    .mapToObj(house -> TrainingWindow.generated(shortened, stride, readingPeriod(house), house))
                    .toList()
                    .forEach(windows::addAll);
        }
        Collections.shuffle(windows, new Random(random.nextLong()));
        for (int step = 0; step < ROUND_STEPS; step++) {
            descent.step(
                    windows.subList(step * stage.batch, (step + 1) * stage.batch),
                    PEAK_RATE * TrainingRounds.rateShare(round * ROUND_STEPS + step, rounds));
        }
        return houses;
    }

    private static Duration readingPeriod(long seed) {
        return Duration.ofMinutes(READING_MINUTES[Math.floorMod(seed, READING_MINUTES.length)]);
    }

    private Stage stage(int round) {
        return STAGES.stream()
                .filter(stage -> round + 1 <= stage.until * rounds)
                .findFirst()
                .orElseThrow();
    }

    @Override
    public long samples() {
        return IntStream.range(0, rounds)
                .mapToObj(this::stage)
                .mapToLong(stage -> (long) ROUND_STEPS * stage.batch * blueprint.window() / stage.divisor)
                .sum();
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
