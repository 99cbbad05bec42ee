package org.nilm.classifiers.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Training;
import org.nilm.data.DataSet;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.targets.HouseSpan;
import org.nilm.testing.ToyHouse;

class FineTunedTest {
    @TempDir
    Path folder;

    @Test
    void tuningTheBuiltInModelAddsACircuitAndKeepsTheTypesThatTheDataLacks() {
        HouseSpan house =
                HouseSpan.whole(DataSet.open(ToyHouse.write(folder.resolve("a.csv"), 0, 3, 100, "kettle", "pantry"))
                        .house());
        TrainedModel general = TrainedModel.general();
        TrainingSet data = Training.on(house).fitting(general).load();
        general.tune(new FineTuned().withSteps(200), data, 1, Progress.SILENT)
                .orElseThrow()
                .save(folder.resolve("m.nilm"));
        TrainedModel tuned = TrainedModel.load(folder.resolve("m.nilm"));
        List<String> targets = tuned.model().targets();
        assertThat(targets)
                .startsWith(general.model().targets().toArray(String[]::new))
                .endsWith("pantry")
                .hasSize(12);
        assertThat(tuned.trainer().name()).isEqualTo("fine-tuned");
        assertThat(tuned.model().isPretrained()).isTrue();
        Segment days = data.segments().get(0);
        float[] pantry = tuned.estimate(days.mains())[11];
        // Guessing 0 W would err by 60 W.
        assertThat(IntStream.range(0, pantry.length)
                        .mapToDouble(i -> Math.abs(pantry[i] - days.truth()[1][i]))
                        .average()
                        .orElseThrow())
                .isLessThan(15);
        int fridge = targets.indexOf("fridge");
        assertThat(tuned.probabilities(days.mains()).orElseThrow()[fridge])
                .isEqualTo(general.probabilities(days.mains()).orElseThrow()[fridge]);
    }

    @Test
    void coarseDataIsRefused() {
        HouseSpan house = HouseSpan.whole(DataSet.open(ToyHouse.write(folder.resolve("a.csv"), 0, 1, 100, "kettle"))
                .house());
        assertThatThrownBy(
                        () -> Training.on(house).withPeriod(Duration.ofHours(2)).train(new FineTuned()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("at least every hour");
    }
}
