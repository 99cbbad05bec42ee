package org.nilm.eval.internal.metrics;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Series;
import org.nilm.data.Target;
import org.nilm.data.options.Require;
import org.nilm.data.targets.Thresholds;
import org.nilm.eval.metrics.Comparison;
import org.nilm.eval.metrics.Metric;
import org.nilm.eval.metrics.Score;

/** Scores the estimates of some targets, a chunk at a time. Whole traces are kept only for users' metrics. */
public final class Scorers {
    private final List<String> targets;
    private final Grid grid;
    private final ZoneId zone;
    private final Thresholds thresholds;
    private final List<Metric> metrics;
    private final List<Scorer> scorers;
    private final float[][] truths;
    private final float[][] estimates;

    public Scorers(List<String> targets, Grid grid, ZoneId zone, Thresholds thresholds, List<Metric> metrics) {
        this.targets = targets;
        this.grid = grid;
        this.zone = zone;
        this.thresholds = thresholds;
        this.metrics = metrics;
        this.scorers = targets.stream()
                .map(name -> new Scorer(grid, zone, thresholds.rule(name)))
                .toList();
        this.truths = new float[metrics.isEmpty() ? 0 : targets.size()][grid.size()];
        this.estimates = new float[truths.length][grid.size()];
    }

    /** Refuses metrics whose scores would take the place of others. */
    public static void requireDistinct(List<Metric> metrics) {
        Set<String> names = new HashSet<>();
        Arrays.stream(StandardMetric.values()).forEach(metric -> names.add(metric.key()));
        for (Metric metric : metrics) {
            Require.that(
                    names.add(metric.name()),
                    "metrics",
                    "has '" + metric.name() + "', which is the name of another metric; rename or remove it");
        }
    }

    /** Takes the next part of the grid, by target. */
    public void add(Grid chunk, float[][] truth, float[][] estimate) {
        for (int target = 0; target < truth.length; target++) {
            scorers.get(target).add(chunk, truth[target], estimate[target]);
        }
        int at = (int) grid.indexOf(chunk.start());
        for (int target = 0; target < truths.length; target++) {
            System.arraycopy(truth[target], 0, truths[target], at, chunk.size());
            System.arraycopy(estimate[target], 0, estimates[target], at, chunk.size());
        }
    }

    /** The scores of the targets that had any truth. */
    public Map<String, TargetScores> finish() {
        Map<String, TargetScores> scores = new LinkedHashMap<>();
        for (int target = 0; target < scorers.size(); target++) {
            Target own = thresholds.target(targets.get(target));
            DailyTallies tallies = scorers.get(target).finish();
            if (!tallies.days().isEmpty()) {
                scores.put(own.name(), new TargetScores(own.onWatts(), tallies, further(own, target)));
            }
        }
        return scores;
    }

    private Map<String, TargetScores.Further> further(Target own, int target) {
        Map<String, TargetScores.Further> further = new LinkedHashMap<>();
        for (Metric metric : metrics) {
            Score score = metric.score(
                    Comparison.of(own, new Series(grid, truths[target]), new Series(grid, estimates[target]), zone));
            boolean usable = !score.isDefined() || Double.isFinite(score.value());
            further.put(
                    metric.name(),
                    new TargetScores.Further(
                            metric.heading(),
                            metric.decimals(),
                            usable ? score : Score.undefined("not a finite number")));
        }
        return further;
    }

    /** The estimate with the mains' gaps. Elsewhere a missing value is 0 W, so that leaving hard times out never pays. */
    public static float[] aligned(float[] estimate, Mains mains) {
        float[] power = mains.power();
        float[] aligned = new float[power.length];
        for (int i = 0; i < power.length; i++) {
            aligned[i] = Float.isNaN(power[i]) ? Float.NaN : Float.isNaN(estimate[i]) ? 0 : estimate[i];
        }
        return aligned;
    }
}
