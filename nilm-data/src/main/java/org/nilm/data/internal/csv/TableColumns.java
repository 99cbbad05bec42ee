package org.nilm.data.internal.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.nilm.data.InputException;
import org.nilm.data.internal.meters.Heading;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.internal.meters.Role;
import org.nilm.data.internal.meters.Sense;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.data.support.reading.CsvOptions.DateOrder;
import org.nilm.data.support.text.NumberParser;

/**
 * What a table's columns are for, as far as its first rows show.
 *
 * @param marksEnds why its times are the ends of intervals, if they are
 * @param house the column that names the house, or -1
 * @param values the columns of numbers that may be readings
 */
record TableColumns(
        Layout layout,
        NumberParser numbers,
        TimeColumns.Choice time,
        Optional<String> marksEnds,
        int house,
        List<Integer> values) {
    /** @param texts the columns that the caller reads as text */
    static TableColumns of(
            Layout layout,
            Set<Integer> texts,
            Function<Integer, DateOrder> dateOrder,
            CsvOptions options,
            ReaderNotes notes) {
        NumberParser numbers = new NumberParser(layout.mark());
        TimeColumns clocks = new TimeColumns(layout, options, numbers, notes, dateOrder);
        TimeColumns.Choice time = clocks.choose();
        Layout.OneHouse only = layout.source().house();
        int house = only != null
                ? only.column()
                : layout.called(Sense.HOUSE.words(), layout.columns(CellType.TEXT))
                        .or(() -> layout.called(
                                Sense.HOUSE.words().stream()
                                        .filter(name -> name.endsWith("id"))
                                        .toList(),
                                layout.columns(CellType.NUMBER)))
                        .orElse(-1);
        List<Integer> values = new ArrayList<>();
        for (int column : layout.columns(CellType.NUMBER, CellType.EMPTY)) {
            String heading = layout.headings().get(column);
            // Data frames are saved with their row numbers in an unnamed first column.
            boolean index = column == 0 && layout.headerLine() > 0 && layout.width() > 2;
            if (time.columns().contains(column) || texts.contains(column) || column == house) {
                continue;
            }
            if (layout.kinds().get(column) == CellType.EMPTY && options.ignores(heading, column + 1)) {
                notes.ignore(layout.title(column));
            } else if (isIdentifier(layout, column) && !options.columns().containsKey(heading)) {
                notes.leaveOut(heading, "they identify a meter or a customer");
            } else if (!heading.isEmpty() || (layout.kinds().get(column) == CellType.NUMBER && !index)) {
                values.add(column);
            }
        }
        return new TableColumns(layout, numbers, time, clocks.marksEnds(time), house, values);
    }

    private static boolean isIdentifier(Layout layout, int column) {
        Heading heading = Heading.parse(layout.headings().get(column));
        List<String> cells = layout.cells(column);
        return heading.unit() == null
                && !heading.name().isEmpty()
                && !cells.isEmpty()
                && cells.stream().allMatch(cell -> cell.matches("\\d+"))
                && (Sense.IDENTIFIER.isIn(Words.of(heading.name()))
                        || (Role.of(heading) instanceof Role.OfCircuit
                                && cells.size() > 1
                                && cells.get(0).length() >= 8
                                && Set.copyOf(cells).size() == 1));
    }

    /** A column's heading, with the unit from the column after it if that holds one. */
    String heading(int column) {
        String own = layout.headings().get(column);
        int next = column + 1;
        if (Heading.parse(own).unit() != null
                || next == layout.width()
                || layout.kinds().get(next) != CellType.TEXT
                || !LongShape.holdsUnits(layout, next)) {
            return own;
        }
        List<String> units = layout.cells(next).stream()
                .filter(cell -> !cell.equals("-"))
                .distinct()
                .toList();
        if (units.size() > 1) {
            throw new InputException(layout.file() + ": the unit of '" + own + "' changes from " + units.get(0) + " to "
                    + units.get(1) + ". Save the rows of each unit in a file of their own.");
        }
        return own + " (" + units.get(0) + ")";
    }
}
