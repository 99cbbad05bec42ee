package org.nilm.classifiers.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.State;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;

class StateModelsTest {
    private static final Grid WEEK = new Grid(Instant.EPOCH, Duration.ofMinutes(1), 7 * 1440);

    @Test
    void learnsAsManyLevelsAsACircuitHas() {
        float[] power = new float[3000];
        float[] levels = {2, 2, 2, 100, 700, 2000};
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < power.length; i++) {
            power[i] = levels[i % levels.length] * (float) random.nextDouble(0.97, 1.03);
        }
        Target target = new Target("washer", 20);
        assertThat(LevelLearner.learn(List.of(power), target, 6).medians())
                .containsExactly(new double[] {2, 100, 700, 2000}, within(10.0));
        assertThat(LevelLearner.learn(List.of(power), target, 2).count()).isEqualTo(2);
        assertThat(LevelLearner.learn(List.of(new float[] {8, 9, 8}), target, 6).medians())
                .containsExactly(8);
    }

    @Test
    void aRampIsOneStepAndAnInrushSpikeIsNone() {
        float[] power = {100, 100, 900, 2100, 2100, 2100, 2600, 2100, 2100, 100, 100};
        assertThat(Step.find(Step.despiked(power, 6), 6, 20))
                .containsExactly(new Step(1, 3, 3, 2000), new Step(8, 9, 9, -2000));
    }

    @ParameterizedTest
    @CsvSource({"reactive", "active_l1 active_l2"})
    void furtherChannelsTellApartLoadsOfEqualPower(String labels) {
        List<Channel> channels = Pattern.compile(" ")
                .splitAsStream(labels)
                .map(label -> Channel.withLabel(label).orElseThrow())
                .toList();
        Model model = new Fhmm().train(twins(1, channels), 1, Progress.SILENT);
        TrainingSet test = twins(2, channels);
        double full = Errors.mean(model, test);
        assertThat(full).isLessThan(10);
        assertThat(Errors.mean(model, test, mains -> mains.keeping(List.of()))).isGreaterThan(5 * full);
    }

    @Test
    void durationsTellApartLoadsOfEqualPower() {
        Model model = new Fhmm().train(house(1, cycles(1, 1000, 5), cycles(2, 1000, 40)), 1, Progress.SILENT);
        assertThat(Errors.mean(model, house(2, cycles(3, 1000, 5), cycles(4, 1000, 40))))
                .isLessThan(15);
        assertThat(model.describe().get(0).note()).contains("exact");
    }

    @Test
    void anUnmeteredLoadIsNotGivenToTheOnlyTarget() {
        List<TrainingSet> weeks = Stream.of(1, 3)
                .map(seed -> {
                    Segment both = house(seed, cycles(seed, 1000, 5), cycles(seed + 1, 1000, 40))
                            .segments()
                            .get(0);
                    Segment one = new Segment("house", both.mains(), new float[][] {both.truth()[0]});
                    return new TrainingSet(WEEK.period(), List.of(new Target("load0", 50)), List.of(one));
                })
                .toList();
        assertThat(Errors.mean(new Fhmm().train(weeks.get(0), 1, Progress.SILENT), weeks.get(1)))
                .isLessThan(10);
    }

    @Test
    void tuningAddsNewTargetsKeepsOldOnesAndSurvivesSaving() {
        for (Trainer trainer : List.of(new Fhmm(), new Co())) {
            Model model = trainer.train(house(1, cycles(1, 1000, 10)), 1, Progress.SILENT);
            TrainingSet days = house(2, new float[WEEK.size()], cycles(2, 400, 30));
            State state = new State();
            trainer.tune(model, days, 1, Progress.SILENT).orElseThrow().save(state);
            assertThat(Errors.mean(trainer.load(state), house(3, cycles(3, 1000, 10), cycles(4, 400, 30))))
                    .isLessThan(5);
        }
    }

    @Test
    void coFindsEveryCombinationOfDistinctLoads() {
        float[][] loads = {cycles(1, 300, 60), cycles(2, 700, 50), cycles(3, 1500, 70), cycles(4, 3200, 40)};
        TrainingSet data = house(1, loads);
        assertThat(Errors.mean(new Co().train(data, 1, Progress.SILENT), data)).isZero();
    }

    @Test
    void aTargetThatWasNeverMeasuredIsEstimatedAsZero() {
        TrainingSet data = house(1, cycles(1, 1000, 10), new float[WEEK.size()]);
        Segment segment = data.segments().get(0);
        Arrays.fill(segment.truth()[1], Float.NaN);
        for (Trainer trainer : List.of(new Fhmm(), new Co())) {
            assertThat(trainer.train(data, 1, Progress.SILENT).estimate(segment.mains())[1])
                    .containsOnly(0);
        }
    }

    /** Two loads alike in power and timing. The first alone has reactive power, and they are on different phases. */
    private static TrainingSet twins(int seed, List<Channel> channels) {
        float[] motor = cycles(2 * seed, 1000, 20);
        float[] heater = cycles(2 * seed + 1, 1000, 20);
        TrainingSet plain = house(seed, motor, heater);
        Segment segment = plain.segments().get(0);
        Map<Channel, float[]> all = new TreeMap<>(segment.mains().channels());
        channels.forEach(channel -> all.put(channel, channel.phase() == Channel.Phase.L2 ? heater : motor));
        return plain.with(List.of(new Segment("house", new Mains(WEEK, all, false), segment.truth())));
    }

    private static TrainingSet house(int seed, float[]... loads) {
        SplittableRandom random = new SplittableRandom(seed);
        float[] mains = new float[WEEK.size()];
        for (int i = 0; i < mains.length; i++) {
            mains[i] = (float) random.nextDouble(148, 152);
            for (float[] load : loads) {
                mains[i] += load[i];
            }
        }
        List<Target> targets = IntStream.range(0, loads.length)
                .mapToObj(i -> new Target("load" + i, 50))
                .toList();
        return new TrainingSet(WEEK.period(), targets, List.of(new Segment("house", Mains.of(WEEK, mains), loads)));
    }

    private static float[] cycles(int seed, float watts, int minutes) {
        SplittableRandom random = new SplittableRandom(1000L + seed);
        float[] power = new float[WEEK.size()];
        for (int start = random.nextInt(200);
                start + minutes < power.length;
                start += minutes + random.nextInt(60, 400)) {
            Arrays.fill(power, start, start + minutes, watts);
        }
        return power;
    }
}
