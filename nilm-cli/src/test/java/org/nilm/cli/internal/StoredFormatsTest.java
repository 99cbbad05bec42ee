package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.internal.ReadOptions;
import org.nilm.data.internal.csv.TimedTable;
import org.nilm.testing.Fixtures;
import org.nilm.testing.ToyHouse;

/**
 * Opens what earlier releases stored. The files under {@code format-1} were made from {@link ToyHouse} with the config
 * beside them, and are never changed.
 */
class StoredFormatsTest {
    private static final Path FORMAT_1 = Fixtures.project("nilm-cli/src/test/resources/format-1");

    @TempDir
    Path folder;

    static List<Path> models() throws IOException {
        try (Stream<Path> files = Files.list(FORMAT_1.resolve("models"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void aModelStillGivesTheEstimatesThatItGave(Path file) {
        TrainedModel model = TrainedModel.load(file);
        HouseSource house = DataSet.open(ToyHouse.write(folder.resolve("a.csv"), 5, 1, 100, "heater", "pump"))
                .house(null);
        Grid grid = house.info().grid(house.info().span(), model.period());
        float[][] estimates = model.estimate(house.read(grid, Selection.POWER).mains());
        TimedTable released =
                TimedTable.read(List.of(FORMAT_1.resolve("estimates.csv.gz")), new ReadOptions(), Progress.SILENT);
        for (int target = 0; target < estimates.length; target++) {
            String column =
                    model.trainer().name() + " " + model.model().targets().get(target);
            assertThat(estimates[target])
                    .as(column)
                    .containsExactly(released.series(column, grid).values(), within(1f));
        }
    }

    @Test
    void aRunIsStillReported() throws IOException {
        String out = nilm("report", FORMAT_1.resolve("run"), "--out", folder).succeeded();
        // The toy house's circuits draw 120 W and 60 W on average.
        assertThat(out).containsPattern("always-off +90.00").contains("fhmm", "proxy error");
        assertThat(Files.readString(folder.resolve("report.html"))).contains("Traces in a.csv", "Methods");
    }

    @Test
    void aConfigStillRuns() throws IOException {
        ToyHouse.write(folder.resolve("a.csv"), 0, 4, 100, "heater", "pump");
        ToyHouse.write(folder.resolve("bare.csv"), 0, 1, 300);
        Path config = Files.copy(FORMAT_1.resolve("config.yaml"), folder.resolve("config.yaml"));
        assertThat(nilm("run", config, "--dry-run", "--out", folder.resolve("run"))
                        .succeeded())
                .contains("unlabelled / bare.csv / fhmm / seed 1");
    }
}
