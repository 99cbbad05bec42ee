package org.nilm.data.internal.csv;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.nilm.data.InputException;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.CsvOptions.DateOrder;
import org.nilm.data.support.text.Rows;
import org.nilm.data.support.text.StampParser;

/** Settles whether the day or the month comes first, from all the dates of a house's files. */
final class DateOrders {
    private DateOrders() {}

    static DateOrder settle(List<Layout> layouts, Layout asking, int column, ReaderNotes notes) {
        String heading = Words.key(asking.headings().get(column));
        if (heading.contains("mmdd") || heading.contains("ddmm")) {
            return heading.contains("mmdd") ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST;
        }
        StampParser dayFirst = new StampParser(DateOrder.DAY_FIRST);
        StampParser monthFirst = new StampParser(DateOrder.MONTH_FIRST);
        TreeSet<Long> dayFirstDays = new TreeSet<>();
        TreeSet<Long> monthFirstDays = new TreeSet<>();
        String doubt = null;
        for (Layout layout : layouts) {
            int own = sameColumn(layout, heading, column);
            try (Rows rows = layout.rows()) {
                while (rows.next()) {
                    long one = dayFirst.dateTime(rows.bytes(), rows.start(own), rows.end(own));
                    long other = monthFirst.dateTime(rows.bytes(), rows.start(own), rows.end(own));
                    if ((one == StampParser.UNREADABLE) != (other == StampParser.UNREADABLE)) {
                        return one == StampParser.UNREADABLE ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST;
                    } else if (one != StampParser.UNREADABLE) {
                        dayFirstDays.add(Math.floorDiv(one, StampParser.DAY));
                        monthFirstDays.add(Math.floorDiv(other, StampParser.DAY));
                        doubt = doubt == null && one != other
                                ? layout.file() + ", line " + rows.line() + ": '" + rows.text(own)
                                : doubt;
                    }
                }
            }
        }
        if (doubt == null) {
            return DateOrder.DAY_FIRST;
        } else if (areConsecutive(dayFirstDays) == areConsecutive(monthFirstDays)) {
            throw new InputException(doubt + "' may have the day or the month first, and no other date settles it. Set "
                    + Words.option("date-order") + " to day-first or month-first"
                    + (asking.cells(column).stream().anyMatch(StampParser::hasShortYear)
                            ? ", or to year-first."
                            : "."));
        }
        boolean day = areConsecutive(dayFirstDays);
        notes.add("Dates are read with the " + (day ? "day" : "month")
                + " first, as only that makes them consecutive days.");
        return day ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
    }

    /** The column of another file that has the same heading, or else the same place. */
    static int sameColumn(Layout layout, String heading, int column) {
        return layout.called(List.of(heading), layout.columns(CellType.DATE, CellType.DATE_TIME))
                .orElse(column);
    }

    private static boolean areConsecutive(SortedSet<Long> days) {
        return days.last() - days.first() + 1 == days.size();
    }
}
