package org.nilm.energy.internal.inputs;

import java.time.Duration;
import org.nilm.data.Grid;
import org.nilm.data.Series;

/** Lowers the sampling rate of series. */
public final class Means {
    private Means() {}

    /** The mean of each block of samples, or NaN if under half of them are known. A last, partial block is dropped. */
    public static Series of(Series series, Duration period) {
        int factor = (int) period.dividedBy(series.grid().period());
        float[] means = new float[series.grid().size() / factor];
        for (int i = 0; i < means.length; i++) {
            double sum = 0;
            int known = 0;
            for (int k = i * factor; k < (i + 1) * factor; k++) {
                if (!Float.isNaN(series.values()[k])) {
                    sum += series.values()[k];
                    known++;
                }
            }
            means[i] = 2 * known >= factor ? (float) (sum / known) : Float.NaN;
        }
        return new Series(new Grid(series.grid().start(), period, means.length), means);
    }
}
