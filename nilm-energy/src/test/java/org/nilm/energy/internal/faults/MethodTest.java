package org.nilm.energy.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.storage.ArrayArchive;
import org.nilm.energy.internal.plant.ChillerPlant;
import org.nilm.features.FeatureTable;

class MethodTest {
    private static final FaultsConfig CONFIG = LabelledTableTest.config(
            "{derived: {wear: flow / pump_speed, drag: fan_power / fan_speed, law: drag / fan_speed / fan_speed}, feature-counts: [6], blocks: 4,"
                    + " max-rows: 600, method: {select: 6, trials: 0, classifier: {svm: {c: 3, max-rows: 200}}}}");

    @TempDir
    static Path folder;

    private static LabelledTable plant;

    @BeforeAll
    static void simulate() {
        plant = simulated(1);
    }

    private static LabelledTable simulated(long seed) {
        Path place = folder.resolve("plant" + seed);
        AtomicFiles.writeText(place.resolve("empty"), "");
        new ChillerPlant(24, seed).writeTo(place);
        return LabelledTable.read(
                List.of(place.resolve(ChillerPlant.SENSORS)),
                place.resolve(ChillerPlant.LOG),
                CONFIG,
                new ReadOptions(),
                Progress.SILENT);
    }

    /** Recall plus specificity less 1, which is 0 for any classifier that knows nothing. */
    private static double informedness(LabelledTable table, FeatureSet set) {
        FaultScores scores = FaultScores.of(IntStream.range(0, 3)
                .mapToObj(fold ->
                        result(table, fold, FaultTask.DETECTION, set).at(6).test())
                .toList());
        return scores.recall() + scores.specificity() - 1;
    }

    @Test
    void shuffledLabelsScoreAtChanceAndTrueOnesFarAbove() {
        List<Integer> labels =
                new ArrayList<>(Arrays.stream(plant.labels()).boxed().toList());
        Collections.shuffle(labels, new Random(1));
        LabelledTable shuffled = new LabelledTable(
                plant.sensors(),
                plant.classes(),
                labels.stream().mapToInt(label -> label).toArray());
        // About 470 faulty and 2,100 normal test rows give a standard error of 0.026 at most.
        assertThat(informedness(shuffled, FeatureSet.DERIVED)).isCloseTo(0, within(0.08));
        assertThat(informedness(plant, FeatureSet.DERIVED))
                .isGreaterThan(0.5)
                .isGreaterThan(informedness(plant, FeatureSet.ORIGINAL) + 0.1);
    }

    @Test
    void nothingThatAFoldLearnsDependsOnLaterRows() {
        int split = folds(plant).of(FoldScheme.CHAINED).get(1).test()[0];
        LabelledTable other = simulated(2);
        double[][] rows = other.sensors().values().rows().clone();
        int[] labels = other.labels().clone();
        System.arraycopy(plant.sensors().values().rows(), 0, rows, 0, split);
        System.arraycopy(plant.labels(), 0, labels, 0, split);
        LabelledTable spliced = new LabelledTable(
                new SensorTable(
                        plant.sensors().grid(),
                        new FeatureTable(plant.sensors().values().columns(), rows)),
                plant.classes(),
                labels);
        FoldResult first = result(plant, 1, FaultTask.DIAGNOSIS, FeatureSet.DERIVED);
        FoldResult second = result(spliced, 1, FaultTask.DIAGNOSIS, FeatureSet.DERIVED);
        assertThat(second.ranked()).isEqualTo(first.ranked());
        assertThat(second.candidates()).isEqualTo(first.candidates());
        assertThat(second.at(6).training()).isDeepEqualTo(first.at(6).training());
        assertThat(second.at(6).test()).isNotEqualTo(first.at(6).test());
    }

