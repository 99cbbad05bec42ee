package org.nilm.energy.internal.shifting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.nilm.data.Grid;
import org.nilm.data.Series;
import org.nilm.energy.internal.activations.CycleFinder;

class ShifterTest {
    private static final Duration DAY = Duration.ofDays(1);
    private static final CycleFinder FINDER = new CycleFinder(0, 500, 500, 100, 1e6, 60);

    private static Grid hours(int size) {
        return new Grid(Instant.parse("2022-06-01T00:00:00Z"), Duration.ofHours(1), size);
    }

    /** Two days with 200 W of other load, 1,000 W of PV from 11 to 14 h, and a 1,000 W appliance in some hours. */
    private static Shifter house(Duration maxDelay, int gap, int... running) {
        float[] appliance = new float[48];
        float[] load = new float[48];
        float[] pv = new float[48];
        Arrays.stream(running).forEach(hour -> appliance[hour] = 1000);
        for (int hour = 0; hour < 48; hour++) {
            load[hour] = hour == gap ? Float.NaN : 200 + appliance[hour];
            pv[hour] = hour % 24 >= 11 && hour % 24 < 14 ? 1000 : 0;
        }
        return new Shifter(new Series(hours(48), load), pv, appliance, FINDER, maxDelay);
    }

    @Test
    void gainsAreThoseOfAHandCalculation() {
        Shifter shifter = house(DAY, -1, 6, 7, 8);
        int[] naive = shifter.naive(LocalTime.NOON, ZoneOffset.UTC);
        assertThat(naive).containsExactly(6);
        assertThat(shifter.gain(naive)).isEqualTo(1600);
        assertThat(shifter.optimal()).containsExactly(5);
        assertThat(shifter.gain(shifter.optimal())).isEqualTo(2400);
        assertThat(shifter.upperBound()).isEqualTo(3000);
        float[] price = new float[48];
        Arrays.fill(price, 0.25f);
        assertThat(shifter.saving(shifter.optimal(), price, 0.05)).isCloseTo(2.4 * 0.2, within(1e-6));
    }

    @Test
    void onlyOptimalShiftingReachesTheNextDayAndOnlyWithinTheLongestDelay() {
        assertThat(house(DAY, -1, 20).naive(LocalTime.NOON, ZoneOffset.UTC)).containsExactly(0);
        assertThat(house(DAY, -1, 20).optimal()).containsExactly(15);
        assertThat(house(Duration.ofHours(14), -1, 20).optimal()).containsExactly(0);
    }

    @Test
    void anActivationEndsBeforeTheNextBeganAndAvoidsGaps() {
        assertThat(house(DAY, -1, 2, 8).naive(LocalTime.NOON, ZoneOffset.UTC)).containsExactly(5, 4);
        assertThat(house(DAY, 11, 6).optimal()).containsExactly(6);
        assertThat(house(DAY, 12, 6).naive(LocalTime.NOON, ZoneOffset.UTC)).containsExactly(5);
    }

    @Test
    void noonIsLocal() {
        assertThat(house(DAY, -1, 6).naive(LocalTime.NOON, ZoneId.of("Europe/Lisbon")))
                .containsExactly(5);
    }

    @Property(seed = "1")
    void shiftingConservesEnergyAndOptimalLiesBetweenNaiveAndTheBound(@ForAll long seed, @ForAll boolean lone) {
        SplittableRandom random = new SplittableRandom(seed);
        Grid grid = hours(96);
        float[] appliance = new float[96];
        float[] load = new float[96];
        float[] pv = new float[96];
        int only = random.nextInt(90);
        for (int i = 0; i < 96; i++) {
            appliance[i] =
                    (lone ? i == only || i == only + 1 : random.nextInt(8) == 0) ? 500 + random.nextInt(2000) : 0;
            load[i] = !lone && random.nextInt(30) == 0 ? Float.NaN : appliance[i] + random.nextInt(800);
            pv[i] = i % 24 > 7 && i % 24 < 18 ? random.nextInt(3000) : 0;
        }
        Shifter shifter = new Shifter(new Series(grid, load), pv, appliance, FINDER, DAY);
        Balance before = Balance.of(grid, load, pv);
        int[] naive = shifter.naive(LocalTime.NOON, ZoneOffset.UTC);
        for (int[] delays : List.of(naive, shifter.optimal())) {
            Balance after = Balance.of(grid, shifter.loadAfter(delays), pv);
            assertThat(after.consumed()).isCloseTo(before.consumed(), within(1e-6));
            assertThat(after.selfConsumed() - before.selfConsumed()).isCloseTo(shifter.gain(delays), within(1e-6));
        }
        assertThat(shifter.gain(shifter.optimal())).isBetween(Math.max(0, shifter.gain(naive)), shifter.upperBound());
    }
}
