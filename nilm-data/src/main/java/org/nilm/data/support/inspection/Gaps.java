package org.nilm.data.support.inspection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.nilm.data.Grid;
import org.nilm.data.Table;
import org.nilm.data.Table.Value;

/** Counts the runs of missing samples of a series that comes in consecutive chunks, and keeps the longest. */
final class Gaps {
    private static final int LISTED = 5;

    private record Gap(int from, int size) {}

    private final Grid grid;
    private final List<Gap> longest = new ArrayList<>();
    private int position;
    private int open;
    private long count;

    Gaps(Grid grid) {
        this.grid = grid;
    }

    void add(float[] values) {
        for (float value : values) {
            if (Float.isNaN(value)) {
                open++;
            } else if (open > 0) {
                close();
            }
            position++;
        }
        if (position == grid.size() && open > 0) {
            close();
        }
    }

    long count() {
        return count;
    }

    Table table() {
        List<List<Value>> rows = longest.stream()
                .map(gap -> List.of(
                        Value.of(grid.timeAt(gap.from()).toString()),
                        Value.of(grid.timeAt(gap.from() + gap.size()).toString()),
                        Inspection.length(grid.period().multipliedBy(gap.size()))))
                .toList();
        return new Table("Longest gaps in the mains", "", List.of("From", "To", "Length"), rows);
    }

    private void close() {
        count++;
        if (longest.size() < LISTED || open > longest.get(LISTED - 1).size()) {
            longest.add(new Gap(position - open, open));
            longest.sort(Comparator.comparingInt(Gap::size).reversed());
            longest.subList(Math.min(LISTED, longest.size()), longest.size()).clear();
        }
        open = 0;
    }
}
