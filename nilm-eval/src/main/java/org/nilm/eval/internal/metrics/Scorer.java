package org.nilm.eval.internal.metrics;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import org.nilm.data.Grid;
import org.nilm.data.support.RunJoiner;
import org.nilm.data.targets.Thresholds;

/** Tallies one target's estimate against its truth, a chunk at a time. It keeps two bits for each sample. */
public final class Scorer {
    private final Grid grid;
    private final ZoneId zone;
    private final BitSet trulyOn = new BitSet();
    private final BitSet estimatedOn = new BitSet();
    private final RunJoiner trueRuns;
    private final RunJoiner estimatedRuns;
    private final Map<LocalDate, Tally> days = new TreeMap<>();

    public Scorer(Grid grid, ZoneId zone, Thresholds.Rule rule) {
        this.grid = grid;
        this.zone = zone;
        trueRuns = runsInto(trulyOn, rule, grid.period());
        estimatedRuns = runsInto(estimatedOn, rule, grid.period());
    }

    private static RunJoiner runsInto(BitSet on, Thresholds.Rule rule, Duration period) {
        return new RunJoiner(
                rule.watts(),
                RunJoiner.samplesUnder(rule.minOff(), period),
                RunJoiner.samplesUnder(rule.minOn(), period) + 1,
                run -> on.set(run.from(), run.to()));
    }

    /** Takes the next part of the grid. A sample counts if both truth and estimate have a value. */
    public void add(Grid chunk, float[] truth, float[] estimate) {
        int offset = (int) grid.indexOf(chunk.start());
        for (int from = 0; from < chunk.size(); ) {
            LocalDate day = LocalDate.ofInstant(chunk.timeAt(from), zone);
            int to = Math.min(chunk.size(), firstSampleOf(day.plusDays(1)) - offset);
            Tally tally = sum(truth, estimate, from, to);
            if (tally.samples() > 0) {
                days.merge(day, tally, Tally::plus);
            }
            from = to;
        }
    }

    private Tally sum(float[] truth, float[] estimate, int from, int to) {
        long samples = 0;
        double trueSum = 0;
        double estimateSum = 0;
        double absolute = 0;
        double squared = 0;
        double squaredTruth = 0;
        double overlap = 0;
        for (int i = from; i < to; i++) {
            double error = (double) estimate[i] - truth[i];
            boolean counts = !Double.isNaN(error);
            trueRuns.add(counts ? truth[i] : Float.NaN);
            estimatedRuns.add(counts ? estimate[i] : Float.NaN);
            if (!counts) {
                continue;
            }
            samples++;
            trueSum += truth[i];
            estimateSum += estimate[i];
            absolute += Math.abs(error);
            squared += error * error;
            squaredTruth += (double) truth[i] * truth[i];
            overlap += Math.min(truth[i], estimate[i]);
        }
        return new Tally(samples, trueSum, estimateSum, absolute, squared, squaredTruth, overlap, 0, 0, 0);
    }

    /** States are counted only now, because a spell's length is known only once it has ended. */
    public DailyTallies finish() {
        trueRuns.finish();
        estimatedRuns.finish();
        Map<String, Tally> complete = new TreeMap<>();
        days.forEach((day, sums) -> {
            int from = firstSampleOf(day);
            int to = firstSampleOf(day.plusDays(1));
            BitSet both = trulyOn.get(from, to);
            BitSet estimated = estimatedOn.get(from, to);
            int on = both.cardinality();
            both.and(estimated);
            int hits = both.cardinality();
            complete.put(
                    day.toString(),
                    sums.plus(new Tally(0, 0, 0, 0, 0, 0, 0, hits, estimated.cardinality() - hits, on - hits)));
        });
        return new DailyTallies(grid.periodSeconds(), complete);
    }

    private int firstSampleOf(LocalDate day) {
        long index = grid.indexOf(day.atStartOfDay(zone).toInstant().minusMillis(1)) + 1;
        return (int) Math.max(0, Math.min(grid.size(), index));
    }
}
