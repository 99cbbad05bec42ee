package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.support.mat.MatFile;

class SimulateCommandTest {
    @TempDir
    Path folder;

    @Test
    void whatIsSimulatedCanBeInspectedExportedAndDisaggregated() throws IOException {
        Path data = folder.resolve("data");
        nilm("simulate", "--days", 1, "--seed", 7, "--start", "2022-06-15", "--out", data)
                .succeeded();
        Path month = data.resolve("simulated_2022_06.mat");

        assertThat(nilm("inspect", data, "--house", "TH1").succeeded())
                .contains("House TH1 (simulated)", "Interpolated", "Phases and calibration");

        Path csv = folder.resolve("mh1.csv");
        Invocation export = nilm("export", month, "--house", "MH1", "--period", "60s", "--out", csv);
        export.succeeded();
        assertThat(export.err()).contains("simulated", "go negative");
        assertThat(Files.readAllLines(csv))
                .hasSize(1 + 1440)
                .startsWith("time,mains")
                .anyMatch(line -> line.contains("Z,-"));

        Path model = folder.resolve("model.nilm");
        Path estimates = folder.resolve("estimates.mat");
        nilm(
                        "train",
                        month,
                        "--house",
                        "TH1",
                        "--pipeline",
                        "mean",
                        "--targets",
                        "pool_pump,air_conditioner",
                        "--period",
                        "60s",
                        "--out",
                        model)
                .succeeded();
        nilm("apply", model, month, "--house", "TH2", "--out", estimates).succeeded();
        assertThat(MatFile.open(estimates).names()).containsExactly("pool_pump", "air_conditioner", "time", "names");
        assertThat(MatFile.open(estimates).head("time", 2)).containsExactly(1_655_251_200, 1_655_251_260);
    }

    @Test
    void badOptionsAreRefusedBeforeAnythingIsWritten() {
        nilm("simulate", "--days", 0, "--out", folder).refused("--days", "at least 1");
        nilm("simulate", "--start", "2022-01-01T05:00", "--out", folder).refused("--start", "no time of day");
        assertThat(folder).isEmptyDirectory();
    }
}
