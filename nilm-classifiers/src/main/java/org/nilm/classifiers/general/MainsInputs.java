package org.nilm.classifiers.general;

import static org.nilm.classifiers.internal.neural.Encoding.squash;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.nilm.classifiers.internal.neural.Encoding;
import org.nilm.classifiers.internal.neural.Envelopes;
import org.nilm.data.Grid;
import org.nilm.data.Mains;

/**
 * The inputs of the general network that come from the mains near a sample. Beside those of {@code tcn}, they tell the
 * level itself, which gives away export and bounds a load, and the height of loads that run for hours.
 */
final class MainsInputs {
    private static final int SHARED = 16;
    static final int COLUMNS = SHARED + 10;
    private static final Duration FLOOR_RADIUS = Duration.ofHours(10);
    private static final Duration SMALL_FLOOR_RADIUS = Duration.ofMinutes(30);
    private static final float SMALL_STEP_WATTS = 320;
    /** Shaves off a thermostat's bursts, and leaves a heater that runs on under them. */
    private static final Duration BURST_RADIUS = Duration.ofMinutes(2);

    private final Grid grid;
    private final float[] measured;
    private final float[] watts;
    private final int[] floor;
    private final float[] smallLoads;
    private final int[] withoutBursts;
    private final Encoding.Rows shared;

    MainsInputs(Grid grid, float[] measured) {
        this.grid = grid;
        this.measured = measured;
        int[] units = Encoding.fixedPoint(heldOverGaps(measured, grid.samples(FLOOR_RADIUS)));
        floor = Envelopes.minimum(units, grid.samples(FLOOR_RADIUS));
        watts = new float[units.length];
        for (int i = 0; i < units.length; i++) {
            watts[i] = units[i] == Integer.MAX_VALUE ? Float.NaN : Encoding.watts(units[i]);
        }
        smallLoads = smallLoads(watts, grid.samples(SMALL_FLOOR_RADIUS));
        withoutBursts = Envelopes.withoutPulses(units, grid.samples(BURST_RADIUS));
        shared = new Encoding(grid.period(), List.of()).of(Mains.of(grid, watts));
    }

    /** The mains as if no large load ever switched, above their recent floor. It shows a fridge under an oven. */
    private static float[] smallLoads(float[] watts, int radius) {
        int[] sums = new int[watts.length];
        for (int i = 2; i + 1 < watts.length; i++) {
            // A large switching can leave a small part of itself in the sample before or after.
            boolean small = Math.abs(watts[i] - watts[i - 2]) < SMALL_STEP_WATTS
                    && Math.abs(watts[i + 1] - watts[i - 1]) < SMALL_STEP_WATTS
                    && Math.abs(watts[i] - watts[i - 1]) < SMALL_STEP_WATTS;
            sums[i] = sums[i - 1] + (small ? Math.round(watts[i]) - Math.round(watts[i - 1]) : 0);
            sums[i + 1] = sums[i];
        }
        int[] floor = Envelopes.minimum(sums, radius);
        float[] heights = new float[sums.length];
        for (int i = 0; i < sums.length; i++) {
            heights[i] = sums[i] - floor[i];
        }
        return heights;
    }

    /** Each half of a gap takes the nearer reading, so that its ends are not taken for switchings. */
    static float[] heldOverGaps(float[] measured, int farthest) {
        float[] held = measured.clone();
        for (int from = 0; from < held.length; from++) {
            if (Float.isNaN(measured[from])) {
                int to = from;
                while (to < held.length && Float.isNaN(measured[to])) {
                    to++;
                }
                int middle = from == 0 ? 0 : to == held.length ? to : (from + to) / 2;
                if (from > 0) {
                    Arrays.fill(held, from, Math.min(middle, from + farthest), measured[from - 1]);
                }
                if (to < held.length) {
                    Arrays.fill(held, Math.max(middle, to - farthest), to, measured[to]);
                }
                from = to;
            }
        }
        return held;
    }

    Grid grid() {
        return grid;
    }

    /** The readings within the range of a house, and NaN in a gap. */
    float at(int sample) {
        return Float.isNaN(measured[sample]) ? Float.NaN : watts[sample];
    }

    /** A gap's row is all zeros, as padding is. */
    void write(int from, int to, float[] inputs, int row, int width) {
        shared.write(from, to, inputs, row, width);
        for (int i = from; i < to; i++) {
            int at = (row + i - from) * width;
            if (Float.isNaN(measured[i])) {
                Arrays.fill(inputs, at, at + COLUMNS, 0);
            } else {
                write(i, inputs, at + SHARED);
            }
        }
    }

    private void write(int i, float[] inputs, int at) {
        float now = watts[i];
        float before = watts[Math.max(0, i - 1)];
        float after = watts[Math.min(watts.length - 1, i + 1)];
        float height = now - Encoding.watts(floor[i]);
        inputs[at] = squash(now, 300) / 2;
        inputs[at + 1] = squash(Math.min(0, now), 300);
        inputs[at + 2] = squash(now, 5000);
        inputs[at + 3] = squash(height, 3000);
        inputs[at + 4] = squash(height, 150);
        inputs[at + 5] = squash(after - now, 1500);
        inputs[at + 6] = squash(after - now, 60);
        inputs[at + 7] = Math.abs(squash(2 * now - before - after, 12));
        inputs[at + 8] = squash(smallLoads[i], 200);
        inputs[at + 9] = squash(
                Encoding.watts(withoutBursts[Math.min(watts.length - 1, i + 2)] - withoutBursts[Math.max(0, i - 2)]),
                1500);
    }
}
