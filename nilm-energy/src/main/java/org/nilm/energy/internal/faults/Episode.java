package org.nilm.energy.internal.faults;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.nilm.data.Grid;
import org.nilm.data.TimeRange;
import org.nilm.data.support.tables.TimedTable;

/** One occurrence of a fault. */
record Episode(String fault, TimeRange range) {
    /** The faulty stretches of statuses that each last until the next one, and the last until an end. */
    static List<Episode> ofChanges(List<TimedTable.Text> statuses, Labels labels, Instant end) {
        List<Episode> episodes = new ArrayList<>();
        int next = 0;
        for (TimedTable.Text status : statuses) {
            // Statuses that share a time hold together, until the next later one.
            while (next < statuses.size() && !statuses.get(next).time().isAfter(status.time())) {
                next++;
            }
            Instant until =
                    next < statuses.size() ? statuses.get(next).time() : Collections.max(List.of(end, status.time()));
            labels.faultOf(status.text())
                    .ifPresent(fault -> episodes.add(new Episode(fault, new TimeRange(status.time(), until))));
        }
        return episodes;
    }

    /**
     * Gives each row the position of its fault in a list of classes. A row is faulty if its interval overlaps the fault, or
     * if its time lies within the band around it (Hu 2016, section 5.2). A fault itself outranks another's band, and a
     * later one an earlier.
     */
    static void mark(List<Episode> episodes, List<String> classes, Duration band, Grid grid, int[] rows) {
        for (Episode episode : band.isZero() ? List.<Episode>of() : episodes) {
            episode.fill(
                    classes,
                    rows,
                    grid.indexOf(episode.range.from().minus(band).minusMillis(1)) + 1,
                    grid.indexOf(episode.range.to().plus(band).minusMillis(1)));
        }
        for (Episode episode : episodes) {
            long first = grid.indexOf(episode.range.from());
            episode.fill(
                    classes,
                    rows,
                    first,
                    Math.max(first, grid.indexOf(episode.range.to().minusMillis(1))));
        }
    }

    private void fill(List<String> classes, int[] rows, long first, long last) {
        int label = classes.indexOf(fault);
        for (long row = Math.max(0, first); row <= Math.min(rows.length - 1L, last); row++) {
            rows[(int) row] = label;
        }
    }
}
