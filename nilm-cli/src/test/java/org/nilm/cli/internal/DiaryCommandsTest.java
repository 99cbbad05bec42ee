package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Progress;
import org.nilm.data.diaries.Diary;
import org.nilm.eval.DiaryEvaluator;
import org.nilm.eval.DiaryScores;
import org.nilm.testing.ToyHouse;

class DiaryCommandsTest {
    @TempDir
    Path folder;

    /** The toy house's first circuit runs for the first 6 minutes of each hour. */
    static Path diary(Path file, String appliance, int days) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(
                file,
                IntStream.range(0, 24 * days)
                        .mapToObj(hour -> appliance + "," + ToyHouse.START.plusSeconds(3600L * hour) + ","
                                + ToyHouse.START.plusSeconds(3600L * hour + 360))
                        .collect(Collectors.joining("\n", "appliance,from,to\n", "\n")));
    }

    @Test
    void aDiaryTeachesAnApplianceThatTheModelLacks() throws IOException {
        Path mains = ToyHouse.write(folder.resolve("mains.csv"), 0, 3, 100);
        Path diary = diary(folder.resolve("diary.csv"), "Kiln", 2);
        Invocation tuning = nilm(
                "tune", "general", mains, "--diary", diary, "--set", "steps=200", "--out", folder.resolve("m.nilm"));
        tuning.succeeded();
        assertThat(tuning.err()).contains("kiln (48, new to the model)");
        nilm("apply", folder.resolve("m.nilm"), mains, "--out", folder.resolve("out.parquet"))
                .succeeded();
        assertThat(nilm("score", folder.resolve("out.parquet"), "--diary", diary)
                        .succeeded())
                .containsPattern("kiln +2.0 +48 +0 +0 ");
        // Guessing 0 W would err by 120 W.
        assertThat(nilm(
                                "score",
                                folder.resolve("out.parquet"),
                                ToyHouse.write(folder.resolve("truth.csv"), 0, 3, 100, "kiln"))
                        .succeeded())
                .containsPattern("kiln +1?\\d\\.\\d+ ");
        nilm("tune", "general", mains, "--out", folder.resolve("m.nilm")).refused("--diary");
    }

    @Test
    void scoreGivesTheMetricsOfABenchmark() throws IOException {
        Path truth = ToyHouse.write(folder.resolve("truth.csv"), 0, 1, 100, "heater", "pump");
        Path flat = Files.writeString(
                folder.resolve("flat.csv"),
                IntStream.range(0, 1440)
                        .mapToObj(i -> ToyHouse.START.plusSeconds(60L * i) + ",0,300,5")
                        .collect(Collectors.joining("\n", "time,heater,pump,sauna\n", "\n")));
        Invocation score = nilm("score", flat, truth);
        assertThat(score.succeeded())
                .containsPattern("heater +120.0")
                .containsPattern("pump +240.0")
                .containsPattern("mean +180.0");
        assertThat(score.err()).contains("Not scored", "sauna");
        nilm("score", flat).refused("TRUTH", "--diary");
        nilm("score", flat, ToyHouse.write(folder.resolve("later.csv"), 5, 1, 100, "heater"))
                .refused("Check their times");
    }

    @Test
    void aBenchmarkScoresAgainstADiaryAndUsesProxiesOnlyWithoutOne() throws IOException {
        ToyHouse.write(folder.resolve("a.csv"), 0, 4, 100, "heater");
        ToyHouse.write(folder.resolve("b.csv"), 0, 4, 300);
        ToyHouse.write(folder.resolve("c.csv"), 0, 4, 500);
        diary(folder.resolve("diaries/b.csv"), "heater", 4);
        diary(folder.resolve("own.csv"), "heater", 4);
        Path config = Files.writeString(folder.resolve("c.yaml"), """
                tasks:
                  seen: {train: &train {house: a, file: a.csv, to: 2022-01-03}, test: {house: a, file: a.csv, from: 2022-01-03}, diaries: {a: own.csv}}
                  taught:
                    access: diary
                    train: *train
                    tune: {house: b, file: b.csv, to: 2022-01-03}
                    test: [{house: b, file: b.csv, from: 2022-01-03}, {house: c, file: c.csv}]
                pipelines: {fhmm: {}}
                """);
        assertThat(nilm("run", config, "--out", folder.resolve("run")).succeeded())
                .containsPattern(
                        "a: true F1 +b: time F1 +b: run F1\\s+fhmm +1.00 +1.00 +1.00\\s+mean +0.18 +0.18 +0.00")
                .contains("the diaries agree best with fhmm in b.", "c: proxy error", "How well the diaries rank")
                .doesNotContain("b: proxy error");
        assertThat(Files.readString(folder.resolve("run/results.csv"))).contains("diary,b,heater,,2880,found,48");
        assertThat(nilm(
                                "inspect",
                                folder.resolve("run")
                                        .resolve(Files.readAllLines(folder.resolve("run/cells.csv")).stream()
                                                .filter(line -> line.startsWith("taught,b,") && line.contains("fhmm"))
                                                .findFirst()
                                                .orElseThrow()
                                                .replaceFirst(".*,(models/[^,]+).*", "$1")))
                        .succeeded())
                .containsPattern("tune +b ");
        nilm("run", config, "--set", "tasks.taught.tune={house: b, file: b.csv}", "--out", folder.resolve("leaky"))
                .refused("'tune' and 'test' overlap");
    }

    /** The built-in model finds no car in the toy house, so its two seats of the jury hold 0 W, and mean is 120 W from that. */
    @Test
    void theBuiltInModelSitsOnTheJuryAndPretrainedPipelinesAreNamed() throws IOException {
        ToyHouse.write(folder.resolve("a.csv"), 0, 2, 100, "electric_vehicle");
        ToyHouse.write(folder.resolve("b.csv"), 0, 1, 300);
        Path config = Files.writeString(folder.resolve("c.yaml"), """
                tasks: {t: {train: {file: a.csv, to: 2022-01-02}, test: {file: b.csv}}, u: {train: {file: a.csv, to: 2022-01-02}, test: {file: a.csv, from: 2022-01-02}}}
                pipelines: {fine-tuned: {steps: 1}}
                """);
        assertThat(nilm("run", config, "--out", folder.resolve("run")).succeeded())
                .containsPattern("proxy error \\(W\\)[^.]*(\\.[^.]*){0,4}mean +[\\d.]+ +120.0")
                .contains("Pretrained on generated houses: fine-tuned.");
        assertThat(Files.readString(folder.resolve("run/report.md"))).contains("two of four seats");
    }

    @Test
    void theSimulatorsDiariesAreNearItsTruth() {
        nilm("simulate", "--days", 3, "--diaries", "--out", folder).succeeded();
        nilm(
                        "export",
                        folder,
                        "--house",
                        "TH2",
                        "--hemstoec-truth",
                        "--period",
                        "1min",
                        "--out",
                        folder.resolve("truth.csv.gz"))
                .succeeded();
        Map<String, DiaryScores> scores = new DiaryEvaluator()
                .evaluate(
                        folder.resolve("truth.csv.gz"),
                        span -> Diary.read(
                                folder.resolve("diaries/TH2.csv"), span, ZoneOffset.UTC, Map.of(), Progress.SILENT),
                        Progress.SILENT);
        assertThat(scores.values()).isNotEmpty().allSatisfy(own -> {
            assertThat(own.missed()).isZero();
            assertThat(own.timeF1().value()).isBetween(0.4, 0.995);
        });
    }
}
