package org.nilm.eval.support.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the page of a house is given. Times are milliseconds since 1970, and series are packed.
 *
 * @param storageKey under which the browser keeps the marks
 * @param offsets pairs of an instant and the zone's offset from then on
 * @param events by point, the largest step that was detected there
 */
record ViewData(
        String house,
        boolean simulated,
        String storageKey,
        String zone,
        List<List<Long>> offsets,
        long start,
        long period,
        List<String> notes,
        Line mains,
        String gaps,
        String events,
        List<Line> beside,
        List<Stack> stacks,
        List<Mark> marks,
        boolean complete) {

    /** @param energy by local hour from the first midnight, in tenths of a watt-hour */
    record Line(String name, String watts, String energy) {}

    /** The circuits, or one model's estimates and the runs in them. */
    record Stack(String title, List<Line> lines, List<Found> runs) {}

    /** @param probability null if the model has no measure of its doubt */
    record Found(
            String appliance, long from, long to, @Nullable Double probability) {}

    record Mark(String appliance, long from, long to, boolean ran) {}
}
