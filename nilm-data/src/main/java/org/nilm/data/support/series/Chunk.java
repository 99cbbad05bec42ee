package org.nilm.data.support.series;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nilm.data.Grid;

/** A chunk of a long grid, and the wider grid that a model must see to estimate it as it would in one piece. */
public record Chunk(Grid core, Grid wide) {
    public static List<Chunk> cover(Grid grid, Duration reach, int chunkSamples) {
        long period = grid.period().toMillis();
        long margin = (reach.toMillis() + period - 1) / period;
        List<Chunk> pieces = new ArrayList<>();
        for (Grid core : grid.chunks(chunkSamples)) {
            long from = grid.indexOf(core.start());
            pieces.add(new Chunk(core, grid.slice((int) Math.max(0, from - margin), (int)
                    Math.min(grid.size(), from + core.size() + margin))));
        }
        return pieces;
    }

    /** The core of a series on the wide grid. */
    public float[] trim(float[] values) {
        int from = (int) wide.indexOf(core.start());
        return core.size() == wide.size() ? values : Arrays.copyOfRange(values, from, from + core.size());
    }

    public float[][] trim(float[][] series) {
        return Arrays.stream(series).map(this::trim).toArray(float[][]::new);
    }
}