    @Test
    void aFeatureNamesTheSensorsBehindItsFormulas() {
        Expansion expansion = Expansion.fit(plant.sensors(), 500, FeatureSet.DERIVED, CONFIG);
        List<String> columns =
                expansion.over(plant.sensors()).apply(new int[] {9}).columns();
        assertThat(expansion.feature(columns.indexOf("law_mean"), "law_mean"))
                .isEqualTo(new Feature("law_mean", Feature.Kind.ROLLING, List.of("fan_speed", "fan_power")));
    }

    @Test
    void scoresAreMeansOverTheFaultsThatOccur() {
        FaultScores scores = FaultScores.of(
                List.<double[][]>of(new double[][] {{80, 10, 0, 0}, {2, 6, 0, 0}, {2, 0, 0, 0}, {0, 0, 0, 0}}));
        assertThat(new double[] {scores.precision(), scores.recall(), scores.f1(), scores.specificity()})
                .containsExactly(
                        new double[] {6 / 16.0 / 2, 6 / 8.0 / 2, 12 / 24.0 / 2, (82 / 92.0 + 1) / 2}, within(1e-12));
    }

    private static List<String> applied(FaultDetector detector, Path table) throws IOException {
        Path out = folder.resolve("out.csv");
        detector.apply(List.of(table), new ReadOptions(), out.toString(), Progress.SILENT);
        return Files.readAllLines(out);
    }

    @Test
    void aSavedDetectorFindsFaultsInAnotherPlantFromTheSensorsThatItNames() throws IOException {
        FaultDetector trained = FaultDetector.train(plant, plant.labelled(), CONFIG, Map.of(), true);
        Path file = folder.resolve("detector");
        trained.save(file);
        LabelledTable other = simulated(3);
        Path whole = folder.resolve("plant3").resolve(ChillerPlant.SENSORS);
        List<String> lines = Files.readAllLines(whole);
        List<String> headings = List.of(lines.get(0).split(",", -1));
        List<String> kept = Stream.concat(Stream.of("time"), trained.dossier().needed().stream())
                .toList();
        assertThat(kept.size()).isLessThan(headings.size());
        Path cut = Files.write(
                folder.resolve("cut.csv"),
                lines.stream()
                        .map(line -> kept.stream()
                                .map(name -> line.split(",", -1)[headings.indexOf(name)])
                                .collect(Collectors.joining(",")))
                        .toList());
        List<String> verdicts =
                applied(FaultDetector.load(FaultDetector.find(file).orElseThrow()), cut);
        assertThat(verdicts).isEqualTo(applied(trained, whole));
        assertThat(IntStream.range(0, other.labels().length)
                        .filter(row -> other.labels()[row] > 0)
                        .map(row -> verdicts.get(row + 1)
                                        .endsWith("," + other.classes().get(other.labels()[row]))
                                ? 1
                                : 0)
                        .average()
                        .orElseThrow())
                .as("the share of faulty rows named rightly")
                .isGreaterThan(0.6);
    }

    @Test
    void damagedAndNewerFilesAreRefused() throws IOException {
        Path file = folder.resolve("damaged");
        FaultDetector detector = FaultDetector.train(plant, plant.labelled(), CONFIG, Map.of(), true);
        detector.save(file);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 3000));
        assertThat(FaultDetector.find(file)).isPresent();
        assertThatThrownBy(() -> FaultDetector.load(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("damaged");
        ArrayArchive.write(file, detector.dossier(), new State());
        assertThatThrownBy(() -> FaultDetector.load(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("damaged");
        ArrayArchive.write(file, Map.of("format", DetectorHeader.FORMAT, "version", 2), new State());
        assertThatThrownBy(() -> FaultDetector.load(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Upgrade");
    }

    private static Folds folds(LabelledTable table) {
        return new Folds(table, ZoneOffset.UTC, CONFIG.blocks());
    }

    private static FoldResult result(LabelledTable table, int fold, FaultTask question, FeatureSet set) {
        return FoldResult.compute(
                table, folds(table), folds(table).of(FoldScheme.CHAINED).get(fold), question, set, CONFIG);
    }
}
