package org.nilm.energy.internal.health;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.data.Grid;
import org.nilm.data.support.Run;

/** The samples of one local day. Those of the first and last day may reach outside the grid. */
record CalendarDay(LocalDate date, int from, int to) {
    static List<CalendarDay> of(Grid grid, ZoneId zone) {
        LocalDate last = grid.timeAt(grid.size() - 1).atZone(zone).toLocalDate();
        return grid.start()
                .atZone(zone)
                .toLocalDate()
                .datesUntil(last.plusDays(1))
                .map(date ->
                        new CalendarDay(date, firstSample(grid, date, zone), firstSample(grid, date.plusDays(1), zone)))
                .toList();
    }

    private static int firstSample(Grid grid, LocalDate date, ZoneId zone) {
        return (int) grid.indexOf(date.atStartOfDay(zone).toInstant().minusMillis(1)) + 1;
    }

    int length() {
        return to - from;
    }

    /** The positions of this day that have a value. */
    IntStream known(float[] values) {
        return IntStream.range(Math.max(0, from), Math.min(values.length, to)).filter(i -> !Float.isNaN(values[i]));
    }

    /** The mean, or NaN if more than a quarter of the day is unknown. */
    double mean(float[] values) {
        DoubleSummaryStatistics known =
                known(values).mapToDouble(i -> values[i]).summaryStatistics();
        return 4 * known.getCount() >= 3L * length() ? known.getAverage() : Double.NaN;
    }

    int overlap(Run run) {
        return Math.max(0, Math.min(to, run.to()) - Math.max(from, run.from()));
    }
}
