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
                        "method.trials=1",
                        "--set",
                        "max-rows=1000",
                        "--set",
                        "method.classifier.svm.max-rows=300")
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

    /** A row every half hour on some days, each written as its date and whether it is labelled faulty and whether it runs warm. */
    private Path experiment(String... days) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("time,temperature,state\n");
        for (String day : days) {
            for (int row = 0; row < 48; row++) {
                text.append(Instant.parse(day.substring(0, 10) + "T00:00:00Z").plusSeconds(1800L * row))
                        .append(',')
                        .append((day.contains("warm") ? 30 : 20) + random.nextDouble())
                        .append(day.contains("fault") ? ",1\n" : ",0\n");
            }
        }
        Files.writeString(folder.resolve("days.csv"), text);
        return Files.writeString(
                folder.resolve("days.yaml"),
                "{study: faults, data: {path: days.csv}, labels: state, feature-counts: [1], method: {trials: 0}}");
    }

    @Test
    void wholeDaysAreHeldOutWhenTheFaultsComeFirstAndAreScoredByDay() throws IOException {
        Path config = experiment(
                "2020-01-02 fault warm",
                "2020-01-04 fault warm",
                "2020-01-06 fault warm",
                "2020-01-08 fault",
                "2020-07-01",
                "2020-07-03",
                "2020-07-05",
                "2020-07-07",
                "2020-07-09",
                "2020-07-11",
                "2020-07-13",
                "2020-07-15");
        Path run = folder.resolve("run");

        Invocation done = nilm("run", config, "--out", run, "--set", "method.balance=0");

        // Three of four faulty days show: F1 is 6/7. Always saying fault has a precision of 1/3, and so an F1 of 1/2.
        assertThat(done.succeeded())
                .containsPattern("1 original +0.857 +0.875 +0.857 +3 of 4 +0 of 8")
                .containsPattern("always fault +0.500 +0.500 +0.500 +4 of 4 +8 of 8")
                .containsPattern("never fault +0.000 +0.500 +0.000 +0 of 4 +0 of 8");
        assertThat(Files.readString(run.resolve("report.md")))
                .contains(
                        "no row is normal before block 5 of 12",
                        "Whole days are held out",
                        "balanced accuracy of 1.00",
                        "into 12 blocks");
    }

    @Test
    void oneNormalDayIsToldOfBeforeTrainingAndGivesNoScores() throws IOException {
        Path config =
                experiment("2020-01-02 fault warm", "2020-01-04 fault warm", "2020-01-06 fault warm", "2020-01-08");

        assertThat(nilm("run", config, "--out", folder.resolve("dry"), "--dry-run")
                        .err())
                .contains("No honest split", "only one normal day");
        assertThat(nilm("run", config, "--out", folder.resolve("run")).succeeded())
                .doesNotContain("F1");
        assertThat(nilm("inspect", folder.resolve("run")).succeeded()).contains("temperature");
    }

    @Test
    void aMeasuredAirHandlerIsSplitByDays() {
        Invocation plan = nilm(
                "run",
                Fixtures.project("configs/faults-lbnl.yaml"),
                "--dry-run",
                "--out",
                folder.resolve("run"),
                "--set",
                "data.path=" + Fixtures.shared("data/lbnl-faults/MZVAV-2-1.csv.gz"));

        assertThat(plan.succeeded().lines()).hasSize(25);
        assertThat(plan.err()).contains("Whole days are held out", "The season alone");
    }
}
