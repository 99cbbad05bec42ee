package org.nilm.simulator.internal.neighbourhood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Circuit;
import org.nilm.data.DataSet;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.Series;
import org.nilm.data.Table;
import org.nilm.data.TimeRange;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.simulator.Simulation;
import org.nilm.simulator.Simulation.Quantities;

class SimulationTest {
    /** Three days across the end of a month. */
    private static final Simulation SIMULATION =
            new Simulation().withDays(3).withStart(Instant.parse("2022-01-30T00:00:00Z"));

    @TempDir
    static Path shared;

    @BeforeAll
    static void simulate() {
        SIMULATION.writeTo(shared.resolve("data"), Progress.SILENT);
    }

    private static DataSet open(Path folder, ReadOptions options) {
        return options.open(folder.toString(), Progress.SILENT);
    }

    private static HouseSource house(String name) {
        return open(shared.resolve("data"), new ReadOptions()).house(name);
    }

    private static House read(HouseSource house, TimeRange range, Duration period) {
        HouseInfo info = house.info();
        return house.read(
                info.grid(range, period), new Selection(info.channels(), info.circuitNames(), info.context()));
    }

    private static House minutes(HouseSource house) {
        return read(house, house.info().span(), Duration.ofMinutes(1));
    }

    private static double meteredShare(House house) {
        return house.circuits().values().stream().mapToDouble(Series::wattHours).sum()
                / new Series(house.grid(), house.mains().power()).wattHours();
    }

    @Test
    void theReaderFindsFourSimulatedHouses() {

        for (String name : List.of("TH1", "TH2", "MH1", "MH2")) {
            HouseInfo info = house(name).info();
            assertThat(info.simulated()).isTrue();
            assertThat(info.span()).isEqualTo(SIMULATION.range());
            assertThat(info.period()).hasSeconds(1);
            assertThat(info.channels()).hasSize(name.startsWith("T") ? 8 : 2);
            assertThat(info.circuits()).hasSize(name.equals("TH1") ? 19 : 0);
            assertThat(minutes(house(name)).mains().net()).isEqualTo(name.equals("MH1"));
        }
    }

    @Test
    void th1HasTheUsualTargetsPvAndUnmeteredLoad() {
        HouseSource source = house("TH1");
        House th1 = minutes(source);

        assertThat(source.info().circuits().stream().map(Circuit::type))
                .contains("pool_pump", "pantry", "oven", "air_conditioner");
        assertThat(th1.context()).containsKeys("pv", "battery", "temperature", "irradiance", "plug_1");
        assertThat(th1.context().get("pv").wattHours() / 3).isBetween(3_000.0, 35_000.0);
        assertThat(meteredShare(th1)).isBetween(0.6, 0.92);
    }

    @Test
    void theTruthOfTheCommunityLiesUnderItsMains() {
        House th2 = minutes(open(shared.resolve("data"), new ReadOptions().with("hemstoec-truth", "true"))
                .house("TH2"));
        float[] truth = th2.sum(List.copyOf(th2.circuits().keySet())).values();

        assertThat(th2.circuits()).containsKeys("fridge", "oven", "pool_pump");
        assertThat(meteredShare(th2)).isBetween(0.4, 0.9);
        // Beside an outage, the mains cover only part of a minute.
        assertThat(IntStream.range(0, truth.length)
                        .filter(i -> truth[i] > th2.mains().power()[i] + 50)
                        .count())
                .isLessThan(10);
    }

    @Test
    void inspectionRecoversTheWiringAndTheCalibration() {
        Neighbourhood truth = new Neighbourhood(SIMULATION.seed(), false);
        List<List<Table.Value>> rows =
                house("TH1").describe(Progress.SILENT).get(1).rows();
        int found = 0;
        for (int circuit = 0; circuit < rows.size(); circuit++) {
            Double gain = rows.get(circuit).get(2).number();
            if (gain != null) {
                found++;
                assertThat(rows.get(circuit).get(1).text())
                        .isEqualTo("L" + (truth.th1().groups().get(circuit).phase() + 1));
                assertThat(gain * truth.calibration(circuit)).isCloseTo(1, within(0.05));
            }
        }
        assertThat(found).isGreaterThanOrEqualTo(14);
    }

    @Test
    void theSeedAloneDecidesTheFiles(@TempDir Path folder) throws IOException {
        Instant february = Instant.parse("2022-02-01T00:00:00Z");
        new Simulation().withDays(1).withStart(SIMULATION.start()).writeTo(folder.resolve("first"), Progress.SILENT);
        new Simulation().withDays(1).withStart(SIMULATION.start()).writeTo(folder.resolve("again"), Progress.SILENT);
        new Simulation().withDays(1).withSeed(2).withStart(february).writeTo(folder.resolve("other"), Progress.SILENT);

        assertThat(Files.mismatch(
                        folder.resolve("first/simulated_2022_01.mat"), folder.resolve("again/simulated_2022_01.mat")))
                .isEqualTo(-1);
        assertThat(Files.mismatch(
                        folder.resolve("other/simulated_2022_02_truth.mat"),
                        shared.resolve("data/simulated_2022_02_truth.mat")))
                .isNotNegative();
        assertThat(folder.resolve("first").toFile().list())
                .containsExactlyInAnyOrder("simulated_2022_01.mat", "simulated_2022_01_truth.mat");
    }

    @Test
    void allQuantitiesAddToTheSameReadings(@TempDir Path folder) {
        Simulation all = new Simulation()
                .withDays(1)
                .withStart(Instant.parse("2022-02-01T00:00:00Z"))
                .withQuantities(Quantities.ALL);
        all.writeTo(folder, Progress.SILENT);
        HouseSource source = open(folder, new ReadOptions()).house("TH1");
        House full = minutes(source);

        assertThat(full.context())
                .containsKeys(
                        "V.oven",
                        "I.oven",
                        "F.oven",
                        "RP.oven",
                        "ApP.oven",
                        "PF.oven",
                        "AE.oven",
                        "IRE.oven",
                        "CRE.oven");
        assertThat(source.info().notes()).anyMatch(note -> note.contains("kW, from voltage times current"));
        // The first day of a month is the same whether or not the month before was simulated.
        assertThat(full.mains().power())
                .isEqualTo(read(house("TH1"), all.range(), Duration.ofMinutes(1))
                        .mains()
                        .power());
        float[] counter = full.context().get("AE.kitchen_fridges").values();
        assertThat(1000.0 * counter[counter.length - 1])
                .isCloseTo(full.circuits().get("kitchen_fridges").wattHours(), Percentage.withPercentage(8));
    }

    @Test
    void refusesToMixWithTheMonthsOfAnotherSimulation() {
        assertThatThrownBy(() -> new Simulation().writeTo(shared.resolve("data"), Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("simulated_2022_02.mat from another simulation");
    }
}
