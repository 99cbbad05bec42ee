package org.nilm.classifiers.diaries;

import java.time.Duration;
import java.util.Arrays;
import org.nilm.data.Grid;
import org.nilm.data.TimeRange;
import org.nilm.data.diaries.Diary;
import org.nilm.data.support.Run;
import org.nilm.data.support.activations.ApplianceRuns;

/**
 * One entry of a diary on the samples of the mains.
 *
 * @param written its times as they stand
 * @param possible those widened by how far a typed time may be off
 */
record Noted(Diary.Entry entry, Run written, Run possible) {
    static final Duration SLACK = Duration.ofMinutes(15);

    static Noted of(Diary.Entry entry, Grid grid) {
        TimeRange range = entry.range();
        return new Noted(
                entry,
                ApplianceRuns.samples(grid, range),
                ApplianceRuns.samples(
                        grid,
                        new TimeRange(range.from().minus(SLACK), range.to().plus(SLACK))));
    }

    /** The values that are no gaps in a run, in order of size. */
    static float[] sorted(float[] values, Run run) {
        float[] own =
                Arrays.copyOfRange(values, Math.max(0, run.from()), Math.min(values.length, Math.max(0, run.to())));
        Arrays.sort(own);
        int known = own.length;
        while (known > 0 && Float.isNaN(own[known - 1])) {
            known--;
        }
        return Arrays.copyOf(own, known);
    }

    /** NaN if the run has no value. */
    static float quantile(float[] values, Run run, double share) {
        float[] sorted = sorted(values, run);
        return sorted.length == 0 ? Float.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
    }
}
