package org.nilm.classifiers.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.general.MeasuredErrors.Row;
import org.nilm.data.Channel;
import org.nilm.data.DataSet;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Selection;
import org.nilm.data.Series;
import org.nilm.testing.Fixtures;

/** Holds the built-in model's published figures. {@code -Dnilm.update} writes those that {@code inspect} shows. */
class GeneralRealHousesTest {
    private static final int DAY = 1440;
    private static final TrainedModel GENERAL = TrainedModel.general();

    /** Each house's files. One is a day from each of nine houses. */
    private static Map<String, List<House>> houses;

    @BeforeAll
    static void read() throws IOException {
        houses = new TreeMap<>();
        for (Path path : list(Fixtures.shared("benchmark/new-houses"))) {
            houses.put(
                    path.getFileName().toString().replace(".csv.gz", ""),
                    (Files.isDirectory(path) ? list(path) : List.of(path))
                            .stream().map(GeneralRealHousesTest::whole).toList());
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private static House whole(Path file) {
        HouseSource source = DataSet.open(file).house(null);
        HouseInfo info = source.info();
        return source.read(info.grid(info.span(), GENERAL.period()), Selection.of(List.of(), info.circuitNames()));
    }

    private static float[] of(String type, float[][] estimates) {
        return estimates[GENERAL.model().targets().indexOf(type)];
    }

    private static List<Row> score(String name, List<House> files, UnaryOperator<Mains> change) {
        ErrorSums errors = new ErrorSums();
        for (House house : files) {
            float[][] estimates = GENERAL.estimate(change.apply(house.mains()));
            house.circuits().forEach((circuit, truth) -> {
                String type = circuit.equals("heat_pump") ? "air_conditioner" : circuit;
                if (GENERAL.model().targets().contains(type)) {
                    errors.add(type, of(type, estimates), truth.values());
                }
            });
        }
        return errors.rows(name, 1);
    }

    private static List<Row> scoreAll(UnaryOperator<Mains> change) {
        return houses.entrySet().parallelStream()
                .flatMap(house -> score(house.getKey(), house.getValue(), change).stream())
                .toList();
    }

    @Test
    void theErrorsThatInspectShowsAreThoseOfTheRealHouses() {
        List<Row> rows = new ArrayList<>(scoreAll(mains -> mains));
        double ratio = ErrorSums.meanRatio(rows);
        score("ampds", List.of(whole(Fixtures.shared("data/ampds/ampds-week.csv.gz"))), mains -> mains).stream()
                .filter(row -> row.type().equals("air_conditioner"))
                .forEach(rows::add);
        ErrorSums.holdOrUpdate(MeasuredErrors.MINUTES, GENERAL, rows);
        assertThat(ratio).as("mean error ratio").isCloseTo(0.50, within(0.006));
    }

    @Test
    void theErrorUnderMeasuredSolarPowerIsAsPublished() throws IOException {
        float[] solar = solar();
        double ratio = ErrorSums.meanRatio(scoreAll(mains -> {
            float[] net = mains.power().clone();
            for (int i = 0; i < net.length; i++) {
                net[i] -= solar[(int) (mains.grid().millisAt(i) / 60_000 % solar.length)];
            }
            return new Mains(mains.grid(), Map.of(Channel.ACTIVE, net), true);
        }));

        assertThat(ratio).as("mean error ratio with PV").isCloseTo(0.61, within(0.006));
    }

    /** Two days of a roof of 4.6 kW, and a day of broken cloud on one of 4 kW, each from its local midnight. */
    private static float[] solar() throws IOException {
        float[] watts = new float[3 * DAY];
        Files.readAllLines(Fixtures.shared("data/solar/serf_east_1min_ac_power.csv")).stream()
                .filter(line -> line.startsWith("2022-03-"))
                .forEach(line -> {
                    OffsetDateTime time =
                            OffsetDateTime.parse(line.substring(0, 25).replace(' ', 'T'));
                    int minute = (time.getDayOfMonth() - 18) * DAY + time.getHour() * 60 + time.getMinute();
                    watts[minute] = Math.max(0, Float.parseFloat(line.substring(26)));
                });
        List<String> lines = Files.readAllLines(Fixtures.shared("data/solar/midc_20181014.txt"));
        for (int minute = 0; minute < DAY; minute++) {
            watts[2 * DAY + minute] =
                    4 * Math.max(0, Float.parseFloat(lines.get(minute + 1).split(",", -1)[2]));
        }
        return watts;
    }

    @ParameterizedTest
    @CsvSource({"dishwasher, 0.02", "washer, 0.07"})
    void anApplianceThatIsTakenOutOfTheMainsIsNotInvented(String type, double published) {
        double share = houses.values().parallelStream()
                .map(files -> files.stream()
                        .filter(house -> house.circuits().containsKey(type))
                        .toList())
                .filter(files -> !files.isEmpty())
                .mapToDouble(files -> files.stream()
                                .mapToDouble(house -> invented(type, house))
                                .sum()
                        / files.stream()
                                .mapToDouble(house -> house.circuits().get(type).wattHours())
                                .sum())
                .average()
                .orElseThrow();

        assertThat(share).as("share of the " + type).isCloseTo(published, within(0.006));
    }

    private static double invented(String type, House house) {
        float[] rest = house.mains().power().clone();
        float[] truth = house.circuits().get(type).values();
        for (int i = 0; i < rest.length; i++) {
            rest[i] = Math.max(0, rest[i] - truth[i]);
        }
        return new Series(house.grid(), of(type, GENERAL.estimate(Mains.of(house.grid(), rest)))).wattHours();
    }
}
