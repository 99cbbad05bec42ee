package org.nilm.energy.internal.inputs;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.nilm.data.Grid;
import org.nilm.data.options.Help;
import org.nilm.data.support.Run;

/** Hours of each day by the local clock. They run past midnight if {@code to} is not later than {@code from}. */
public record Hours(
        @Help("When they begin") LocalTime from,
        @Help("When they end") LocalTime to) {
    public boolean contains(LocalTime time) {
        return from.isBefore(to)
                ? !time.isBefore(from) && time.isBefore(to)
                : !time.isBefore(from) || time.isBefore(to);
    }

    /** The whole intervals of a grid's clock within these hours, as they begin on a day. */
    public Run on(LocalDate day, ZoneId zone, Grid grid) {
        Instant opening = day.atTime(from).atZone(zone).toInstant();
        Instant closing =
                day.plusDays(from.isBefore(to) ? 0 : 1).atTime(to).atZone(zone).toInstant();
        return new Run((int) grid.indexOf(opening.minusMillis(1)) + 1, (int) grid.indexOf(closing));
    }

    /** The days on which hours that touch a grid can begin. */
    public static List<LocalDate> days(Grid grid, ZoneId zone) {
        LocalDate first = grid.start().atZone(zone).toLocalDate().minusDays(1);
        return first.datesUntil(grid.range().to().atZone(zone).toLocalDate().plusDays(1))
                .toList();
    }
}
