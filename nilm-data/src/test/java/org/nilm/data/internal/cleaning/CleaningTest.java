package org.nilm.data.internal.cleaning;

import static java.lang.Float.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.nilm.data.Grid;
import org.nilm.data.Series;
import org.nilm.data.internal.Resampler;
import org.nilm.data.support.reading.ReadOptions;

class CleaningTest {
    private static final Instant START = Instant.parse("2022-03-01T00:00:00Z");

    @Test
    void fillsShortHolesKeepsLongOnesAndDropsFaults() {
        float[] samples = {NaN, 1, 9, NaN, 3, 4, NaN, NaN, 8, 99, 5, NaN, NaN, NaN, NaN, NaN, NaN, NaN, 6};

        assertThat(Cleaning.clean(samples, samples.length, new ValidRange(0, 50)))
                .isEqualTo(new Cleaning.Counts(3, 1));
        assertThat(samples)
                .isEqualTo(new float[] {NaN, 1, 9, 3.5f, 3, 4, 4, 6, 8, NaN, 5, NaN, NaN, NaN, NaN, NaN, NaN, NaN, 6});
    }

    @Property(seed = "1")
    void aJumpInTimeIsFilledLikeMissingValues(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Duration period = Duration.ofSeconds(1);
        Grid grid = new Grid(START, period, 200);
        Resampler resampler = new Resampler(grid, Resampler.Rule.of(new ReadOptions(), period, period));
        HoleFiller filler = new HoleFiller(resampler, period);
        float[] samples = Series.missing(grid).values();
        for (int i = 0; i < samples.length; i += random.nextBoolean() ? 1 : random.nextInt(2, 10)) {
            samples[i] = random.nextInt(1000);
            filler.add(grid.millisAt(i), samples[i]);
        }
        filler.flush();
        Cleaning.clean(samples, samples.length, ValidRange.FINITE);

        assertThat(resampler.finish()).isEqualTo(samples);
    }

    @Test
    void meansAndEnergiesFollowTheClock() {
        Series power = new Series(
                new Grid(START.plusSeconds(58 * 60), Duration.ofMinutes(1), 5), new float[] {60, 120, 600, NaN, 1200});

        assertThat(Cleaning.fiveMinuteMeans(power).grid().start()).isEqualTo(START.plusSeconds(55 * 60));
        assertThat(Cleaning.fiveMinuteMeans(power).values()).containsExactly(90, 900);
        assertThat(Cleaning.hourlyEnergies(power).values()).containsExactly(3, 30);
    }
}
