package org.nilm.data.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.Grid;
import org.nilm.data.support.reading.ReadOptions;

class ResamplerTest {
    private static final float GAP = Float.NaN;

    /** Readings are pairs of seconds and watts, from a meter that reports every 10 s. */
    private static float[] resample(ReadOptions options, int periodSeconds, int size, double... readings) {
        Grid grid = new Grid(Instant.EPOCH, Duration.ofSeconds(periodSeconds), size);
        Resampler resampler =
                new Resampler(grid, Resampler.Rule.of(options, Duration.ofSeconds(10), Duration.ofSeconds(30)));
        for (int i = 0; i < readings.length; i += 2) {
            resampler.add(Math.round(readings[i] * 1000), (float) readings[i + 1]);
        }
        return resampler.finish();
    }

    @ParameterizedTest
    @CsvSource({"mean,40", "median,30", "first,20", "last,10", "max,90"})
    void aggregatesTheReadingsOfAnInterval(String aggregate, float expected) {
        float[] samples = resample(
                new ReadOptions().with("aggregate", aggregate), 60, 1, 0, 20, 10, 90, 20, GAP, 30, 30, 40, 50, 50, 10);
        assertThat(samples).containsExactly(expected);
    }

    @Test
    void fillsShortHolesAndLeavesLongOnesAsGaps() {
        double[] readings = {0, 100, 30, 400, 70, 50};
        assertThat(resample(new ReadOptions(), 10, 9, readings))
                .isEqualTo(new float[] {100, 100, 100, 400, GAP, GAP, GAP, 50, GAP});
        assertThat(resample(new ReadOptions().with("fill", "linear"), 10, 5, readings))
                .isEqualTo(new float[] {100, 200, 300, 400, GAP});
        assertThat(resample(new ReadOptions().with("fill", "none"), 10, 4, readings))
                .isEqualTo(new float[] {100, GAP, GAP, 400});
    }

    @Test
    void neverFillsAReadingThatTheMeterReportedAsMissing() {
        assertThat(resample(new ReadOptions(), 10, 3, 0, 1, 10, GAP, 20, 3)).isEqualTo(new float[] {1, GAP, 3});
    }

    @Test
    void aReadingStandsForItsOwnPeriodOnAFinerGrid() {
        assertThat(resample(new ReadOptions(), 5, 5, 0, 1, 10, 2)).isEqualTo(new float[] {1, 1, 2, 2, GAP});
    }

    @Property(seed = "1")
    void aSampleDoesNotDependOnWhereTheGridStarts(
            @ForAll @Size(max = 40) List<@IntRange(max = 50) Integer> steps, @ForAll @IntRange(max = 59) int cut) {
        Grid whole = new Grid(Instant.EPOCH, Duration.ofSeconds(7), 60);
        Resampler.Rule rule = Resampler.Rule.of(new ReadOptions(), Duration.ofSeconds(10), Duration.ofSeconds(30));
        Resampler all = new Resampler(whole, rule);
        Resampler tail = new Resampler(whole.slice(cut, 60), rule);
        long time = 0;
        for (int step : steps) {
            time += 1000L * step;
            all.add(time, step);
            if (time >= whole.millisAt(cut) - rule.marginMillis()) {
                tail.add(time, step);
            }
        }
        assertThat(tail.finish()).isEqualTo(Arrays.copyOfRange(all.finish(), cut, 60));
    }
}
