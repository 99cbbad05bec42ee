package org.nilm.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Progress;
import org.nilm.eval.metrics.Metric;
import org.nilm.testing.ToyHouse;

/** The heater draws 1,200 W for a tenth of the time and the pump 300 W for a fifth, and the baseline mean guesses 120 W and 60 W. */
class BenchmarkResultsTest {
    private static final String TASK =
            "tasks: {t: {train: {file: a.csv, to: 2022-01-03}, test: {file: a.csv, from: 2022-01-03}}}\n";

    @TempDir
    Path folder;

    private BenchmarkResults run(String config) throws IOException {
        ToyHouse.write(folder.resolve("a.csv"), 0, 4, 200, "heater", "pump");
        ToyHouse.write(folder.resolve("b.csv"), 0, 4, 400, "heater", "pump");
        Files.writeString(
                Files.createDirectories(folder.resolve("mine/META-INF/services"))
                        .resolve(Metric.class.getName()),
                LargestError.class.getName());
        return Benchmark.results(
                Files.writeString(folder.resolve("c.yaml"), config), List.of(), folder.resolve("run"), Progress.SILENT);
    }

    /** Mean errs by 1,080 W and 120 W on the heater, 216 W on average, and by 240 W and 60 W on the pump, 96 W. */
    @Test
    void aBenchmarkReturnsItsLeaderboardAsValues() throws IOException {
        BenchmarkResults results = run(TASK);

        assertThat(results.leaderboards()).containsExactly("t");
        assertThat(results.ranking("t")).containsExactly("always-off", "mean");
        assertThat(results.scores("t", "mean").mae().value()).isEqualTo(156);
        assertThat(results.scores("t", "mean", "pump").mae().value()).isEqualTo(96);
        assertThat(results.scores("t", "mean").of(new LargestError()).isDefined())
                .isFalse();
        assertThat(results.tables()).containsKey("results");
        assertThat(results.findings().get(0)).contains("90.0 W");
        assertThat(folder.resolve("run/report.html")).exists();
        assertThatThrownBy(() -> results.scores("t", "maen")).hasMessageContaining("Did you mean 'mean'");
        assertThatThrownBy(() -> results.scores("t", "mean", "oven")).hasMessageContaining("no target 'oven'");
    }

    @Test
    void aPlugInsMetricIsInResultsAndReportEvenWithoutThePlugIn() throws IOException {
        run(TASK + "plugins: [mine]");
        BenchmarkResults later = BenchmarkResults.read(folder.resolve("run"));

        assertThat(later.scores("t", "mean", "heater").of(new LargestError()).value())
                .isEqualTo(1080);
        assertThat(later.scores("t", "always-off").of(new LargestError()).value())
                .isEqualTo(750);
        assertThat(Files.readString(folder.resolve("run/results.csv")))
                .containsPattern("mean,1,truth,a.csv,pump,.*,largest,240")
                .containsPattern("always-off,.*\\(all\\).*,largest,750");
        assertThat(Files.readString(folder.resolve("run/report.html")))
                .contains("largest &lt;W&gt;", "660.0", "The largest error");
    }

    @Test
    void aMetricsOptionsDecideItsCellsAndFoldsAreAveraged() throws IOException {
        String folds = "tasks: {t: {forward-chaining: {file: a.csv}, blocks: 4}}\nplugins: [mine]\n";
        run(folds);

        assertThat(run(folds + "metrics: [{largest: {scale: 2}}]")
                        .scores("t", "always-off", "pump")
                        .of(new LargestError())
                        .value())
                .isEqualTo(600);
        assertThatThrownBy(() -> run(folds + "metrics: [lagrest]"))
                .hasMessageContainingAll("c.yaml, line 3", "Did you mean 'largest'");
    }

    @Test
    void filesOfOneNameMayOverlapOnlyIfTheyArePooled() throws IOException {
        String both =
                "tasks: {t: {train: {file: a.csv, to: 2022-01-02}, test: [{house: x, file: a.csv, from: 2022-01-02}, {house: x, file: b.csv, from: 2022-01-02}]";

        assertThatThrownBy(() -> run(both + "}}")).hasMessageContaining("'test' and 'test' overlap in x");
        assertThatThrownBy(() -> run(both + ", pooled: y}}")).hasMessageContaining("'pooled' names 'y'");
        assertThat(run(both + ", pooled: x}}").leaderboards()).isNotEmpty();
    }
}
