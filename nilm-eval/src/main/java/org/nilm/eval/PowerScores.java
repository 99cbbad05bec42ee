package org.nilm.eval;

import java.util.Collections;
import java.util.Map;
import java.util.stream.Collectors;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.metrics.Metric;
import org.nilm.eval.metrics.Score;

/**
 * The scores of an estimate of power, for one target or as the mean over several. Below, y is the true power and p the
 * estimate, and sums run over the T samples in which both have a value. TP, FP, FN and TN count samples by whether each
 * is on. A score that has no value says why.
 */
public final class PowerScores {
    private final Map<String, Score> scores;

    PowerScores(Map<String, Score> scores) {
        this.scores = Collections.unmodifiableMap(scores);
    }

    /** The mean absolute error, Σ |p − y| / T, in watts. */
    public Score mae() {
        return get(StandardMetric.MAE.key());
    }

    /** The root mean squared error, √(Σ (p − y)² / T), in watts. */
    public Score rmse() {
        return get(StandardMetric.RMSE.key());
    }

    /** The signal aggregate error, |Σ p − Σ y| / Σ y. */
    public Score sae() {
        return get(StandardMetric.SAE.key());
    }

    /** The mean over calendar days of |estimated − true energy|, in watt-hours. */
    public Score dailyEnergyError() {
        return get(StandardMetric.DAILY_ENERGY_ERROR.key());
    }

    /** The normalised disaggregation error, Σ (p − y)² / Σ y². */
    public Score nde() {
        return get(StandardMetric.NDE.key());
    }

    /** The normalised error in assigned power, Σ |p − y| / Σ y. */
    public Score nep() {
        return get(StandardMetric.NEP.key());
    }

    /** The match rate, Σ min(p, y) / Σ max(p, y). */
    public Score matchRate() {
        return get(StandardMetric.MATCH_RATE.key());
    }

    /** The total energy correctly assigned, 1 − Σ |p − y| / (2 Σ y). Over several targets both sums are pooled. */
    public Score teca() {
        return get(StandardMetric.TECA.key());
    }

    /** The share of the samples estimated as on that are on, TP / (TP + FP). */
    public Score precision() {
        return get(StandardMetric.PRECISION.key());
    }

    /** The share of the samples that are on that are estimated so, TP / (TP + FN). */
    public Score recall() {
        return get(StandardMetric.RECALL.key());
    }

    /** The harmonic mean of precision and recall, 2 TP / (2 TP + FP + FN). */
    public Score f1() {
        return get(StandardMetric.F1.key());
    }

    /** Matthews' correlation, (TP · TN − FP · FN) / √((TP + FP)(TP + FN)(TN + FP)(TN + FN)). */
    public Score mcc() {
        return get(StandardMetric.MCC.key());
    }

    /** The score by a metric of your own, which the evaluator or the benchmark must have been given. */
    public Score of(Metric metric) {
        return get(metric.name());
    }

    /** Every score, by its key in {@code results.csv}. */
    public Map<String, Score> byName() {
        return scores;
    }

    Score get(String name) {
        return scores.getOrDefault(name, Score.undefined("not scored by " + name));
    }

    @Override
    public String toString() {
        return scores.entrySet().stream()
                .map(score -> score.getKey() + " " + score.getValue())
                .collect(Collectors.joining(", "));
    }
}
