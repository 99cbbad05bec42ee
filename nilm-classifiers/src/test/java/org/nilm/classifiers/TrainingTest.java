package org.nilm.classifiers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.classifiers.general.General;
import org.nilm.classifiers.hmm.Co;
import org.nilm.data.DataSet;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.Thresholds;
import org.nilm.testing.ToyHouse;

class TrainingTest {
    @TempDir
    Path folder;

    private HouseSpan house(String file, String... circuits) {
        return HouseSpan.whole(DataSet.open(ToyHouse.write(folder.resolve(file), 0, 3, 100, circuits))
                .house());
    }

    /** Reports how it was called by its target's name. */
    record Told() implements Trainer {
        @Override
        public String name() {
            return "told";
        }

        @Override
        public String summary() {
            return "Tells how it was trained";
        }

        @Override
        public Model train(TrainingSet data, long seed, Progress progress) {
            return Model.of(
                    List.of("plain, seed " + seed), Duration.ZERO, new State(), (mains, target) -> mains.power());
        }

        @Override
        public Model trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
            return Model.of(
                    List.of("for " + newHouse.houses() + newHouse.targets()),
                    Duration.ZERO,
                    new State(),
                    (mains, target) -> mains.power());
        }

        @Override
        public Model load(State state) {
            throw new UnsupportedOperationException();
        }
    }

    @Test
    void byDefaultItTakesEveryCircuitOnceAtTheDatasPeriod() {
        TrainingSet data = Training.on(
                        house("a/house.csv", "heater", "fridge"), house("b/house.csv", "oven", "refrigerator"))
                .load();

        assertThat(data.targetNames()).containsExactly("heater", "fridge", "oven");
        assertThat(data.period()).isEqualTo(Duration.ofMinutes(1));
        assertThat(data.houses()).hasSize(2);
    }

    @Test
    void rangesPeriodAndThresholdsReachTheData() {
        HouseSpan house = house("a.csv", "heater", "pump");
        Training all = Training.on(
                house.since(ToyHouse.START.plus(Duration.ofDays(1))).before(ToyHouse.START.plus(Duration.ofDays(2))));
        TrainingSet data = all.withTargets("both=heater+pump")
                .withPeriod(Duration.ofMinutes(2))
                .withThresholds(new Thresholds().withWatts(Map.of("both", 77.0)))
                .load();

        assertThat(data.samples()).isEqualTo(720);
        assertThat(data.targets()).containsExactly(new Target("both", 77));
        assertThat(all.load().samples()).isEqualTo(1440);
        assertThatThrownBy(() -> all.withTargets("pmup")).hasMessageContaining("Did you mean 'pump'");
    }

    @Test
    void aPipelineIsToldOfAnotherHouseUnlessItCanTellByItself() {
        HouseSpan a = house("a.csv", "heater");
        HouseSpan b = house("b.csv", "heater");

        assertThat(Stream.of(
                                Training.on(a).withSeed(7),
                                Training.on(a).forAnotherHouse(),
                                Training.on(a, b).forAnotherHouse(),
                                Training.on(a).forHouse(List.of(b)))
                        .map(training ->
                                training.train(new Told()).model().targets().get(0)))
                .containsExactly("plain, seed 7", "for [][]", "plain, seed 1", "for [b][]");
    }

    @Test
    void tuningTakesTheModelsPeriodAndTheTargetsThatTheHouseHas() {
        TrainedModel model = Training.on(house("a.csv", "heater", "pump"))
                .withPeriod(Duration.ofMinutes(2))
                .train(new Co());
        TrainedModel tuned =
                Training.on(house("b.csv", "heater", "oven")).tune(model).orElseThrow();

        assertThat(tuned.model().targets()).containsExactly("heater", "pump");
        assertThat(tuned.history()).extracting(Provenance::step).containsExactly("train", "tune");
        assertThatThrownBy(() -> Training.on(house("c.csv", "oven")).tune(model))
                .hasMessageContaining("none of the model's targets");
    }

    @Test
    void aCopyOfGeneralForFineDataRefusesMuchCoarserData() {
        TrainedModel fine = new General().model(List.of("fridge"), Duration.ofSeconds(1));

        assertThatThrownBy(() -> fine.apply(house("a.csv").source(), (grid, watts) -> {}, Progress.SILENT))
                .hasMessageContainingAll("a reading every 1min", "General.modelFor");
    }
}
