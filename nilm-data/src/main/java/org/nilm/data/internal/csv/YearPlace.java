package org.nilm.data.internal.csv;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.CsvOptions.DateOrder;
import org.nilm.data.support.text.Rows;
import org.nilm.data.support.text.StampParser;

/**
 * Settles whether a year of two digits stands first or last. The wrong end puts a log's days a year apart.
 *
 * <p>A year of two digits stands first ({@code 24-01-31}) or last ({@code 31-01-24}): where the heading says ({@code
 * yy-mm-dd}), or else at the end that puts successive dates closest together. If that does not tell, as in a file of
 * one day, it is read as last, with a note that names {@code date-order}.
 */
final class YearPlace {
    private static final int ENOUGH_DATES = 32;
    private static final long NEVER = Integer.MAX_VALUE;
    private static final List<DateOrder> ORDERS = List.of(DateOrder.values());

    private final List<StampParser> parsers =
            ORDERS.stream().map(StampParser::new).toList();

    /** Each date as it first comes, as the day that it is in each order, or as {@link #NEVER}. */
    private final List<List<Long>> dates = new ArrayList<>();

    private final Set<List<Long>> seen = new HashSet<>();
    private String example = "";

    private YearPlace() {}

    static boolean isFirst(List<Layout> layouts, Layout asking, int column, ReaderNotes notes) {
        String heading = Words.key(asking.headings().get(column));
        if (heading.contains("yymmdd") || heading.contains("ddmmyy") || heading.contains("mmddyy")) {
            return heading.contains("yymmdd");
        }
        YearPlace place = new YearPlace();
        for (Layout layout : layouts) {
            if (!place.hasEnough()) {
                place.collect(layout, DateOrders.sameColumn(layout, heading, column));
            }
        }
        return place.decide(notes);
    }

    private void collect(Layout layout, int column) {
        StampParser last = parsers.get(0);
        long lastDay = NEVER;
        try (Rows rows = layout.rows()) {
            while (rows.next()) {
                if (lastDay != NEVER && day(last, rows, column) == lastDay) {
                    continue;
                }
                List<Long> days = new ArrayList<>();
                for (StampParser parser : parsers) {
                    long day = day(parser, rows, column);
                    days.add(day);
                    if (day != NEVER) {
                        last = parser;
                        lastDay = day;
                    }
                }
                String text = rows.text(column);
                if (days.stream().anyMatch(day -> day != NEVER) && StampParser.hasShortYear(text) && seen.add(days)) {
                    dates.add(days);
                    example = example.isEmpty() ? text : example;
                    if (hasEnough()) {
                        return;
                    }
                }
            }
        }
    }

    private static long day(StampParser parser, Rows row, int column) {
        return parser.dateTime(row.bytes(), row.start(column), row.end(column)) == StampParser.UNREADABLE
                ? NEVER
                : parser.epochDay();
    }

    private boolean hasEnough() {
        return dates.size() >= ENOUGH_DATES
                || (dates.size() >= 3 && ORDERS.stream().anyMatch(order -> step(order) == 1));
    }

    private boolean decide(ReaderNotes notes) {
        long first = step(DateOrder.YEAR_FIRST);
        long last = Math.min(step(DateOrder.DAY_FIRST), step(DateOrder.MONTH_FIRST));
        if (2 * first < last) {
            notes.add("Dates such as '" + example + "' are read with the year first, as that fits their sequence.");
            return true;
        } else if (2 * last < first) {
            return false;
        }
        long readFirst = readable(DateOrder.YEAR_FIRST);
        long readLast = Math.max(readable(DateOrder.DAY_FIRST), readable(DateOrder.MONTH_FIRST));
        if (readFirst == readLast
                && dates.stream().anyMatch(days -> Set.copyOf(days).size() > 1)) {
            notes.add("'" + example + "' is read with the year last, though no other date settles it. If the year"
                    + " stands first, set " + Words.option("date-order") + " to year-first.");
        }
        return readFirst > readLast;
    }

    /** The median number of days from one date to the next, which a gap or a stray date does not move. */
    private long step(DateOrder order) {
        long[] steps = IntStream.range(1, dates.size())
                .mapToLong(i -> {
                    long from = dates.get(i - 1).get(ORDERS.indexOf(order));
                    long to = dates.get(i).get(ORDERS.indexOf(order));
                    return from == NEVER || to == NEVER ? NEVER : Math.abs(to - from);
                })
                .sorted()
                .toArray();
        return steps.length == 0 ? NEVER : steps[(steps.length - 1) / 2];
    }

    private long readable(DateOrder order) {
        return dates.stream()
                .filter(days -> days.get(ORDERS.indexOf(order)) != NEVER)
                .count();
    }
}
