package org.nilm.data.internal.csv;

import java.util.List;

/** One of a table's first rows, with the kind of each cell. */
record SampleRow(long line, List<String> cells, List<CellType> kinds) {
    CellType kind(int column) {
        return column < kinds.size() ? kinds.get(column) : CellType.EMPTY;
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** Whether it fits a table whose columns are of these kinds. */
    boolean isData(List<CellType> table) {
        boolean timed = table.stream().anyMatch(CellType::isTime);
        int fits = 0;
        int misfits = 0;
        for (int column = 0; column < table.size(); column++) {
            if (timed ? table.get(column).isTime() : table.get(column) == CellType.NUMBER) {
                fits += (timed ? kind(column).isTime() : kind(column) == CellType.NUMBER) ? 1 : 0;
                // A heading may be a number, but the first column's never is.
                misfits += kind(column) == CellType.TEXT ? (fits == 0 ? table.size() : 1) : 0;
            }
        }
        return fits > 0 && fits >= misfits;
    }
}
