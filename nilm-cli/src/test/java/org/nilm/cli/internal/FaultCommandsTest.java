package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.testing.Fixtures;

class FaultCommandsTest {
    @TempDir
    Path folder;

    @Test
    void theShippedConfigNeedsNoDataAndSaysThatItIsSimulated() throws IOException {
        Path run = folder.resolve("run");
        String out = nilm(
                        "run",
                        Fixtures.project("configs/faults.yaml"),
                        "--out",
                        run,
                        "--set",
                        "plant.days=12",
                        "--set",
                        "blocks=3",
                        "--set",
                        "method.trials=1")
                .succeeded();
        assertThat(out)
                .contains(
                        "Derived against original features at equal count",
                        "which fault",
                        "The plant is simulated",
                        "a degraded pump");
        assertThat(Files.readString(run.resolve("report.md")))
                .contains("thinned at random to 1000", "at most 300", "specificity against the number of features");
        assertThat(nilm("inspect", run).succeeded())
                .contains("simulated rows", "SHA-256 of sensors.csv", "pump degradation");
        nilm("verify", run).succeeded();
    }

    /** A bearing that leaks in one hour of every five, and is then 8 degrees warmer than its twin. */
    private Path bearings(String name, boolean labelled) throws IOException {
        Random random = new Random(name.length());
        StringBuilder text =
                new StringBuilder("time,Front (°C),Rear (°C),Power (kW),Power (kvar)" + (labelled ? ",state\n" : "\n"));
        for (int row = 0; row < 600; row++) {
            boolean leak = row % 30 >= 24;
            int front = 20 + random.nextInt(60);
            text.append(Instant.parse("2020-01-01T00:00:00Z").plusSeconds(600L * row))
                    .append(
                            row == 300
                                    ? ",,,,"
                                    : "," + front + "," + (front + (leak ? 8 : 0) + random.nextInt(2)) + ","
                                            + random.nextInt(900) + "," + random.nextInt(90))
                    .append(labelled ? leak ? ",leak\n" : ",ok\n" : "\n");
        }
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void aDetectorIsTrainedOnALabelledColumnAndAppliedToNewRows() throws IOException {
        bearings("old.csv", true);
        Path config = Files.writeString(folder.resolve("study.yaml"), """
                study: faults
                data: {path: old.csv, fill: none}
                labels: state
                derived: {gap: '[Rear (°C)] - [Front (°C)]', angle: '[Power (kvar)] / [Power (kW)]'}
                feature-counts: [1]
                blocks: 3
                method: {select: 1, trials: 0}
                """);
        Path run = folder.resolve("run");
        assertThat(nilm("run", config, "--out", run).succeeded())
                .contains("F1 is 1.000 from derived", "needs 2 of the 4 sensors")
                .doesNotContain("which fault", "imulated");
        Path fresh = bearings("recent.csv", false);
        Path out = folder.resolve("faults.csv");
        nilm("apply", run, fresh, "--fill", "none", "--out", out).succeeded();
        List<String> lines = Files.readAllLines(out);
        assertThat(lines).hasSize(601).startsWith("time,fault,score,kind").contains("2020-01-03T02:00:00Z,,,");
        assertThat(IntStream.range(0, 600)
                        .filter(row -> lines.get(row + 1).matches(".*Z,1,[.\\d]+,leak"))
                        .toArray())
                .isEqualTo(IntStream.range(0, 600).filter(row -> row % 30 >= 24).toArray());
        nilm("apply", run, fresh, "--out", fresh).refused("would replace an input");
        nilm("apply", run, fresh, "--out", Files.writeString(folder.resolve("log.csv"), "Date,Rear\n01/05/2020,61\n"))
                .refused("not an earlier result");
        nilm("apply", run, fresh, "--columns", "Rear (°C)=ignore", "--out", out).refused("lacks sensors", "Rear (°C)");
        nilm("run", config, "--out", run, "--set", "derived.gap=rear - front").refused("unknown column 'rear'");
    }
}
