package org.nilm.classifiers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.DataSet;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.data.options.Components;
import org.nilm.testing.ToyHouse;

class TrainedModelTest {
    @TempDir
    Path folder;

    private TrainedModel train(List<String> targets, String... files) {
        List<HouseSource> houses = Stream.of(files)
                .map(file -> DataSet.open(ToyHouse.write(folder.resolve(file), 0, 1, 100, "P1", "P2"))
                        .house(null))
                .toList();
        return TrainedModel.train(
                Components.named(Trainer.class, "mean"),
                houses,
                houses.get(0).info().span(),
                targets,
                Duration.ofMinutes(1),
                1,
                Progress.SILENT);
    }

    @Test
    void filesOfOneNameInTwoFoldersAreTwoHouses() {
        Table history =
                train(List.of("P1"), "a/house.csv", "b/house.csv").describe().get(1);

        assertThat(history.rows())
                .extracting(row -> row.get(history.columns().indexOf("samples")).text())
                .containsExactly("1440", "1440");
    }

    @Test
    void twoTargetsOfOneNameAreRefused() {
        assertThatThrownBy(() -> train(List.of("x=P1", "x=P2"), "house.csv"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Two targets are named 'x'");
    }
}
