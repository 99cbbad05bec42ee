package org.nilm.data.support.mat;

/** The numbers that the MAT format gives to the types of elements and the classes of arrays. */
final class MatTypes {
    static final int INT8 = 1;
    static final int UINT8 = 2;
    static final int INT16 = 3;
    static final int UINT16 = 4;
    static final int INT32 = 5;
    static final int UINT32 = 6;
    static final int SINGLE = 7;
    static final int DOUBLE = 9;
    static final int INT64 = 12;
    static final int UINT64 = 13;
    static final int MATRIX = 14;
    static final int COMPRESSED = 15;
    static final int UTF8 = 16;

    static final int CELL_CLASS = 1;
    static final int STRUCT_CLASS = 2;
    static final int CHAR_CLASS = 4;
    static final int DOUBLE_CLASS = 6;
    static final int UINT8_CLASS = 9;
    static final int INT32_CLASS = 12;
    static final int UINT32_CLASS = 13;
    static final int UINT64_CLASS = 15;
    static final int OPAQUE_CLASS = 17;

    static final int HEADER_BYTES = 128;
    static final int HEADER_TEXT_BYTES = 116;
    static final int OBJECT_MARKER = 0xDD000000;

    private MatTypes() {}

    /** The bytes of one number of a type, or 0 if the type is not numeric. */
    static int width(int type) {
        return switch (type) {
            case INT8, UINT8 -> 1;
            case INT16, UINT16 -> 2;
            case INT32, UINT32, SINGLE -> 4;
            case DOUBLE, INT64, UINT64 -> 8;
            default -> 0;
        };
    }

    static long padded(long bytes) {
        return (bytes + 7) & ~7L;
    }
}
