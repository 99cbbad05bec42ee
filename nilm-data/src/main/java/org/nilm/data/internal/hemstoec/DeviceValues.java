package org.nilm.data.internal.hemstoec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import org.nilm.data.internal.cleaning.Cleaning;

/**
 * One device's values of one variable, row by row, NaN where missing. It is a view of a cache entry.
 *
 * @param multiplier what the file's numbers were multiplied by
 */
record DeviceValues(FloatBuffer values, int multiplier, Cleaning.Counts cleaned) {
    private static final int HEADER_BYTES = 16;

    static DeviceValues of(ByteBuffer bytes) {
        FloatBuffer values = bytes.slice(HEADER_BYTES, bytes.limit() - HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        return new DeviceValues(values, bytes.getInt(0), new Cleaning.Counts(bytes.getInt(4), bytes.getInt(8)));
    }

    /** This column encoded again, without the rows in which another is exactly 0. */
    ByteBuffer missingWhereZero(FloatBuffer other) {
        float[] kept = new float[values.limit()];
        values.get(0, kept);
        for (int row = 0; row < Math.min(kept.length, other.limit()); row++) {
            kept[row] = other.get(row) == 0 ? Float.NaN : kept[row];
        }
        return encode(buffer(kept.length), kept, kept.length, multiplier, cleaned);
    }

    static ByteBuffer buffer(int rows) {
        return ByteBuffer.allocate(HEADER_BYTES + 4 * rows).order(ByteOrder.LITTLE_ENDIAN);
    }

    static ByteBuffer encode(ByteBuffer into, float[] values, int size, int multiplier, Cleaning.Counts cleaned) {
        into.clear()
                .putInt(multiplier)
                .putInt(cleaned.interpolated())
                .putInt(cleaned.faults())
                .putInt(0);
        into.asFloatBuffer().put(values, 0, size);
        return into.position(0).limit(HEADER_BYTES + 4 * size);
    }
}
