package org.nilm.eval.internal.recordings;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.eval.internal.recordings.report.RecordingsReport;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.run.Runner;
import org.nilm.eval.support.run.Shard;
import org.nilm.eval.support.run.StoredRun;
import org.nilm.testing.Fixtures;

class RecordingsStudyTest {
    @TempDir
    Path folder;

    private Report run(Path data, String... settings) {
        Path config = folder.resolve("config.yaml");
        AtomicFiles.writeText(config, "study: recordings\n" + String.join("\n", settings));
        Path out = folder.resolve("run");
        Runner runner = Runner.plan(Config.read(config, List.of("data.path=" + data)), out, Progress.SILENT);
        assertThat(runner.compute(Shard.ALL, 1)).isEmpty();
        return new RecordingsReport.Service().report(StoredRun.open(out));
    }

    private static Table export(Report report, String name) {
        return requireNonNull(report.exports().get(name));
    }

    private static double result(Report report, String column) {
        Table results = export(report, "results");
        return requireNonNull(
                results.rows().get(0).get(results.columns().indexOf(column)).number());
    }

    /** Heaters of random power, so that only the file tells one from another. */
    private Path heaters(int classes, int each) {
        Random random = new Random(1);
        for (int file = 0; file < classes * each; file++) {
            double amps = 1 + 9 * random.nextDouble();
            AtomicFiles.writeText(
                    folder.resolve("data/class" + file % classes + "/" + file + ".csv"),
                    IntStream.range(0, 700)
                            .mapToObj(i -> 325 * Math.sin(i * Math.PI / 10) + "," + amps * Math.sin(i * Math.PI / 10))
                            .collect(Collectors.joining("\n", "voltage,current\n", "\n")));
        }
        return folder.resolve("data");
    }

    @ParameterizedTest
    @CsvSource({"waveforms-appliances, 96", "three-phase, 100"})
    void theDefaultsNameNineInTenHeldOutRecordings(String data, int recordings) {
        Report report = run(Fixtures.shared("data/" + data));
        assertThat(result(report, "tested")).isEqualTo(recordings);
        assertThat(result(report, "accuracy")).isGreaterThanOrEqualTo(0.9);
        assertThat(report.findings()).anyMatch(finding -> finding.startsWith("Whole recordings were held out"));
    }

    @Test
    void withOneRecordingOfEachClassTimeIsHeldOutAndTheReportSaysSo() {
        Report report = run(Fixtures.shared("data/waveforms-labelled"));
        assertThat(export(report, "features").rows().stream()
                        .map(row -> row.get(1).text())
                        .distinct())
                .containsExactlyInAnyOrder("0", "6", "9", "10", "11", "12");
        assertThat(result(report, "accuracy")).isGreaterThanOrEqualTo(0.9);
        assertThat(report.findings()).anyMatch(finding -> finding.contains("not whole recordings"));
    }

    @Test
    void labelsThatMeanNothingScoreAtChanceUnlessWindowsOfAFileAreShared() {
        Path data = heaters(4, 12);
        String nearest = "pipelines: {near: {classifier: {knn: {k: 1}}, features: [power]}}";
        assertThat(result(run(data, nearest), "accuracy")).isLessThan(0.5);
        assertThat(result(run(data, nearest, "hold-out: time"), "accuracy")).isGreaterThan(0.8);
    }

    @Test
    void gridsMultiplyOutAndEveryWindowIsExportedOnce() throws IOException {
        Path data = heaters(2, 2);
        Files.copy(data.resolve("class0/0.csv"), data.resolve("class0/copy.csv"));
        Report report = run(data, "pipelines: {knn: {grid: {features: [power, [harmonics, wavelets]]}}}");
        assertThat(export(report, "results").rows().stream()
                        .map(row -> row.get(0).text()))
                .containsExactly("knn (power)", "knn (harmonics+wavelets)");
        assertThat(export(report, "features").columns()).contains("recording", "thd", "wavelet_d1", "vi_area");
        assertThat(export(report, "features").rows()).hasSize(4 * 3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1|3|folds: 5|one class only",
                "2|1|hold-out: recordings|Whole recordings cannot be held out",
                "2|2|pipelines: {smv: {}}|svm",
                "2|2|labels: column|has no label column"
            })
    void whatCannotWorkIsRefusedBeforeTraining(int classes, int each, String setting, String cause) {
        Path data = heaters(classes, each);
        assertThatThrownBy(() -> run(data, setting, classes == 1 ? "labels: folder" : ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
