package org.nilm.eval.support.view;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.nilm.data.Grid;
import org.nilm.data.Series;

/**
 * Keeps of each few samples the one at which the mains peak. Every series is taken at that same instant, so peaks stay
 * whole and what is stacked under the mains still adds up.
 */
final class Thinning {
    private final Grid full;
    private final int factor;
    private final Grid points;
    private final float[] peaks;
    private final int[] chosen;
    private final BitSet holed = new BitSet();

    Thinning(Grid full, int mostPoints) {
        this.full = full;
        factor = (full.size() - 1) / mostPoints + 1;
        points = new Grid(full.start(), full.period().multipliedBy(factor), (full.size() - 1) / factor + 1);
        peaks = Series.missing(points).values();
        chosen = IntStream.range(0, points.size()).map(point -> point * factor).toArray();
    }

    Grid points() {
        return points;
    }

    int factor() {
        return factor;
    }

    /** 1 for each point that stands for a gap, also in part. */
    float[] gaps() {
        float[] gaps = new float[peaks.length];
        holed.stream().forEach(point -> gaps[point] = 1);
        return gaps;
    }

    /** Chooses among the next mains, which must be whole points long. */
    void choose(Grid chunk, float[] mains) {
        int offset = (int) full.indexOf(chunk.start());
        for (int i = 0; i < mains.length; i++) {
            int point = (offset + i) / factor;
            if (Float.isNaN(mains[i])) {
                holed.set(point);
            } else if (Float.isNaN(peaks[point]) || Math.abs(mains[i]) > Math.abs(peaks[point])) {
                peaks[point] = mains[i];
                chosen[point] = offset + i;
            }
        }
    }

    /** Copies the values at the chosen instants from a piece of a series, which may have another period. */
    void pick(Grid piece, float[] values, float[] thinned) {
        long last = Math.min(points.size() - 1L, points.indexOf(piece.range().to()));
        for (int point = (int) Math.max(0, points.indexOf(piece.start())); point <= last; point++) {
            long sample =
                    piece.indexOf(full.timeAt(chosen[point]).plus(full.period().dividedBy(2)));
            if (sample >= 0 && sample < values.length) {
                thinned[point] = values[(int) sample];
            }
        }
    }
}
