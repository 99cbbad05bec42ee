package org.nilm.data.support.mat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.nilm.data.support.mat.MatBytes.array;
import static org.nilm.data.support.mat.MatBytes.arrayStart;
import static org.nilm.data.support.mat.MatBytes.element;
import static org.nilm.data.support.mat.MatBytes.fieldNames;
import static org.nilm.data.support.mat.MatBytes.join;
import static org.nilm.data.support.mat.MatBytes.words;

import java.util.Arrays;

/** The bytes that MATLAB puts around the values of datetimes that have no zone, with an object table of version 4. */
final class DatetimeLayout {
    static final byte[] VERSION_AND_ORDER = {0, 1, 'I', 'M'};
    private static final byte[] INNER_HEADER = Arrays.copyOf(VERSION_AND_ORDER, 8);
    private static final byte[] OBJECT_FIELD = fieldNames(5, "MCOS\0");
    private static final int OTHER_CELLS = 5;

    private DatetimeLayout() {}

    /** The variable that stands for an object. Objects count from 1. */
    static byte[] reference(String name, int object) {
        byte[] body = array(
                MatTypes.UINT32_CLASS,
                6,
                1,
                element(MatTypes.UINT32, words(MatTypes.OBJECT_MARKER, 2, 1, 1, object, 1)));
        return join(MatBytes.objectStart(name, "datetime", body.length), body);
    }

    /** The subsystem up to the arrays of values, which together take {@code valueBytes}. */
    static byte[] before(int objects, long valueBytes) {
        long rest = valueBytes + classCells().length;
        byte[] bytes = join(byteArray(table(objects), false), MatBytes.PLACEHOLDER);
        bytes = join(arrayStart(MatTypes.CELL_CLASS, "", objects + OTHER_CELLS, 1, bytes.length + rest), bytes);
        bytes = join(OBJECT_FIELD, MatBytes.objectStart("", "FileWrapper__", bytes.length + rest), bytes);
        bytes = join(INNER_HEADER, arrayStart(MatTypes.STRUCT_CLASS, "", 1, 1, bytes.length + rest), bytes);
        long size = bytes.length + rest + trailer().length;
        return join(
                arrayStart(MatTypes.UINT8_CLASS, "", 1, Math.toIntExact(size), 8 + size),
                MatBytes.tag(MatTypes.UINT8, size),
                bytes);
    }

    static byte[] after() {
        return join(classCells(), trailer());
    }

    private static byte[] table(int count) {
        byte[] names = Arrays.copyOf("data\0datetime\0fmt\0tz\0".getBytes(UTF_8), 24);
        byte[] classes = words(0, 0, 0, 0, 0, 2, 0, 0);
        byte[] objects = new byte[24];
        byte[] lists = new byte[8];
        for (int i = 1; i <= count; i++) {
            objects = join(objects, words(1, 0, 0, 0, i, i));
            lists = join(lists, words(1, 1, 1, i - 1));
        }
        int classesAt = 40 + names.length;
        int objectsAt = classesAt + classes.length;
        int listsAt = objectsAt + objects.length;
        int dynamicAt = listsAt + lists.length;
        int reservedAt = dynamicAt + 8 * (count + 1);
        int end = reservedAt + 8;
        byte[] regions = words(4, 4, classesAt, objectsAt, objectsAt, listsAt, dynamicAt, reservedAt, reservedAt, end);
        return Arrays.copyOf(join(regions, names, classes, objects, lists), end);
    }

    private static byte[] classCells() {
        byte[] emptyStruct = array(MatTypes.STRUCT_CLASS, 1, 0, fieldNames(1, ""));
        byte[] emptyText = array(MatTypes.CHAR_CLASS, 0, 0, element(MatTypes.UTF8, new byte[0]));
        byte[] defaults = array(MatTypes.STRUCT_CLASS, 1, 1, fieldNames(4, "fmt\0tz\0\0"), emptyText, emptyText);
        return join(
                array(MatTypes.CELL_CLASS, 2, 1, emptyStruct, emptyStruct),
                array(MatTypes.INT32_CLASS, 2, 1, element(MatTypes.INT32, words(0, 0))),
                array(MatTypes.CELL_CLASS, 2, 1, emptyStruct, defaults));
    }

    private static byte[] trailer() {
        return byteArray(
                join(INNER_HEADER, array(MatTypes.STRUCT_CLASS, 1, 1, OBJECT_FIELD, MatBytes.PLACEHOLDER)), true);
    }

    private static byte[] byteArray(byte[] bytes, boolean asRow) {
        return array(
                MatTypes.UINT8_CLASS,
                asRow ? 1 : bytes.length,
                asRow ? bytes.length : 1,
                element(MatTypes.UINT8, bytes));
    }
}
