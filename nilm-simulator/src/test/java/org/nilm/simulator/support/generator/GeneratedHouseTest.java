package org.nilm.simulator.support.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.nilm.data.support.RunJoiner;

class GeneratedHouseTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final int WEEK = 7 * 1440;

    private static final List<GeneratedHouse> HOUSES = IntStream.range(0, 100)
            .mapToObj(seed -> GeneratedHouse.draw(seed, MINUTE, WEEK))
            .toList();

    private static DoubleStream values(float[] trace) {
        return IntStream.range(0, trace.length).mapToDouble(i -> trace[i]);
    }

    @Test
    void aLoadIsSharedAmongTheSamplesThatItCovers() {
        float[] trace = new float[4];
        SampleGrid integrating = new SampleGrid(600, 60, 4, 0, new float[4]);
        new PowerWriter(integrating, trace, new Distributions(1))
                .waitUntil(10.75)
                .reactive(0.5)
                .hold(2000, 1.75);

        assertThat(trace).containsExactly(500, 2000, 1000, 0);
        assertThat(integrating.reactive()).containsExactly(250, 1000, 500, 0);
    }

    @Test
    void aMeterThatLooksOnceAMinuteSeesAllOfALoadOrNothing() {
        float[] trace = new float[4];
        new PowerWriter(new SampleGrid(600, 60, 4, 60, new float[0]), trace, new Distributions(1))
                .waitUntil(10.75)
                .hold(2000, 1.75);

        assertThat(trace).containsExactly(0, 2000, 2000, 0);
    }

    @Property(seed = "1", tries = 30)
    void aSeedGivesOneHouseWhoseLoadsAreRealPowers(
            @ForAll long seed, @ForAll @IntRange(min = 5, max = 120) int seconds) {
        GeneratedHouse house = GeneratedHouse.draw(seed, Duration.ofSeconds(seconds), 2000);
        GeneratedHouse again = GeneratedHouse.draw(seed, Duration.ofSeconds(seconds), 2000);

        assertThat(Arrays.equals(house.mains(), again.mains())).isTrue();
        assertThat(Arrays.deepEquals(house.truth(), again.truth())).isTrue();
        assertThat(Arrays.stream(house.truth())
                        .flatMapToDouble(GeneratedHouseTest::values)
                        .allMatch(watts -> watts >= 0 && watts < 40_000))
                .isTrue();
    }

    @Test
    void everyTypeIsInSomeHousesAndMostAreAbsentFromOthers() {
        for (LoadType type : LoadType.values()) {
            long owners = HOUSES.stream()
                    .filter(house -> values(house.truth()[type.ordinal()]).sum() > 0)
                    .count();
            assertThat(owners)
                    .as("%s", type)
                    .isBetween(3L, type == LoadType.FRIDGE || type == LoadType.ALWAYS_ON ? 100L : 95L);
        }
    }

    @Test
    void someMetersExportAndSomeHaveGaps() {
        assertThat(HOUSES.stream()
                        .filter(house -> values(house.mains()).anyMatch(watts -> watts < -200))
                        .count())
                .isBetween(5L, 35L);
        assertThat(HOUSES.stream()
                        .filter(house -> values(house.mains()).anyMatch(Double::isNaN))
                        .count())
                .isBetween(20L, 70L);
    }

    @Test
    void aKettleShowsInTheMainsAsItIs() {
        double mainsRise = 0;
        double kettleRise = 0;
        for (GeneratedHouse house : HOUSES) {
            float[] kettle = house.truth()[LoadType.KETTLE.ordinal()];
            for (int i = 2; i < WEEK; i++) {
                float rise = house.mains()[i] - house.mains()[i - 2];
                if (kettle[i - 2] == 0 && kettle[i - 1] > 0 && kettle[i] > 0 && !Float.isNaN(rise)) {
                    mainsRise += rise;
                    kettleRise += kettle[i];
                }
            }
        }
        assertThat(mainsRise / kettleRise).isCloseTo(1, within(0.07));
    }

    @Test
    void aHousesDishwasherKeepsItsPowerAndAnotherHousesHasItsOwn() {
        List<Double> usual = new ArrayList<>();
        for (GeneratedHouse house : HOUSES) {
            float[] watts = house.truth()[LoadType.DISHWASHER.ordinal()];
            double[] peaks = RunJoiner.runs(watts, 10, 30, 30).stream()
                    .filter(run -> run.from() > 30 && run.to() < WEEK - 30)
                    .mapToDouble(run -> values(Arrays.copyOfRange(watts, run.from(), run.to()))
                            .max()
                            .orElseThrow())
                    .sorted()
                    .toArray();
            if (peaks.length > 1) {
                assertThat(peaks[peaks.length - 1] / peaks[0]).isLessThan(1.2);
                usual.add(peaks[0]);
            }
        }
        assertThat(Collections.max(usual) / Collections.min(usual)).isGreaterThan(3);
    }
}
