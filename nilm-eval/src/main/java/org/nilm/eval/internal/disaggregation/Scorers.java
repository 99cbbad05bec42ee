package org.nilm.eval.internal.disaggregation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nilm.data.Grid;
import org.nilm.eval.internal.metrics.DailyTallies;
import org.nilm.eval.internal.metrics.Scorer;

/** A scorer for each target of a trial. */
final class Scorers {
    private final Trial trial;
    private final List<Scorer> scorers;

    Scorers(Trial trial, Grid grid) {
        this.trial = trial;
        this.scorers = trial.targetNames().stream()
                .map(name -> new Scorer(
                        grid, trial.test().info().zone(), trial.thresholds().rule(name)))
                .toList();
    }

    void add(Grid chunk, float[][] truth, float[][] estimates) {
        for (int target = 0; target < truth.length; target++) {
            scorers.get(target).add(chunk, truth[target], estimates[target]);
        }
    }

    /** The tallies of the targets that had any truth. */
    Map<String, CellResult.Thresholded> finish() {
        Map<String, CellResult.Thresholded> scores = new LinkedHashMap<>();
        for (int target = 0; target < scorers.size(); target++) {
            String name = trial.targetNames().get(target);
            DailyTallies tallies = scorers.get(target).finish();
            if (!tallies.days().isEmpty()) {
                scores.put(
                        name,
                        new CellResult.Thresholded(trial.thresholds().rule(name).watts(), tallies));
            }
        }
        return scores;
    }
}
