package org.nilm.data.support.mat;

import java.nio.ByteBuffer;

/**
 * What precedes the body of an array. Dimensions past the second count as further columns.
 *
 * @param objectClass the class of an object, such as {@code datetime}, and empty for other arrays
 * @param end the position at which the array ends
 */
record ArrayHeader(int arrayClass, String name, int rows, int columns, String objectClass, long end) {
    private static final int MAX_DIMENSION_BYTES = 4 * 32;

    static ArrayHeader read(MatInput in) {
        return read(in, in.tag());
    }

    static ArrayHeader read(MatInput in, MatInput.Tag tag) {
        if (tag.type() != MatTypes.MATRIX) {
            throw in.damaged("has something else where an array belongs");
        }
        if (tag.bytes() == 0) {
            return new ArrayHeader(0, "", 0, 0, "", tag.end());
        }
        MatInput.Tag flags = in.tag();
        int arrayClass = in.int32() & 0xFF;
        in.skipTo(flags.end());
        if (arrayClass == MatTypes.OPAQUE_CLASS) {
            String name = in.text();
            String system = in.text();
            String objectClass = in.text();
            return new ArrayHeader(arrayClass, name, 1, 1, system.equals("MCOS") ? objectClass : "", tag.end());
        }
        MatInput.Tag dimensionsTag = in.tag();
        ByteBuffer dimensions = in.bytes(dimensionsTag, MAX_DIMENSION_BYTES);
        in.skipTo(dimensionsTag.end());
        int rows = dimensions.remaining() < 8 ? -1 : dimensions.getInt();
        long columns = 1;
        while (dimensions.remaining() >= 4 && columns <= Integer.MAX_VALUE) {
            columns *= Integer.toUnsignedLong(dimensions.getInt());
        }
        if (rows < 0 || columns > Integer.MAX_VALUE) {
            throw in.damaged("has impossible dimensions");
        }
        return new ArrayHeader(arrayClass, in.text(), rows, (int) columns, "", tag.end());
    }

    boolean isNumeric() {
        return arrayClass >= MatTypes.DOUBLE_CLASS && arrayClass <= MatTypes.UINT64_CLASS;
    }

    long size() {
        return (long) rows * columns;
    }
}
