package org.nilm.eval.internal.disaggregation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.TimeRange;
import org.nilm.data.support.output.SeriesWriter;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.run.Runner;
import org.nilm.eval.support.run.Shard;
import org.nilm.eval.support.run.StoredRun;
import org.nilm.testing.ToyHouse;

class SharingTest {
    private static final Instant SPLIT = Instant.parse("2022-01-03T00:00:00Z");
    private static final String GRID = """
            events:
                grid:
                  detector: [counted, {counted: {min-step: 500}}]
                  features: [counted, [counted, transient]]
                  classifier: [knn, naive-bayes]
              hart: {detector: counted}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeTheHouse() throws IOException {
        Files.copy(
                ToyHouse.write(folder.resolve("plain.csv"), 0, 4, 100, "heater", "pump"),
                folder.resolve("counted.csv"));
    }

    private StoredRun run(String pipelines, String out) throws IOException {
        Path file = Files.writeString(folder.resolve("c.yaml"), """
                seeds: [1, 2]
                tasks:
                  t: {train: [{file: counted.csv, to: %1$s}], test: [{file: counted.csv, from: %1$s}]}
                pipelines:
                  %2$s
                """.formatted(SPLIT, pipelines));
        Runner runner = Runner.plan(Config.read(file, List.of()), folder.resolve(out), Progress.SILENT);
        Counted.WORK.clear();
        assertThat(runner.compute(Shard.ALL, 2)).isEmpty();
        return StoredRun.open(folder.resolve(out));
    }

    /** The work of a kind on the house's own days, which leaves out the probe that each model meets when it is loaded. */
    private static List<String> work(String kind) {
        return Counted.WORK.stream()
                .filter(work -> work.startsWith(kind) && work.contains("2022"))
                .toList();
    }

    @Test
    void eighteenCellsLoadDetectAndDescribeEachThingOnce() throws IOException {
        run(GRID, "grid");

        // Once for all pipelines, and once for the report's summary of the data.
        assertThat(work("read " + ToyHouse.START)).hasSize(2);
        // Two detectors, each on the training days and on each of two test days.
        assertThat(work("detect")).hasSize(6).doesNotHaveDuplicates();
        assertThat(work("describe")).hasSize(6).doesNotHaveDuplicates();
    }

    @Test
    void eachCellEstimatesWhatItsPipelineDoesAlone() throws IOException {
        StoredRun run = run(GRID, "grid");
        HouseSource house = DataSet.open(folder.resolve("plain.csv")).house(null);
        Grid test = new Grid(SPLIT, Duration.ofMinutes(1), 2 * 1440);
        List<String> targets = List.of("heater", "pump");
        Path expected = folder.resolve("alone.csv.gz");

        assertThat(run.cells(CellResult.KIND))
                .hasSize(18 + CellResult.BASELINES.size())
                .allSatisfy(cell -> {
                    CellResult result = cell.read(CellResult.FILE, CellResult.class);
                    Trainer trainer = TrainedModel.load(run.folder().resolve(result.model()))
                            .trainer();
                    float[][] alone = TrainedModel.train(
                                    trainer,
                                    List.of(house),
                                    new TimeRange(ToyHouse.START, SPLIT),
                                    targets,
                                    test.period(),
                                    result.seed(),
                                    Progress.SILENT)
                            .estimate(house.read(test, Selection.POWER).mains());
                    SeriesWriter.write(expected.toString(), targets, writer -> writer.append(test, List.of(alone)));
                    assertThat(cell.folder().resolve(CellResult.ESTIMATES))
                            .as(cell.label())
                            .hasSameBinaryContentAs(expected);
                });
    }
}
