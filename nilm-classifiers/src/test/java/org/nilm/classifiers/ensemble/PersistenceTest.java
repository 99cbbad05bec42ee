package org.nilm.classifiers.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;

class PersistenceTest {
    @Property(seed = "1")
    void smoothingMatchesAMedianBySorting(
            @ForAll @Size(min = 1, max = 40) List<@FloatRange(min = 0, max = 1) Float> values,
            @ForAll @IntRange(min = 1, max = 25) int radius) {
        float[] smoothed = new float[values.size()];
        for (int i = 0; i < smoothed.length; i++) {
            smoothed[i] = values.get(i);
        }
        MedianSmoothing.smooth(smoothed, radius);
        for (int i = 0; i < smoothed.length; i++) {
            double median = IntStream.rangeClosed(i - radius, i + radius)
                    .mapToDouble(j -> values.get(Math.max(0, Math.min(smoothed.length - 1, j))))
                    .sorted()
                    .toArray()[radius];
            assertThat((double) smoothed[i])
                    .isCloseTo(0.6 * values.get(i) + 0.4 * Math.max(0.02, median), within(1e-6));
        }
    }

    @Test
    void theWindowIsAsWideAsTheRunsAllow() {
        // A median erases runs no longer than its radius. At a minute, the radii tried are 60, 40, 26, 17, ... 1.
        assertThat(radiusForRunsOf(100)).isEqualTo(60);
        assertThat(radiusForRunsOf(30)).isEqualTo(26);
        assertThat(radiusForRunsOf(1)).isZero();
        assertThat(radiusForRunsOf(0)).isZero();
    }

    private static int radiusForRunsOf(int minutes) {
        float[] watts = new float[2000];
        for (int start = 200; start < 1800; start += 400) {
            Arrays.fill(watts, start, start + minutes, 1000);
        }
        Duration period = Duration.ofMinutes(1);
        Segment segment = new Segment(
                "home", Mains.of(new Grid(Instant.EPOCH, period, watts.length), watts), new float[][] {watts});
        return MedianSmoothing.radius(
                new TrainingSet(period, List.of(new Target("load", 50)), List.of(segment)), 0, 50);
    }
}
