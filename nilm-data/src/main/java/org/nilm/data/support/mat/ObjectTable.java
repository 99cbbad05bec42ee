package org.nilm.data.support.mat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/** The first cell of the subsystem, which says in which other cells each object keeps its properties. */
final class ObjectTable {
    private static final int FIRST_NAME = 40;
    private static final int OBJECT_BYTES = 24;
    private static final int PROPERTY_BYTES = 12;
    private static final int MAX_PROPERTIES = 1 << 12;
    private static final int IN_A_CELL = 1;
    private static final int FIRST_VALUE_CELL = 2;

    private final MatInput in;
    private final ByteBuffer table;

    ObjectTable(MatInput in, ByteBuffer table) {
        this.in = in;
        this.table = table;
        if (word(0) < 2) {
            throw in.damaged("has an object table of the unknown version " + word(0));
        }
    }

    /** The cell that holds a property of an object, or -1 if the property has its default value. */
    int cellOf(int object, String property) {
        long entry = region(3) + (long) OBJECT_BYTES * object;
        if (object < 1 || entry + OBJECT_BYTES > region(4)) {
            throw in.damaged("lacks object " + object);
        }
        int name = numberOf(property);
        long list = region(4);
        for (int before = word(entry + 16); before > 0; before--) {
            list += MatTypes.padded(4 + (long) PROPERTY_BYTES * properties(list));
        }
        for (int i = 0; i < properties(list); i++) {
            long triple = list + 4 + (long) PROPERTY_BYTES * i;
            if (word(triple) == name && word(triple + 4) == IN_A_CELL) {
                return word(triple + 8) + FIRST_VALUE_CELL;
            }
        }
        return -1;
    }

    private int properties(long list) {
        if (word(list) > MAX_PROPERTIES) {
            throw in.damaged("has an object with " + word(list) + " properties");
        }
        return word(list);
    }

    /** Names count from 1. One that is absent gets a number that no property has. */
    private int numberOf(String name) {
        ByteBuffer wanted = ByteBuffer.wrap(name.getBytes(UTF_8));
        int end = Math.min(region(1), table.limit());
        int number = 1;
        for (int start = FIRST_NAME, i = start; i < end; i++) {
            if (table.get(i) == 0) {
                if (i - start == wanted.limit() && table.slice(start, i - start).equals(wanted)) {
                    return number;
                }
                start = i + 1;
                number++;
            }
        }
        return -1;
    }

    private int region(int number) {
        return word(4 + 4L * number);
    }

    private int word(long position) {
        if (position + 4 > table.limit() || table.getInt((int) position) < 0) {
            throw in.damaged("has an object table that points outside itself");
        }
        return table.getInt((int) position);
    }
}
