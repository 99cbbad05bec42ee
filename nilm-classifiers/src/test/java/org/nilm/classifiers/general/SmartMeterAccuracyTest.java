package org.nilm.classifiers.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.general.MeasuredErrors.Row;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Series;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.simulator.support.generator.GeneratedHouse;
import org.nilm.simulator.support.generator.LoadType;
import org.nilm.testing.Fixtures;

/** Holds the published figures of the network for smart meters. {@code -Dnilm.update} writes those that {@code inspect} shows. */
class SmartMeterAccuracyTest {
    private static final Duration QUARTER = Duration.ofMinutes(15);
    private static final TrainedModel GENERAL = new General().modelFor(QUARTER);
    private static final double ROUNDING = 0.006;

    private static List<HouseSpan> houses(String folder) throws IOException {
        try (Stream<Path> files = Files.list(Fixtures.shared("benchmark/" + folder))) {
            return files.filter(Files::isRegularFile)
                    .sorted()
                    .map(SmartMeterAccuracyTest::house)
                    .toList();
        }
    }

    private static HouseSpan house(Path file) {
        return HouseSpan.whole(DataSet.open(file).house(null));
    }

    private static List<Row> score(HouseSpan house, Duration period) {
        TrainedModel model = new General().modelFor(period);
        List<TargetSpec> types = TargetSpec.of(model.model().targets());
        HouseSpan.Labelled data = house.read(house.grid(period), List.of(), types);
        float[][] estimates = model.estimate(data.mains());
        ErrorSums errors = new ErrorSums();
        for (int type = 0; type < types.size(); type++) {
            if (!types.get(type).circuitsIn(house.info()).isEmpty()) {
                errors.add(types.get(type).name(), estimates[type], data.truth()[type]);
            }
        }
        return errors.rows(house.name(), (int) period.toMinutes());
    }

    /** Adds the rows of every period that a house can be averaged to, and returns those of each house's finest. */
    private static List<Row> score(String folder, List<Row> all) throws IOException {
        List<Row> finest = new ArrayList<>();
        for (HouseSpan house : houses(folder)) {
            List<List<Row>> byPeriod = Stream.of(15, 30, 60)
                    .map(Duration::ofMinutes)
                    .filter(period -> period.compareTo(house.info().period()) >= 0)
                    .map(period -> score(house, period))
                    .toList();
            byPeriod.forEach(all::addAll);
            finest.addAll(byPeriod.get(0));
        }
        return finest;
    }

    @Test
    void theErrorsInRealHousesAreAsPublished() throws IOException {
        List<Row> all = new ArrayList<>();
        List<Row> heatPumps = score("smart-meters/heat-pumps", all);
        List<Row> solar = score("smart-meters/solar", all);
        List<Row> mixed = score("smart-meters/mixed", all);
        score("new-houses", all);

        ErrorSums.holdOrUpdate(MeasuredErrors.SMART_METERS, GENERAL, all);
        double[] sorted = ErrorSums.ratios(heatPumps);
        assertThat(new double[] {
                    ErrorSums.meanRatio(heatPumps),
                    (sorted[2] + sorted[3]) / 2,
                    ErrorSums.meanRatio(solar),
                    ErrorSums.meanRatio(mixed)
                })
                .containsExactly(new double[] {0.32, 0.19, 0.22, 0.62}, within(ROUNDING));
        assertThat(ErrorSums.ratios(mixed)[3])
                .as("the worst of the mixed homes")
                .isLessThan(1);
    }

    @Test
    void housesWithoutRoofCarOrHeatPumpAreGivenNone() throws IOException {
        List<HouseSpan> houses = new ArrayList<>(houses("new-houses"));
        houses.addAll(houses("new-houses/refit-days"));
        assertThat(houses).hasSize(17);
        for (HouseSpan house : houses) {
            Grid grid = house.grid(QUARTER);
            float[][] estimates =
                    GENERAL.estimate(house.read(grid, List.of(), List.of()).mains());
            boolean british = !house.name().matches("ampds|redd.");
            for (String type : british
                    ? List.of("pv", "electric_vehicle", "air_conditioner")
                    : List.of("pv", "electric_vehicle")) {
                assertThat(new Series(grid, estimates[GENERAL.model().targets().indexOf(type)]).wattHours())
                        .as("%s in %s", type, house.name())
                        .isZero();
            }
        }
    }

    /** Pretraining draws its seeds from all 64 bits, so it has met none of these. */
    @Test
    void theErrorsInFiveHundredGeneratedHousesAreAsPublished() {
        Grid grid = new Grid(Instant.EPOCH, QUARTER, 28 * 96);
        ErrorSums errors = new ErrorSums();
        IntStream.range(0, 500).parallel().forEach(seed -> {
            GeneratedHouse house = GeneratedHouse.drawElectrified(seed, QUARTER, grid.size());
            float[][] estimates = GENERAL.estimate(Mains.of(grid, house.mains()));
            for (int target = 0; target < estimates.length; target++) {
                String type = GENERAL.model().targets().get(target);
                errors.add(
                        type, estimates[target], house.truth(LoadType.of(type).orElseThrow()));
            }
        });

        // In alphabetical order: air_conditioner, always_on, dryer, electric_vehicle, fridge, pool_pump, pv,
        // water_heater.
        assertThat(errors.rows("generated", 15).stream().mapToDouble(Row::ratio).toArray())
                .containsExactly(new double[] {0.47, 0.29, 0.72, 0.38, 0.74, 0.45, 0.18, 0.61}, within(ROUNDING));
    }
}
