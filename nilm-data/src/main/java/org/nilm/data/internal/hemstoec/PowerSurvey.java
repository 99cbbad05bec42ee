package org.nilm.data.internal.hemstoec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Counts over a sample of a column of power whose unit is not yet known.
 *
 * @param large how many are too large to be a household's kilowatts
 * @param exportingIfKilowatts how many are clearly negative, should the unit be kW
 */
record PowerSurvey(int nonZero, int large, int fractional, int exportingIfWatts, int exportingIfKilowatts) {
    /** Below this, a reading is not a meter's noise about zero. */
    static final float EXPORT_WATTS = -20;

    private static final float LARGE = 60;
    private static final int MOST_SAMPLED = 100_000;

    static PowerSurvey of(DeviceValues column) {
        int[] counts = new int[5];
        int size = column.values().limit();
        for (int row = 0; row < size; row += 1 + size / MOST_SAMPLED) {
            float value = column.values().get(row) / column.multiplier();
            if (value != 0 && !Float.isNaN(value)) {
                counts[0]++;
                counts[1] += Math.abs(value) > LARGE ? 1 : 0;
                counts[2] += value != Math.rint(value) ? 1 : 0;
                counts[3] += value < EXPORT_WATTS ? 1 : 0;
                counts[4] += value * 1000 < EXPORT_WATTS ? 1 : 0;
            }
        }
        return new PowerSurvey(counts[0], counts[1], counts[2], counts[3], counts[4]);
    }

    static PowerSurvey decode(ByteBuffer bytes) {
        return new PowerSurvey(bytes.getInt(0), bytes.getInt(4), bytes.getInt(8), bytes.getInt(12), bytes.getInt(16));
    }

    ByteBuffer encode() {
        ByteBuffer bytes = ByteBuffer.allocate(20).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(new int[] {nonZero, large, fractional, exportingIfWatts, exportingIfKilowatts});
        return bytes;
    }

    /** The share of the readings that are clearly negative. */
    double exporting(PowerUnit unit) {
        return (double) (unit.watts() == 1 ? exportingIfWatts : exportingIfKilowatts) / Math.max(1, nonZero);
    }
}
