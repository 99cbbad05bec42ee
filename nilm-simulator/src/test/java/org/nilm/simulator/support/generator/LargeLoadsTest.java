package org.nilm.simulator.support.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LargeLoadsTest {
    private static final int DAY = 96;
    private static final SampleGrid YEAR = new SampleGrid(0, 900, 365 * DAY, 0, new float[0]);

    private static double mean(float[] watts, int from, int to) {
        return IntStream.range(from, to).mapToDouble(i -> watts[i]).average().orElseThrow();
    }

    /** The mean on days of the darker half of the year, over that on the others. */
    private static double winterOverSummer(Home home, LoadType type) {
        double[] sums = new double[2];
        for (int day = 0; day < 365; day++) {
            sums[home.weather().winter(day * Routine.DAY) > 0 ? 0 : 1] +=
                    mean(home.truth()[type.ordinal()], day * DAY, (day + 1) * DAY);
        }
        return sums[0] / sums[1];
    }

    @Test
    void heatingFollowsTheWinterAndCoolingAndTheRoofTheSummer() {
        for (int seed = 0; seed < 10; seed++) {
            Home cooled = new Home(new Distributions(seed), YEAR, 100);
            HeatPump.addCooling(cooled);
            SolarRoof.addTo(cooled, YEAR);
            Demand heating = Demand.heating(cooled);
            double[] demand = new double[2];
            for (double minute = 0; minute < 365 * Routine.DAY; minute += 50) {
                demand[cooled.weather().winter(minute) > 0 ? 0 : 1] += heating.at(minute);
            }

            assertThat(demand[0]).isGreaterThan(1.5 * demand[1]);
            assertThat(winterOverSummer(cooled, LoadType.AIR_CONDITIONER)).isLessThan(0.9);
            assertThat(winterOverSummer(cooled, LoadType.PV)).isLessThan(0.95);
            // The grid starts at midnight.
            assertThat(IntStream.range(0, 365)
                            .mapToDouble(day -> cooled.truth()[LoadType.PV.ordinal()][day * DAY + 2])
                            .max())
                    .hasValue(0);
        }
    }

    @Test
    void heatPumpsWorkInWinterAndSomeRestAtTheSameHourEveryDay() {
        int wintry = 0;
        int blocked = 0;
        for (int seed = 0; seed < 20; seed++) {
            Home home = new Home(new Distributions(seed), YEAR, 1);
            HeatPump.addHeating(home);
            float[] watts = home.truth()[LoadType.AIR_CONDITIONER.ordinal()];
            int[] coldDays = IntStream.range(0, 365)
                    .filter(day -> home.weather().winter(day * Routine.DAY) > 0.5)
                    .toArray();
            wintry += winterOverSummer(home, LoadType.AIR_CONDITIONER) > 1.5 ? 1 : 0;
            blocked += IntStream.range(7 * 4, 20 * 4)
                            .anyMatch(time -> IntStream.of(coldDays).allMatch(day -> watts[day * DAY + time] < 300))
                    ? 1
                    : 0;
        }

        // The others also cool, in a warm place.
        assertThat(wintry).isGreaterThanOrEqualTo(13);
        assertThat(blocked).isBetween(3, 14);
    }

    @Test
    void aBatteryMovesEnergyAndMakesNone() {
        float[] net = new float[YEAR.size()];
        IntStream.range(0, net.length).forEach(i -> net[i] = i % DAY >= 40 && i % DAY < 56 ? -1000 : 300);
        float[] smoothed = net.clone();
        HomeBattery.smooth(smoothed, new Distributions(1), YEAR, true);
        double exported = IntStream.range(0, net.length)
                .mapToDouble(i -> Math.max(0, -smoothed[i]))
                .average()
                .orElseThrow();

        // Without it, a sixth of the time at 1000 W is exported. It loses a tenth of what it takes in.
        assertThat(exported).isLessThan(0.5 * 1000 / 6);
        assertThat(mean(smoothed, 0, net.length) - mean(net, 0, net.length))
                .isCloseTo(0.1 * (1000 / 6.0 - exported), within(3.0));
    }

    @Test
    void carsAndRoofsComeInAllSizes() {
        List<GeneratedHouse> houses = IntStream.range(0, 400)
                .mapToObj(seed -> GeneratedHouse.drawElectrified(seed, Duration.ofMinutes(15), 10 * DAY))
                .toList();
        DoubleSummaryStatistics cars = peaks(houses, LoadType.ELECTRIC_VEHICLE);
        DoubleSummaryStatistics roofs = peaks(houses, LoadType.PV);

        assertThat(cars.getMin()).isLessThan(1600);
        assertThat(cars.getMax()).isBetween(18_000.0, 25_000.0);
        assertThat(roofs.getMin()).isLessThan(1000);
        assertThat(roofs.getMax()).isBetween(14_000.0, 26_000.0);
    }

    private static DoubleSummaryStatistics peaks(List<GeneratedHouse> houses, LoadType type) {
        return houses.stream()
                .map(house -> house.truth(type))
                .mapToDouble(watts -> IntStream.range(0, watts.length)
                        .mapToDouble(i -> watts[i])
                        .max()
                        .orElseThrow())
                .filter(peak -> peak > 0)
                .summaryStatistics();
    }
}
