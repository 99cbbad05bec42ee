package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.testing.ToyHouse;

class CommandsTest {
    @TempDir
    Path folder;

    private Path house;
    private Path model;
    private Path result;

    @BeforeEach
    void trainAModel() {
        house = ToyHouse.write(folder.resolve("house.csv"), 0, 2, 200, "heater", "pump");
        model = folder.resolve("m.nilm");
        result = folder.resolve("out.csv");
        nilm(
                        "train",
                        house,
                        "--pipeline",
                        "mean",
                        "--period",
                        "2min",
                        "--targets",
                        "heater,both=heater+pump",
                        "--out",
                        model)
                .succeeded();
    }

    @Test
    void aModelIsAppliedToAnotherHouseAtItsOwnPeriod() throws IOException {
        Invocation applied =
                nilm("apply", model, ToyHouse.write(folder.resolve("bare.csv"), 5, 1, 300), "--out", result);
        applied.succeeded();
        assertThat(applied.err()).contains("a reading every 1min", "trained at 2min", "resampled");
        assertThat(Files.readAllLines(result))
                .hasSize(721)
                .startsWith("time,heater,both", "2022-01-06T00:00:00Z,120,180", "2022-01-06T00:02:00Z,120,180");
    }

    @Test
    void muchCoarserDataIsRefusedWithTheMend() {
        Path coarse = folder.resolve("coarse.csv");
        nilm("export", house, "--period", "15min", "--out", coarse).succeeded();
        nilm("apply", model, coarse, "--out", result).refused("every 15min", "--period 15min");
        assertThat(result).doesNotExist();
    }

    @Test
    void exportWritesMeansToStandardOutput() throws IOException, InterruptedException {
        // The first 35 minutes: ripple 3 W, heater 6 x 1,200 W, pump 12 x 300 W, and a 200 W background.
        String csv = Invocation.program(
                        folder, Invocation.separateNilm("export", "house.csv", "--period", "35min", "--out", "-"))
                .succeeded();
        assertThat(csv.lines().findFirst()).contains("time,mains,heater,pump");
        assertThat(csv.lines().skip(1))
                .allMatch(line -> line.matches("20[\\d-]+T[\\d:]+Z(,[\\d.]+){3}"))
                .anyMatch(line -> line.endsWith(",511.571,205.714,102.857"));
    }

    @Test
    void inspectShowsAModelsOrigin() {
        assertThat(nilm("inspect", model).succeeded())
                .containsPattern("pipeline +mean")
                .containsPattern("train +house +2022-01-01T00:00:00Z +2022-01-03T00:00:00Z +1440");
    }

    @Test
    void aPipelineCanComeFromAFile() throws IOException {
        Path file = Files.writeString(folder.resolve("p.yaml"), "detector: {glr: {window: 3min}}\nclassifier: knn\n");
        nilm("train", house, "--pipeline", file, "--set", "features=[step]", "--out", model)
                .succeeded();
        assertThat(nilm("inspect", model).succeeded())
                .contains("event-forest", "window: 3min", "knn")
                .doesNotContain("transient");
    }

    @Test
    void usualMistakesGetOneClearMessage() throws IOException {
        String before = Files.readString(house);
        nilm("train", house, "--pipeline", "boosted-tree", "--out", model).refused("Did you mean 'boosted-trees'?");
        nilm("train", house, "--pipeline", "mean", "--targets", "heatre", "--out", model)
                .refused("'heatre' is not in house", "Did you mean 'heater'?");
        nilm("train", house, "--pipeline", "mean", "--period", "fast", "--out", model)
                .refused("--period", "such as 10s");
        nilm("train", house, "--pipeline", "mean", "--from", "2023-01-01", "--out", model)
                .refused("has data from 2022-01-01");
        nilm("train", ToyHouse.write(folder.resolve("bare.csv"), 0, 1, 300), "--pipeline", "mean", "--out", model)
                .refused("no circuits to learn from");
        nilm("apply", house, house, "--out", result).refused("house.csv is not a nilm model");
        nilm("apply", model, folder.resolve("absent.csv"), "--out", result).refused("absent.csv");
        nilm("apply", model, house, "--out", house).refused("would replace an input");
        nilm("apply", model, house, "--out", folder).refused("is a folder");
        nilm("tune", model, house, "--out", result).refused("cannot be tuned");
        nilm("export", house).refused("--out");
        nilm("trian").refused("Did you mean", "train");
        nilm("report", folder).refused("is not a run");
        nilm("run", house).refused("house.csv");
        assertThat(house).hasContent(before);
    }

    @Test
    void listShowsOptionsWithTheirDefaults() {
        assertThat(nilm("list").succeeded())
                .contains("always-off", "boosted-trees", "matched-filter", "transient", "random-forest")
                .containsPattern("window: \\d+s +\\w");
    }

    @Test
    void anotherToolsPredictionsAreRankedAlike() throws IOException {
        Path test = ToyHouse.write(folder.resolve("test.csv"), 2, 1, 200, "heater", "pump");
        List<String> lines = Files.readAllLines(test).stream()
                .map(line -> line.replaceFirst(",[^,]*", "")
                        .replace(",1200,", ",1000,")
                        .replaceFirst(",300$", ","))
                .toList();
        Files.write(folder.resolve("theirs-t.csv"), lines);
        Path config = Files.writeString(folder.resolve("c.yaml"), """
                tasks: {t: {train: {file: house.csv}, test: {file: test.csv}}}
                pipelines: {theirs: {predictions: 'theirs-{task}.csv'}}
                """);
        // 200 W short for a tenth of the time, and the pump's empty cells count as 0 W: the mean of 20 W and 60 W.
        assertThat(nilm("run", config, "--out", folder.resolve("run")).succeeded())
                .containsPattern("theirs +40.00");
    }
}
