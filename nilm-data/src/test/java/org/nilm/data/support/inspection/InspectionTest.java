package org.nilm.data.support.inspection;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Series;
import org.nilm.data.Table;
import org.nilm.data.internal.MemorySource;

class InspectionTest {
    private static final Grid GRID = new Grid(Instant.parse("2024-01-01T00:00:00Z"), Duration.ofSeconds(10), 20_000);

    private static HouseSource house(Grid grid, float[] mains, float[] oven) {
        return new MemorySource(
                new House("h", Mains.of(grid, mains), Map.of("oven", new Series(grid, oven)), Map.of()));
    }

    /** A cell by its table's title and its row's first cell. */
    static Table.Value cell(List<Table> tables, String title, String row, int column) {
        return tables.stream()
                .filter(table -> table.title().startsWith(title))
                .flatMap(table -> table.rows().stream())
                .filter(cells -> cells.get(0).text().equals(row))
                .findFirst()
                .orElseThrow()
                .get(column);
    }

    /** An oven that switches at random, on mains that show it some samples earlier. */
    private static HouseSource switching(int lag, BiConsumer<float[], float[]> fault) {
        Random random = new Random(2);
        float[] oven = new float[GRID.size()];
        float[] mains = new float[GRID.size()];
        for (int i = 1; i < oven.length; i++) {
            oven[i] = random.nextInt(200) == 0 ? 1500 - oven[i - 1] : oven[i - 1];
        }
        for (int i = 0; i < mains.length; i++) {
            mains[i] = 200 + random.nextInt(20) + oven[Math.floorMod(i + lag, oven.length)];
        }
        fault.accept(mains, oven);
        return house(GRID, mains, oven);
    }

    @Test
    void countsGapsAndEnergyByHand() {
        Grid hours = new Grid(GRID.start(), Duration.ofHours(1), 6);
        float nan = Float.NaN;
        List<Table> tables = Inspection.of(
                house(hours, new float[] {1000, nan, nan, 2000, 1000, nan}, new float[] {500, 700, 0, nan, 500, 0}),
                Progress.SILENT);
        assertThat(cell(tables, "House", "Gaps", 1).number()).isEqualTo(2);
        assertThat(cell(tables, "House", "Missing samples", 1).number()).isEqualTo(3);
        assertThat(cell(tables, "House", "Unmetered share (%)", 1).number()).isEqualTo(75);
        assertThat(cell(tables, "Energy", "mains", 2).number()).isEqualTo(4);
        assertThat(cell(tables, "Energy", "oven", 2).number()).isEqualTo(1.7);
        assertThat(cell(tables, "Longest gaps", "2024-01-01T01:00:00Z", 1).text())
                .isEqualTo("2024-01-01T03:00:00Z");
    }

    @Test
    void aGapAcrossChunksCountsOnce() {
        Grid grid = new Grid(GRID.start(), Duration.ofSeconds(1), HouseSource.CHUNK_SAMPLES + 100);
        float[] mains = new float[grid.size()];
        Arrays.fill(mains, HouseSource.CHUNK_SAMPLES - 5, HouseSource.CHUNK_SAMPLES + 5, Float.NaN);
        assertThat(cell(Inspection.of(house(grid, mains, mains), Progress.SILENT), "House", "Gaps", 1)
                        .number())
                .isEqualTo(1);
    }

    @Test
    void aSoundHouseRaisesNothing() {
        assertThat(Warnings.of(switching(0, (mains, oven) -> {}))).isEmpty();
    }

    @Test
    void aClockOffsetIsEstimatedWithItsSign() {
        assertThat(Warnings.of(switching(3, (mains, oven) -> {})))
                .anyMatch(text -> text.contains("30s") && text.contains("later"));
        assertThat(Warnings.of(switching(-360, (mains, oven) -> {})))
                .anyMatch(text -> text.contains("1h") && text.contains("earlier"));
    }

    @Test
    void spikesAreNamedWithTheirTime() {
        assertThat(Warnings.of(switching(0, (mains, oven) -> oven[6] = 32_767)))
                .singleElement()
                .asString()
                .contains("'oven'", "32767 W at 2024-01-01T00:01:00Z");
        assertThat(Warnings.of(switching(0, (mains, oven) -> mains[6] = 65_535)))
                .singleElement()
                .asString()
                .contains("mains", "65535 W");
    }

    @Test
    void circuitsAboveTheMainsAreReported() {
        assertThat(Warnings.of(switching(0, (mains, oven) -> Arrays.fill(oven, 0, 2000, 5000))))
                .singleElement()
                .asString()
                .contains("sum above the mains in 10.0 %");
    }

    @Test
    void circuitsThatLookLikeKilowattsAreReported() {
        assertThat(Warnings.of(switching(
                        0, (mains, oven) -> IntStream.range(0, oven.length).forEach(i -> oven[i] /= 1000))))
                .singleElement()
                .asString()
                .contains("more than 1.5 W", "kW");
    }

    @Test
    void aSeriesOfEveryCircuitIsListedOnce() {
        assertThat(Inspection.context(List.of("pv", "RP.oven", "RP.hob", "RP.pump", "PF.oven")))
                .isEqualTo("pv, RP.oven (and 2 alike), PF.oven");
    }

    @Test
    void mainsThatStandStillAreReported() {
        assertThat(Warnings.of(switching(0, (mains, oven) -> Arrays.fill(mains, 360, 1800, 2500))))
                .singleElement()
                .asString()
                .contains("2500 W for 4h", "01:00:00Z");
    }
}
