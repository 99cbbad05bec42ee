package org.nilm.energy.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Grid;
import org.nilm.data.Progress;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.tables.TimedTable;
import org.nilm.features.FeatureTable;

class FoldsTest {
    /** A row an hour. */
    private static Folds folds(int[] labels, int blocks) {
        SensorTable sensors = new SensorTable(
                new Grid(Instant.EPOCH, Duration.ofHours(1), labels.length),
                new FeatureTable(List.of("x"), new double[labels.length][1]));
        return new Folds(new LabelledTable(sensors, List.of("normal", "leak"), labels), ZoneOffset.UTC, blocks);
    }

    private static int[] wholeDays(int... days) {
        return IntStream.range(0, 24 * days.length).map(row -> days[row / 24]).toArray();
    }

    @Property(tries = 30, seed = "1")
    void eachDayIsTestedOnceAfterLearningBothClassesFromOtherDays(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 12) int blocks) {
        List<Integer> days = new ArrayList<>(List.of(0, 0, 1, 1));
        Random random = new Random(seed);
        random.ints(random.nextInt(10), 0, 2).forEach(days::add);
        Collections.shuffle(days, random);
        int[] labels = wholeDays(days.stream().mapToInt(day -> day).toArray());

        List<Folds.Fold> folds = folds(labels, blocks).of(FoldScheme.DAYS);

        assertThat(folds.stream()
                        .flatMapToInt(fold -> Arrays.stream(fold.test()))
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, labels.length).toArray());
        for (Folds.Fold fold : folds) {
            assertThat(Arrays.stream(fold.training()).map(row -> row / 24).toArray())
                    .doesNotContain(
                            Arrays.stream(fold.test()).map(row -> row / 24).toArray());
            assertThat(Arrays.stream(fold.training()).map(row -> labels[row]).toArray())
                    .contains(0, 1);
        }
    }

    @Test
    void aFaultThatRunsPastMidnightIsHeldOutWhole() {
        int[] labels = new int[24 * 8];
        Arrays.fill(labels, 116, 124, 1);
        Arrays.fill(labels, 150, 155, 1);
        Folds folds = folds(labels, 12);
        List<String> notes = new ArrayList<>();

        assertThat(folds.choose(FoldScheme.AUTO, Origin.of("test"), notes::add)).isEqualTo(FoldScheme.EPISODES);
        assertThat(notes).singleElement().asString().contains("no row is faulty before block 8 of 12");
        assertThat(folds.of(FoldScheme.EPISODES))
                .anySatisfy(fold -> assertThat(fold.test())
                        .contains(IntStream.range(116, 124).toArray())
                        .doesNotContain(150));
        // The three faulty days have 4, 4 and 5 faulty hours.
        assertThat(folds.alarmShare(IntStream.range(0, labels.length).toArray()))
                .isCloseTo(2 / 24.0, within(1e-12));
    }

    @Test
    void faultsThatRecurFromTheStartAreChained() {
        assertThat(folds(wholeDays(0, 1, 0, 1, 0, 1, 0, 1), 4).choose(FoldScheme.AUTO, Origin.of("test"), note -> {}))
                .isEqualTo(FoldScheme.CHAINED);
    }

    @Test
    void theSeasonIsJudgedByEachDaysNeighbours() {
        // The two days at the change have a neighbour of each class, so each class has 2.5 of 3 right.
        assertThat(folds(wholeDays(1, 1, 1, 0, 0, 0), 2).seasonAlone()).isCloseTo(2.5 / 3, within(1e-12));
        assertThat(folds(wholeDays(1, 0, 1, 0), 2).seasonAlone()).isZero();
    }

    @Test
    void aJumpOfYearsIsOneEmptyRowThatNoLagCrosses(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("jump.csv"),
                Stream.concat(
                                Stream.of("time,x"),
                                IntStream.range(0, 400)
                                        .mapToObj(row -> Instant.parse(
                                                                row < 200
                                                                        ? "2007-01-01T00:00:00Z"
                                                                        : "2009-01-01T00:00:00Z")
                                                        .plusSeconds(60L * row)
                                                + "," + (row < 200 ? 1000 + row : row % 7)))
                        .toList());

        SensorTable table = SensorTable.withoutJumps(
                TimedTable.read(List.of(file), new ReadOptions(), Progress.SILENT),
                List.of("x"),
                Duration.ofMinutes(1));

        assertThat(table.intervals()).hasSize(401);
        assertThat(table.timeOf(201)).isEqualTo("2009-01-01T03:20:00Z");
        double[] features = Expansion.fit(table, 401, FeatureSet.DERIVED, new FaultsConfig())
                .over(table)
                .apply(new int[] {202})
                .rows()[0];
        assertThat(Arrays.stream(features).filter(Double::isFinite).max().orElseThrow())
                .isEqualTo(201 % 7);
    }
}
