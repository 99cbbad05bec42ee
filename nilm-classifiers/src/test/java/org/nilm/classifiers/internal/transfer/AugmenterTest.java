package org.nilm.classifiers.internal.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.nilm.classifiers.internal.transfer.ActivationLibrary.Activation;
import org.nilm.classifiers.internal.transfer.Augmenter.Strength;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Run;

class AugmenterTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final int SIZE = 600;
    private static final float BASE = 100;
    private static final float VARS_PER_WATT = 0.5f;

    /** A 1 kW pump with a standby of 2 W runs from 100 to 120, 125 to 130 and 400 to 420. */
    private static Segment house(String name) {
        float[] pump = new float[SIZE];
        Arrays.fill(pump, 2);
        List.of(new Run(100, 120), new Run(125, 130), new Run(400, 420))
                .forEach(run -> Arrays.fill(pump, run.from(), run.to(), 1000));
        float[] power = new float[SIZE];
        float[] reactive = new float[SIZE];
        for (int i = 0; i < SIZE; i++) {
            power[i] = BASE + pump[i];
            reactive[i] = VARS_PER_WATT * pump[i];
        }
        Grid grid = new Grid(Instant.EPOCH, MINUTE, SIZE);
        return new Segment(
                name,
                new Mains(grid, Map.of(Channel.ACTIVE, power, Channel.REACTIVE, reactive), false),
                new float[][] {pump});
    }

    private static ActivationLibrary library(Segment house, double onWatts) {
        return new ActivationLibrary(new TrainingSet(MINUTE, List.of(new Target("pump", onWatts)), List.of(house)));
    }

    @Test
    void aShortPauseDoesNotEndAnActivation() {
        assertThat(library(house("a"), 50).activations(0))
                .extracting(Activation::run)
                .containsExactly(new Run(99, 131), new Run(399, 421));
    }

    @Test
    void aThresholdNearTheFullPowerIsLoweredForTraining() {
        assertThat(library(house("a"), 20).levels(0)).isEqualTo(new Levels(20, 1000, 2));
        assertThat(library(house("a"), 900).levels(0)).isEqualTo(new Levels(100, 1000, 2));
    }

    @Property(seed = "1")
    void everyMainsChannelFollowsTheTargetAndTheInputStaysAsItWas(@ForAll long seed) {
        Segment house = house("a");
        Segment changed = new Augmenter(library(house, 50), new Strength(0.2, 0.5, 0.5, 0.5))
                .apply(house, new SplittableRandom(seed));
        float[] pump = changed.truth()[0];
        for (int i = 0; i < SIZE; i++) {
            assertThat(changed.mains().power()[i]).isCloseTo(BASE + pump[i], within(0.01f));
            assertThat(changed.mains().channel(Channel.REACTIVE).orElseThrow()[i])
                    .isCloseTo(VARS_PER_WATT * pump[i], within(0.01f));
            assertThat(pump[i] < 3 || (pump[i] > 1000 / 1.21 && pump[i] < 1000 * 1.21))
                    .as("%s W", pump[i])
                    .isTrue();
        }
        assertThat(pump).isNotEqualTo(house.truth()[0]);
        assertThat(house).usingRecursiveComparison().isEqualTo(house("a"));
    }

    @Test
    void activationsAreTransplantedOntoAnotherHouseWhoseUnknownTruthStaysUnknown() {
        float[] truth = new float[SIZE];
        Arrays.fill(truth, 0, 5, Float.NaN);
        Segment empty = new Segment(
                "b", Mains.of(new Grid(Instant.EPOCH, MINUTE, SIZE), new float[SIZE]), new float[][] {truth});
        Segment changed =
                new Augmenter(library(house("a"), 50), new Strength(0, 1, 0, 0)).apply(empty, new SplittableRandom(1));
        assertThat(changed.mains().power()).contains(998).containsOnly(0, 998);
        assertThat(Arrays.copyOfRange(changed.truth()[0], 5, SIZE))
                .isEqualTo(Arrays.copyOfRange(changed.mains().power(), 5, SIZE));
        assertThat(changed.truth()[0][0]).isNaN();
    }

    @Test
    void clutterAddsToTheMainsAlone() {
        Segment house = house("a");
        house.mains().power()[300] += 500;
        Segment changed =
                new Augmenter(library(house, 50), new Strength(0, 0, 0, 1)).apply(house, new SplittableRandom(1));
        assertThat(changed.truth()).isDeepEqualTo(house.truth());
        assertThat(changed.mains().power()[300]).isEqualTo(BASE + 2 + 1000);
    }
}
