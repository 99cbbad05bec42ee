package org.nilm.data.internal.cleaning;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nilm.data.Grid;
import org.nilm.data.Series;
import org.nilm.data.internal.Resampler;
import org.nilm.data.support.reading.ReadOptions;

/**
 * The cleaning of Ruano and Ruano (2024), for any series: fewer than seven missing samples are filled by a moving
 * median, longer holes stay gaps, and values outside a valid range are faults.
 *
 * <p>The paper's rules apply to each device on its own clock, before resampling.
 *
 * <ul>
 *   <li>Rows past a device's count: Ignored.
 *   <li>One to six missing samples: Each is the median of the real samples within two places; in the middle of a hole
 *       of five or six, of the nearest four.
 *   <li>Seven or more: A gap.
 *   <li>Temperature outside -10 to 50 °C, humidity outside 0 to 120 %, irradiance outside 0 to 1,500 W/m², movement
 *       outside 0 to 100 %, negative plug current or power: A fault, read as missing.
 *   <li>Seven or more readings of exactly 0 W on the mains, or one on the five-minute grid: A gap.
 *   <li>Power beside exactly 0 V, on the grid or in a file whose Wibeee clocks never jump: A gap.
 *   <li>A stamp that does not advance, lies outside the years 2000 to 2099, or is far from its neighbours: Dropped and
 *       counted.
 * </ul>
 */
public final class Cleaning {
    /** The most missing samples in a row that are filled. */
    public static final int LONGEST_HOLE = 6;

    private static final int REACH = 2;

    /** How many samples were filled, and how many were faults and are now missing. */
    public record Counts(int interpolated, int faults) {}

    private Cleaning() {}

    /** Cleans the first {@code size} of some evenly spaced samples in place. NaN marks a missing one. */
    public static Counts clean(float[] samples, int size, ValidRange range) {
        int interpolated = 0;
        int faults = 0;
        // The holes are judged on real samples alone, so they are filled only after all have been seen.
        record Hole(int start, float[] values) {}
        List<Hole> holes = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            if (range.contains(samples[i])) {
                continue;
            }
            if (!Float.isNaN(samples[i])) {
                samples[i] = Float.NaN;
                faults++;
                continue;
            }
            int end = i;
            while (end < size && Float.isNaN(samples[end])) {
                end++;
            }
            float before = real(samples, size, i - 1, range);
            float after = real(samples, size, end, range);
            if (end - i <= LONGEST_HOLE && !Float.isNaN(before + after)) {
                float[] values = new float[end - i];
                for (int k = 0; k < values.length; k++) {
                    float earlier = real(samples, size, i - 2, range);
                    values[k] = median(k, values.length, earlier, before, after, real(samples, size, end + 1, range));
                }
                holes.add(new Hole(i, values));
                interpolated += values.length;
            }
            i = end - 1;
        }
        holes.forEach(hole -> System.arraycopy(hole.values(), 0, samples, hole.start(), hole.values().length));
        return new Counts(interpolated, faults);
    }

    /** Makes the values outside a range missing, and counts them. */
    public static int dropFaults(float[] samples, int size, ValidRange range) {
        int faults = 0;
        for (int i = 0; i < size; i++) {
            if (!range.contains(samples[i]) && !Float.isNaN(samples[i])) {
                samples[i] = Float.NaN;
                faults++;
            }
        }
        return faults;
    }

    /** Makes runs of at least {@code shortest} exact zeros missing, for series in which 0 stands for no data. */
    public static void dropZeroRuns(float[] samples, int size, int shortest) {
        for (int start = 0, i = 0; i <= size; i++) {
            if (i == size || samples[i] != 0) {
                if (i - start >= shortest) {
                    Arrays.fill(samples, start, i, Float.NaN);
                }
                start = i + 1;
            }
        }
    }

    /** How many readings are missing between two that lie {@code step} apart on a clock of the given period. */
    public static long missing(long step, long period) {
        return Math.max(0, step / period - 1);
    }

    /** The mean of the samples that have a value, in each five minutes of the clock. */
    public static Series fiveMinuteMeans(Series series) {
        return means(series, Duration.ofMinutes(5));
    }

    /** The watt-hours of a power series in each hour of the clock, over the samples that have a value. */
    public static Series hourlyEnergies(Series power) {
        Series energies = Series.missing(Grid.covering(power.grid().range(), Duration.ofHours(1), Instant.EPOCH));
        float[] wattHours = energies.values();
        for (int i = 0; i < power.values().length; i++) {
            float energy = (float) (power.values()[i] * power.grid().periodSeconds() / 3600);
            if (!Float.isNaN(energy)) {
                int hour = (int) energies.grid().indexOf(power.grid().timeAt(i));
                wattHours[hour] = Float.isNaN(wattHours[hour]) ? energy : wattHours[hour] + energy;
            }
        }
        return energies;
    }

    /**
     * The value for a place in a hole: the median of the real samples within two places of it. The middle of a hole of
     * five or six has none so near, and takes the median of all four. Only the outer two samples may be NaN.
     */
    static float median(int place, int holeLength, float earlier, float before, float after, float later) {
        int toBefore = place + 1;
        int toAfter = holeLength - place;
        int reach = Math.min(toBefore, toAfter) > REACH ? holeLength : REACH;
        float[] near = {
            toBefore + 1 <= reach ? earlier : Float.NaN,
            toBefore <= reach ? before : Float.NaN,
            toAfter <= reach ? after : Float.NaN,
            toAfter + 1 <= reach ? later : Float.NaN
        };
        int count = 0;
        for (float value : near) {
            if (!Float.isNaN(value)) {
                int slot = count++;
                for (; slot > 0 && near[slot - 1] > value; slot--) {
                    near[slot] = near[slot - 1];
                }
                near[slot] = value;
            }
        }
        return (near[(count - 1) / 2] + near[count / 2]) / 2;
    }

    private static float real(float[] samples, int size, int index, ValidRange range) {
        return index >= 0 && index < size && range.contains(samples[index]) ? samples[index] : Float.NaN;
    }

    private static Series means(Series series, Duration period) {
        Grid own = series.grid();
        Grid grid = Grid.covering(own.range(), period, Instant.EPOCH);
        Resampler resampler = new Resampler(grid, Resampler.Rule.of(new ReadOptions(), own.period(), own.period()));
        for (int i = 0; i < own.size(); i++) {
            resampler.add(own.millisAt(i), series.values()[i]);
        }
        return new Series(grid, resampler.finish());
    }
}
