package org.nilm.classifiers;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.DataSet;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.data.targets.Thresholds;
import org.nilm.testing.ToyHouse;

class TrainingSetsTest {
    private final List<String> notes = new ArrayList<>();

    private TrainingSet load(Path file, long maxValues) {
        Progress progress = new Progress() {
            @Override
            public void update(String work, long done, long total) {}

            @Override
            public void note(String message) {
                notes.add(message);
            }
        };
        return TrainingSets.load(
                List.of(HouseSpan.whole(DataSet.open(file).house(null))),
                TargetSpec.of(List.of("heater")),
                Duration.ofMinutes(1),
                List.of(),
                new Thresholds(),
                maxValues,
                progress);
    }

    @Test
    void pastItsCapItTakesEvenlySpreadDaysAndSaysSo(@TempDir Path folder) {
        TrainingSet data = load(ToyHouse.write(folder.resolve("a.csv"), 0, 8, 100, "heater"), 2 * 2 * 1440);
        assertThat(data.segments())
                .extracting(segment -> segment.mains().grid().range().toString())
                .containsExactly(
                        "2022-01-01T00:00:00Z to 2022-01-02T00:00:00Z", "2022-01-05T00:00:00Z to 2022-01-06T00:00:00Z");
        assertThat(notes).singleElement().asString().contains("25.0 % of the training time");
    }

    @Test
    void validationIsTheLatestTime(@TempDir Path folder) {
        TrainingSet.Split split = load(ToyHouse.write(folder.resolve("a.csv"), 0, 4, 100, "heater"), Long.MAX_VALUE)
                .split(0.25);
        assertThat(split.fit().samples()).isEqualTo(3 * 1440);
        assertThat(split.validation().segments().get(0).mains().grid().start()).isEqualTo("2022-01-04T00:00:00Z");
        assertThat(notes).isEmpty();
    }
}
