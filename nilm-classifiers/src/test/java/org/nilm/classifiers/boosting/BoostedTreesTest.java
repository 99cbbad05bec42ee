package org.nilm.classifiers.boosting;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nilm.classifiers.Estimation;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.WholeFiles;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.State;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Run;
import org.nilm.testing.Fixtures;

class BoostedTreesTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final BoostedTrees SMALL = new BoostedTrees().withTrees(50).withLeaves(8);

    @Test
    void reddSeenIsWithinAQuarterOfThePublishedError() {
        TrainingSet test = WholeFiles.load(Fixtures.shared("benchmark/redd-seen/test-truth.csv.gz"));
        Model model = new BoostedTrees()
                .train(WholeFiles.load(Fixtures.shared("benchmark/redd-seen/train-redd3.csv.gz")), 1, Progress.SILENT);
        assertThat(test.targetNames()).hasSize(4).isEqualTo(model.targets());
        Segment all = test.segments().get(0);
        assertThat(all.size()).isEqualTo(test.samples());
        float[][] estimates = Estimation.bounded(model, all.mains());
        double watts = IntStream.range(0, 4)
                .mapToDouble(target -> error(estimates[target], all.truth()[target]) / all.size())
                .average()
                .orElseThrow();
        assertThat(watts).isLessThan(1.25 * 7.0);
    }

    @Test
    void reactivePowerTellsEqualLoadsApart() {
        Model model = SMALL.train(set(twins(1), "motor"), 1, Progress.SILENT);
        Segment test = twins(2);
        assertThat(errorShare(model, test.mains(), test.truth()[0])).isLessThan(0.15);
        assertThat(errorShare(model, test.mains().keeping(List.of()), test.truth()[0]))
                .isGreaterThan(0.4);
    }

    @Test
    void fastDataKeepsSharpEdgesAndDoesNotDependOnWhereItIsCut() {
        Duration second = Duration.ofSeconds(1);
        Model model = SMALL.train(set(house(second, 40_000, 800, 1), "heater"), 1, Progress.SILENT);
        Segment test = house(second, 80_000, 800, 2);
        // Runs last about 20 s, so edges that were late by half of a 10 s hold would cost half of the energy.
        assertThat(errorShare(model, test.mains(), test.truth()[0])).isLessThan(0.1);
        int reach = (int) model.reach().toSeconds();
        int from = 60_003;
        float[] part = model.estimate(test.mains().slice(from - reach, test.size()))[0];
        assertThat(Arrays.copyOfRange(part, reach, part.length))
                .isEqualTo(Arrays.copyOfRange(model.estimate(test.mains())[0], from, test.size()));
    }

    @Test
    void tuningLearnsAnotherMakeAndSurvivesSaving() {
        Model source = SMALL.train(set(house(MINUTE, 4000, 2000, 1), "heater"), 1, Progress.SILENT);
        Model tuned = SMALL.tune(source, set(house(MINUTE, 3000, 400, 2), "heater"), 1, Progress.SILENT)
                .orElseThrow();
        Segment test = house(MINUTE, 3000, 400, 3);
        assertThat(errorShare(source, test.mains(), test.truth()[0])).isGreaterThan(0.3);
        assertThat(errorShare(tuned, test.mains(), test.truth()[0])).isLessThan(0.1);
        State state = new State();
        tuned.save(state);
        assertThat(SMALL.load(state).estimate(test.mains())).isDeepEqualTo(tuned.estimate(test.mains()));
    }

    @Test
    void tuningKeepsTargetsThatTheDataLacksOrNeverShowsAndAddsNewOnes() {
        Segment home = house(MINUTE, 3000, 2000, 1);
        Model source = SMALL.train(set(home, "heater"), 1, Progress.SILENT);
        Model wider = SMALL.tune(source, set(house(MINUTE, 3000, 400, 2), "pump"), 1, Progress.SILENT)
                .orElseThrow();
        assertThat(wider.targets()).containsExactly("heater", "pump");
        assertThat(wider.estimate(home.mains())[0]).isEqualTo(source.estimate(home.mains())[0]);
        Notes notes = new Notes();
        Model idle = SMALL.tune(source, set(house(MINUTE, 500, 0, 2), "heater"), 1, notes)
                .orElseThrow();
        assertThat(idle.estimate(home.mains())).isDeepEqualTo(source.estimate(home.mains()));
        assertThat(notes.all).singleElement().asString().contains("'heater' never runs");
    }

    @Test
    void saysWhenItLearnsFromOnlyPartOfTheData() {
        Notes notes = new Notes();
        new BoostedTrees().withTrees(1).withLeaves(2).train(set(house(MINUTE, 600_000, 2000, 1), "heater"), 1, notes);
        assertThat(notes.all).singleElement().asString().contains("25.0 % of the training time");
    }

    /** One load that runs for about 20 samples in 100, over 150 W. */
    private static Segment house(Duration period, int size, float watts, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        float[] truth = new float[size];
        float[] mains = new float[size];
        for (int start = 50; start + 30 < size; start += random.nextInt(50, 150)) {
            Arrays.fill(truth, start, start + random.nextInt(15, 25), watts);
        }
        for (int i = 0; i < size; i++) {
            mains[i] = truth[i] + (float) random.nextDouble(147, 153);
        }
        return new Segment("home", Mains.of(new Grid(Instant.EPOCH, period, size), mains), new float[][] {truth});
    }

    /** Half of the runs are the target's, which draws 400 var; the others differ only in drawing none. */
    private static Segment twins(long seed) {
        Segment both = house(MINUTE, 6000, 800, seed);
        SplittableRandom random = new SplittableRandom(-seed);
        float[] truth = both.truth()[0];
        float[] vars = new float[truth.length];
        for (Run run : Run.where(truth.length, i -> truth[i] > 0)) {
            boolean motor = random.nextBoolean();
            Arrays.fill(truth, run.from(), run.to(), motor ? 800 : 0);
            Arrays.fill(vars, run.from(), run.to(), motor ? 400 : 0);
        }
        Mains mains = new Mains(
                both.mains().grid(), Map.of(Channel.ACTIVE, both.mains().power(), Channel.REACTIVE, vars), false);
        return new Segment("home", mains, both.truth());
    }

    private static TrainingSet set(Segment segment, String target) {
        return new TrainingSet(segment.mains().grid().period(), List.of(new Target(target, 50)), List.of(segment));
    }

    private static double errorShare(Model model, Mains mains, float[] truth) {
        return error(Estimation.bounded(model, mains)[0], truth) / error(new float[truth.length], truth);
    }

    private static double error(float[] estimate, float[] truth) {
        return IntStream.range(0, truth.length)
                .mapToDouble(i -> Math.abs(estimate[i] - truth[i]))
                .sum();
    }

    private static final class Notes implements Progress {
        final List<String> all = new ArrayList<>();

        @Override
        public void update(String work, long done, long total) {}

        @Override
        public void note(String message) {
            all.add(message);
        }
    }
}
