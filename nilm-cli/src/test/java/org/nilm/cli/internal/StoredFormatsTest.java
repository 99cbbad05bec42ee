package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.options.Components;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.tables.TimedTable;
import org.nilm.eval.support.run.StoredRun;
import org.nilm.eval.support.run.Study;
import org.nilm.events.Detector;
import org.nilm.features.FeatureExtractor;
import org.nilm.testing.Fixtures;

/** Opens what releases have stored. {@code -Dnilm.update} adds the examples that are missing, and changes none. */
class StoredFormatsTest {
    private static final FormatExamples FORMAT_1 =
            new FormatExamples(Fixtures.project("nilm-cli/src/test/resources/format-1"));

    @TempDir
    Path folder;

    @BeforeAll
    static void addMissingExamples(@TempDir Path scratch) throws IOException {
        if (Boolean.getBoolean("nilm.update")) {
            FORMAT_1.complete(scratch);
        }
    }

    static List<String> pipelines() throws IOException {
        return FORMAT_1.pipelines();
    }

    static List<String> configs() throws IOException {
        return FORMAT_1.configs();
    }

    @Test
    void everyComponentAndEveryStudyHasAnExample() throws IOException {
        Set<Class<?>> stored = new HashSet<>();
        for (String name : pipelines()) {
            Options.components(TrainedModel.load(FORMAT_1.model(name)).trainer())
                    .forEach(component -> stored.add(component.getClass()));
        }
        Stream.of(Trainer.class, Detector.class, FeatureExtractor.class, Classifier.class)
                .forEach(kind -> Components.all(kind)
                        .forEach(component -> assertThat(stored).contains(component.getClass())));
        List<String> studies = new ArrayList<>();
        ServiceLoader.load(Study.class).forEach(study -> studies.add(study.name()));
        assertThat(configs()).containsAll(studies);
    }

    @ParameterizedTest
    @MethodSource("pipelines")
    void aModelStillGivesTheEstimatesThatItGave(String name) throws IOException {
        TrainedModel model = TrainedModel.load(FORMAT_1.model(name));
        Mains mains = FormatExamples.laterMains(folder);
        float[][] estimates = model.estimate(mains);
        TimedTable released = TimedTable.read(List.of(FORMAT_1.estimates(name)), new ReadOptions(), Progress.SILENT);
        assertThat(model.model().targets()).isNotEmpty().isEqualTo(released.names());
        for (int target = 0; target < estimates.length; target++) {
            assertThat(estimates[target])
                    .containsExactly(
                            released.series(released.names().get(target), mains.grid())
                                    .values(),
                            within(1f));
        }
        assertThat(nilm("inspect", FORMAT_1.model(name)).succeeded()).contains("History");
    }

    @ParameterizedTest
    @MethodSource("configs")
    void aRunStillGivesTheScoresThatItGave(String name) throws IOException {
        Path run = FORMAT_1.unpack(name, folder.resolve("run"));
        nilm("report", run, "--out", folder.resolve("report")).succeeded();
        // Later releases add columns at the end.
        assertThat(Files.readAllLines(folder.resolve("report/results.csv")))
                .hasSizeGreaterThan(1)
                .zipSatisfy(
                        Files.readAllLines(run.resolve("results.csv")),
                        (now, released) -> assertThat(now + ",").startsWith(released + ","));
        assertThat(Files.readString(folder.resolve("report/report.md")))
                .doesNotContain(StoredRun.open(run).manifest().configFolder());
    }

    @Test
    void theStoredScoresAreThoseOfTheToyHouse() throws IOException {
        // Its circuits draw 120 W and 60 W on average.
        assertThat(nilm("report", FORMAT_1.unpack("disaggregation", folder)).succeeded())
                .containsPattern("always-off +90.00")
                .contains("fhmm", "proxy error");
        assertThat(Files.readString(folder.resolve("report.html"))).contains("Traces in a.csv", "Methods");
    }

    @ParameterizedTest
    @MethodSource("configs")
    void aConfigStillPlansTheCellsThatItPlanned(String name) throws IOException {
        String manifest =
                Files.readString(FORMAT_1.unpack(name, folder.resolve("stored")).resolve("run.json"));
        assertThat(nilm("run", FORMAT_1.withData(name, folder), "--dry-run", "--out", folder.resolve("run"))
                        .succeeded()
                        .lines())
                .isNotEmpty()
                .allSatisfy(label -> assertThat(manifest).contains(label));
    }
}
