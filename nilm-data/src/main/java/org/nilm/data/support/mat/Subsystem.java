package org.nilm.data.support.mat;

/** One forward pass over the element that holds the properties of all of a file's objects. */
final class Subsystem {
    private static final int MAX_TABLE_BYTES = 64 << 20;

    private final MatInput in;
    private final int cells;
    private final ObjectTable table;
    private int nextCell = 1;
    private long nextCellStart;

    Subsystem(MatInput in) {
        this.in = in;
        ArrayHeader.read(in, in.outerTag());
        in.tag();
        // The bytes begin like a file, with a version and a byte-order mark.
        in.skipTo(in.position() + 8);
        expect(MatTypes.STRUCT_CLASS);
        skipToObjectField();
        expect(MatTypes.OPAQUE_CLASS);
        this.cells = expect(MatTypes.CELL_CLASS).rows();
        this.nextCellStart = expect(MatTypes.UINT8_CLASS).end();
        this.table = new ObjectTable(in, in.bytes(in.tag(), MAX_TABLE_BYTES));
    }

    ObjectTable table() {
        return table;
    }

    boolean hasPassed(int cell) {
        return cell < nextCell;
    }

    /** Moves on to the body of a cell that has not been passed. */
    ArrayHeader enter(int cell) {
        if (cell >= cells) {
            throw in.damaged("lacks cell " + cell);
        }
        in.skipTo(nextCellStart);
        for (; nextCell < cell; nextCell++) {
            in.skipTo(in.tag().end());
        }
        ArrayHeader header = ArrayHeader.read(in);
        nextCell++;
        nextCellStart = header.end();
        return header;
    }

    private void skipToObjectField() {
        MatInput.Tag widthTag = in.tag();
        int width = in.int32();
        in.skipTo(widthTag.end());
        String names = in.text();
        for (long start = 0; width > 0 && start < names.length(); start += width) {
            if (names.startsWith("MCOS\0", (int) start)) {
                return;
            }
            in.skipTo(in.tag().end());
        }
        throw in.damaged("holds no objects");
    }

    private ArrayHeader expect(int arrayClass) {
        ArrayHeader header = ArrayHeader.read(in);
        if (header.arrayClass() != arrayClass) {
            throw in.damaged("does not hold objects as MATLAB stores them");
        }
        return header;
    }
}
