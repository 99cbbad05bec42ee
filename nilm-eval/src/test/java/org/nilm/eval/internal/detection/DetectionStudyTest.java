package org.nilm.eval.internal.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Progress;
import org.nilm.eval.internal.detection.report.DetectionReport;
import org.nilm.eval.metrics.EventScores;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.run.Runner;
import org.nilm.eval.support.run.Shard;
import org.nilm.eval.support.run.StoredRun;

class DetectionStudyTest {
    private static final String SPLIT = "{train: {file: a.csv, to: 2022-01-02}, test: {file: a.csv, from: 2022-01-02}}";
    private static final String SWEEP = "{cusum: {sweep: {min-step: [50, 200, 2000]}}}";

    @TempDir
    Path folder;

    /** Two days in which a metered 1,000 W heater and an unmetered 100 W lamp are each on once an hour. */
    @BeforeEach
    void writeHouse() throws IOException {
        StringBuilder text = new StringBuilder("time,mains,heater\n");
        for (int minute = 0; minute < 2880; minute++) {
            int heater = minute % 60 / 10 == 1 ? 1000 : 0;
            int lamp = minute % 60 / 10 == 4 ? 100 : 0;
            text.append(Instant.parse("2022-01-01T00:00:00Z").plusSeconds(60L * minute) + "," + (80 + heater + lamp)
                    + "," + heater + "\n");
        }
        Files.writeString(folder.resolve("a.csv"), text);
    }

    private Runner plan(String task, String detectors) throws IOException {
        Path file = Files.writeString(
                folder.resolve("c.yaml"),
                "study: detection\ndetectors: " + detectors + "\ntasks:\n  t: " + task + "\n");
        return Runner.plan(Config.read(file, List.of()), folder.resolve("out"), Progress.SILENT);
    }

    @Test
    void testsTheSettingThatDidBestInTraining() throws IOException {
        assertThat(plan(SPLIT, SWEEP).compute(Shard.ALL, 1)).isEmpty();
        StoredRun run = StoredRun.open(folder.resolve("out"));
        DetectionResult outcome =
                run.cells(DetectionResult.KIND).get(0).read(DetectionResult.FILE, DetectionResult.class);
        assertThat(outcome.sweep())
                .extracting(DetectionResult.Trial::tally)
                .containsExactly(
                        new EventScores(48, 0, 48, 0, 4800),
                        new EventScores(48, 0, 0, 0, 0),
                        new EventScores(0, 48, 0, 48_000, 0));
        assertThat(outcome.chosen()).isEqualTo("min-step=200");
        assertThat(new DetectionReport.Service().report(run).findings())
                .singleElement()
                .asString()
                .contains("48 of 48 true events");
        assertThat(DetectorEntry.of(run.config().bind(DetectionConfig.class).detectors())
                        .get(0)
                        .variants())
                .hasSize(3);
    }

    @Test
    void refusesWhatWouldFlatterADetector() {
        assertThatThrownBy(() -> plan("{test: {file: a.csv}}", SWEEP)).hasMessageContaining("needs 'train'");
        assertThatThrownBy(() -> plan("{train: {file: a.csv}, test: {file: a.csv}}", SWEEP))
                .hasMessageContaining("overlap");
        assertThatThrownBy(() -> plan(SPLIT, "{glr: {sweep: {windw: [3s]}}}")).hasMessageContaining("window");
    }
}
