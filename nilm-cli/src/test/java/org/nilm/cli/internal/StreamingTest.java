package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nilm.cli.internal.Invocation.nilm;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.options.Components;
import org.nilm.data.support.output.SeriesWriter;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.run.Runner;
import org.nilm.eval.support.run.Shard;
import org.nilm.eval.support.run.StoredRun;
import org.nilm.events.detectors.Glr;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.support.EventCsv;
import org.nilm.features.support.FeatureSets;
import org.nilm.testing.ToyHouse;

/** The commands on a house that is longer than a chunk, against the same work done in one piece. */
class StreamingTest {
    private static final int SEAM = HouseSource.CHUNK_SAMPLES;
    private static final int DAY = 86_400;
    private static final Grid GRID = new Grid(ToyHouse.START, Duration.ofSeconds(1), SEAM + 150_000);
    private static final float[] MAINS = new float[GRID.size()];
    private static final float[] HEATER = new float[GRID.size()];

    @TempDir
    static Path folder;

    private static Path house() {
        return folder.resolve("house.csv");
    }

    private static Path earlier() {
        return folder.resolve("earlier.csv");
    }

    /** A heater runs across the seam between chunks, another load starts right on it, and a gap follows. */
    @BeforeAll
    static void writeTheHouse() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < GRID.size(); i++) {
            HEATER[i] = Math.floorMod(i - SEAM + 300, 3700) < 700 ? 1200 + random.nextInt(20) : 0;
            MAINS[i] = 100 + random.nextInt(8) + HEATER[i] + (Math.floorMod(i - SEAM, 9100) < 1500 ? 1100 : 0);
        }
        write(earlier(), GRID.slice(-DAY, 0));
        Arrays.fill(MAINS, SEAM + 2000, SEAM + 3000, Float.NaN);
        Arrays.fill(HEATER, SEAM + 2000, SEAM + 3000, Float.NaN);
        write(house(), GRID);
    }

    private static void write(Path file, Grid grid) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time,mains,heater\n");
            for (int i = 0; i < grid.size(); i++) {
                out.write(grid.timeAt(i) + (Float.isNaN(MAINS[i]) ? ",," : "," + (int) MAINS[i] + "," + (int) HEATER[i])
                        + "\n");
            }
        }
    }

    private static void assertHolds(Path result, float[][] estimates) throws IOException {
        Path expected = folder.resolve("expected-" + result.getFileName());
        SeriesWriter.write(expected.toString(), List.of("heater"), writer -> writer.append(GRID, List.of(estimates)));
        assertThat(Files.mismatch(result, expected)).isEqualTo(-1);
    }

    @Test
    void exportGivesBackEveryRow() throws IOException {
        Path out = folder.resolve("export.csv");
        nilm("export", house(), "--out", out).succeeded();

        assertThat(Files.mismatch(out, house())).isEqualTo(-1);
    }

    @Test
    void eventsAndTheirFeaturesAreThoseOfOnePiece() throws IOException {
        StringWriter whole = new StringWriter();
        new EventCsv(
                        DataSet.open(house()).house(null),
                        GRID,
                        new FeatureSets(Stream.of("context", "history", "steady-state", "step", "transient")
                                .map(name -> Components.named(FeatureExtractor.class, name))
                                .toList()),
                        GRID.size())
                .write(new Glr()::scan, whole, Progress.SILENT);

        Path out = folder.resolve("events.csv");
        nilm("events", house(), "--detector", "glr", "--features", "all", "--out", out)
                .succeeded();

        assertThat(Files.readString(out))
                .contains("\n" + GRID.timeAt(SEAM) + ",1")
                .isEqualTo(whole.toString());
    }

    @Test
    void applyAndScoringAreThoseOfOnePiece() throws IOException {
        Path config = Files.writeString(folder.resolve("long.yaml"), """
                period: 1s
                tasks:
                  t: {train: [{file: earlier.csv}], test: [{file: house.csv}]}
                pipelines:
                  ensemble: {members: [{boosted-trees: {trees: 10, leaves: 8}}, fhmm]}
                """);
        Path run = folder.resolve("run");
        assertThat(Runner.plan(Config.read(config, List.of()), run, Progress.SILENT)
                        .compute(Shard.ALL, 2))
                .isEmpty();
        JsonNode result = StoredRun.open(run).cells("pipeline").get(0).read("result.json", JsonNode.class);
        Path model = run.resolve(result.get("model").asText());
        Path applied = folder.resolve("applied.csv");
        nilm("apply", model, house(), "--out", applied).succeeded();

        float[][] whole = TrainedModel.load(model).estimate(Mains.of(GRID, MAINS));
        assertThat(whole[0][SEAM - 1]).isGreaterThan(600);
        assertHolds(applied, whole);

        int[] measured = IntStream.range(0, GRID.size())
                .filter(i -> !Float.isNaN(MAINS[i]))
                .toArray();
        ToDoubleFunction<String> total = key -> result.at("/scores/heater/tallies/days")
                .valueStream()
                .mapToDouble(day -> day.get(key).asDouble())
                .sum();
        assertThat((long) total.applyAsDouble("samples")).isEqualTo(measured.length);
        assertThat((long) total.applyAsDouble("hits"))
                .isEqualTo(Arrays.stream(measured)
                        .filter(i -> HEATER[i] >= 50 && whole[0][i] >= 50)
                        .count());
        assertThat(total.applyAsDouble("absoluteError"))
                .isCloseTo(
                        Arrays.stream(measured)
                                .mapToDouble(i -> Math.abs((double) whole[0][i] - HEATER[i]))
                                .sum(),
                        within(0.01));
    }
}
