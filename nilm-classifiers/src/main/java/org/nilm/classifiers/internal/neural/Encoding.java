package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.util.List;
import org.nilm.data.Channel;
import org.nilm.data.Mains;
import org.nilm.data.support.Durations;

/**
 * Turns mains into a sequence network's inputs. All of them are differences within the mains, so neither a house's
 * constant load nor steady generation changes them. An absent channel, like padding, is all zeros.
 */
public record Encoding(Duration period, List<Channel> extras) {
    private static final Duration SHORT_PULSE = Duration.ofMinutes(8);
    private static final Duration LONG_PULSE = Duration.ofMinutes(50);
    private static final Duration FLOOR_RADIUS = Duration.ofHours(2);
    private static final int POWER_INPUTS = 16;
    private static final int EXTRA_INPUTS = 4;
    private static final float UNITS_PER_WATT = 16;

    /** Beyond this a reading is a sensor's spike, which must not swamp its neighbours. */
    private static final float LARGEST_WATTS = 30_000;

    public int inputs() {
        return POWER_INPUTS + EXTRA_INPUTS * extras.size();
    }

    /** How many samples on either side can change a sample's inputs. */
    public int reach() {
        return Math.max(floorRadius(), 2 * radius(LONG_PULSE));
    }

    private int floorRadius() {
        return Durations.samples(FLOOR_RADIUS, period);
    }

    private int radius(Duration pulse) {
        return Durations.samples(pulse.dividedBy(2), period);
    }

    /** Prepares the inputs of these mains. */
    public Rows of(Mains mains) {
        return new Rows(mains);
    }

    /** The inputs of one stretch of mains, which are spelled out only when written. */
    public final class Rows {
        private final int[] power;
        private final int[] floor;
        private final int[] belowShort;
        private final int[] belowLong;
        private final int[][] others = new int[extras.size()][];
        private final int[][] otherFloors = new int[extras.size()][];

        private Rows(Mains mains) {
            power = fixedPoint(mains.power());
            floor = Envelopes.minimum(power, floorRadius());
            belowShort = Envelopes.withoutPulses(power, radius(SHORT_PULSE));
            belowLong = Envelopes.withoutPulses(power, radius(LONG_PULSE));
            for (int extra = 0; extra < others.length; extra++) {
                others[extra] = fixedPoint(mains.channel(extras.get(extra)).orElse(new float[0]));
                otherFloors[extra] = Envelopes.minimum(others[extra], floorRadius());
            }
        }

        /** Writes the samples {@code from} up to {@code to} as rows of {@code inputs}, the first as row {@code row}. */
        public void write(int from, int to, float[] inputs, int row) {
            write(from, to, inputs, row, inputs());
        }

        /** The same into the first columns of wider rows. */
        public void write(int from, int to, float[] inputs, int row, int width) {
            for (int i = from; i < to; i++) {
                int at = (row + i - from) * width;
                writePower(i, inputs, at);
                for (int extra = 0; extra < others.length; extra++) {
                    writeExtra(extra, i, inputs, at + POWER_INPUTS + extra * EXTRA_INPUTS);
                }
            }
        }

        /** Fills 16 columns: a mark that this is no padding, then heights and steps in kilowatts and squashed. */
        private void writePower(int i, float[] inputs, int at) {
            float level = watts(power[i] - floor[i]);
            float brief = watts(power[i] - belowShort[i]);
            float lasting = watts(power[i] - belowLong[i]);
            float step = watts(power[i] - power[Math.max(0, i - 1)]);
            float across = watts(power[Math.min(power.length - 1, i + 1)] - power[Math.max(0, i - 1)]);
            inputs[at] = 0.5f;
            inputs[at + 1] = level / 1000;
            inputs[at + 2] = squash(level, 60);
            inputs[at + 3] = squash(level, 400);
            inputs[at + 4] = brief / 1000;
            inputs[at + 5] = squash(brief, 100);
            inputs[at + 6] = lasting / 1000;
            inputs[at + 7] = squash(lasting, 150);
            inputs[at + 8] = step / 1000;
            inputs[at + 9] = squash(step, 15);
            inputs[at + 10] = squash(step, 150);
            inputs[at + 11] = Math.abs(squash(step, 40));
            inputs[at + 12] = squash(across, 150);
            inputs[at + 13] = ripple(across, 0);
            inputs[at + 14] = ripple(across, 0.25f);
            inputs[at + 15] = ripple(lasting, 0);
        }

        private void writeExtra(int extra, int i, float[] inputs, int at) {
            int[] values = others[extra];
            if (i < values.length && values[i] != Integer.MAX_VALUE) {
                float step = i > 0 && values[i - 1] != Integer.MAX_VALUE ? watts(values[i] - values[i - 1]) : 0;
                inputs[at] = 0.5f;
                inputs[at + 1] = squash(watts(values[i] - otherFloors[extra][i]), 400);
                inputs[at + 2] = step / 1000;
                inputs[at + 3] = squash(step, 60);
            }
        }
    }

    /** A triangle wave over the octaves of a power, which lets a few weights single out a wattage. It fades near 0. */
    private static float ripple(float watts, float phase) {
        float octaves = Float.floatToRawIntBits(Math.abs(watts) + 32) / (float) (1 << 23) + phase;
        return (2 * Math.abs(octaves - (int) octaves - 0.5f) - 0.5f) * squash(watts, 40);
    }

    /** Keeps small powers apart, and levels off at 2 for those far above {@code knee}. */
    public static float squash(float watts, float knee) {
        return 2 * watts / (Math.abs(watts) + knee);
    }

    public static float watts(int units) {
        return units / UNITS_PER_WATT;
    }

    /** Integers make the envelopes fast and exact. A missing value becomes the largest, which no minimum picks. */
    public static int[] fixedPoint(float[] values) {
        int largest = (int) (LARGEST_WATTS * UNITS_PER_WATT);
        int[] units = new int[values.length];
        for (int i = 0; i < units.length; i++) {
            int whole = (int) (values[i] * UNITS_PER_WATT);
            units[i] = Float.isNaN(values[i]) ? Integer.MAX_VALUE : Math.max(-largest, Math.min(largest, whole));
        }
        return units;
    }
}
