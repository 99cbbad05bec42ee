package org.nilm.data.support.inspection;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.TimeRange;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;

/** The time from a series' first value to the end of its last, from chunks in time order. */
public final class Coverage {
    private @Nullable TimeRange range;

    Coverage() {}

    /** When a target was measured in a house, whatever range is in use; empty if it never was. */
    public static Optional<TimeRange> of(HouseSource house, TargetSpec target) {
        HouseSpan whole = HouseSpan.whole(house);
        Coverage coverage = new Coverage();
        for (Grid chunk : whole.grid(house.info().period()).chunks(HouseSource.CHUNK_SAMPLES)) {
            coverage.add(chunk, whole.read(chunk, List.of(), List.of(target)).truth()[0]);
        }
        return coverage.range();
    }

    void add(Grid grid, float[] values) {
        int from = 0;
        int to = values.length;
        while (from < to && Float.isNaN(values[from])) {
            from++;
        }
        while (from < to && Float.isNaN(values[to - 1])) {
            to--;
        }
        if (from < to) {
            range = new TimeRange(range == null ? grid.timeAt(from) : range.from(), grid.timeAt(to));
        }
    }

    Optional<TimeRange> range() {
        return Optional.ofNullable(range);
    }
}
