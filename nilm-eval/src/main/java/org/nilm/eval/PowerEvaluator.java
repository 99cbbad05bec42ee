package org.nilm.eval;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.Grid;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Series;
import org.nilm.data.TimeRange;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.series.Chunk;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.data.targets.Thresholds;
import org.nilm.eval.internal.metrics.DailyTallies;
import org.nilm.eval.internal.metrics.EstimatesFile;
import org.nilm.eval.internal.metrics.Scorers;
import org.nilm.eval.internal.metrics.TargetScores;
import org.nilm.eval.metrics.Metric;

/**
 * Scores estimates of power against the truth, by the code that scores a benchmark. A sample counts only where both
 * have a value.
 *
 * <pre>
 * PowerEvaluation result = new PowerEvaluator().evaluate(model, house.since(cut));
 * double watts = result.target("fridge").mae().value();
 * </pre>
 */
public final class PowerEvaluator extends Configurable<PowerEvaluator> {
    @Help("When a target counts as on")
    private Thresholds thresholds = new Thresholds();

    @Help("Metrics to add to the standard ones")
    private List<Metric> metrics = List.of();

    @Help("Where calendar days begin, for series; a house has its own zone")
    private ZoneId zone = ZoneOffset.UTC;

    /** The default thresholds, and the standard metrics alone. */
    public PowerEvaluator() {}

    @Override
    protected void check() {
        Scorers.requireDistinct(metrics);
    }

    /** A copy that counts a target as on by other thresholds. */
    public PowerEvaluator withThresholds(Thresholds thresholds) {
        return with(copy -> copy.thresholds = thresholds);
    }

    /** A copy that also scores by metrics of your own. */
    public PowerEvaluator withMetrics(List<? extends Metric> metrics) {
        return with(copy -> copy.metrics = List.copyOf(metrics));
    }

    /** A copy that begins the days of series and arrays in a zone other than UTC. A house has its own. */
    public PowerEvaluator withZone(ZoneId zone) {
        return with(copy -> copy.zone = zone);
    }

    /** Scores watts that start at midnight, NaN where missing. The target's name decides its threshold. */
    public PowerScores evaluate(String target, float[] truth, float[] estimate, Duration period) {
        Grid grid = new Grid(LocalDate.EPOCH.atStartOfDay(zone).toInstant(), period, truth.length);
        return evaluate(target, new Series(grid, truth), new Series(grid, estimate));
    }

    /** Scores two series of one grid. The target's name decides its threshold. */
    public PowerScores evaluate(String target, Series truth, Series estimate) {
        if (!truth.grid().equals(estimate.grid())) {
            throw new IllegalArgumentException(
                    "The truth is on " + truth.grid() + ", and the estimate on " + estimate.grid());
        }
        Scorers scorers = new Scorers(List.of(target), truth.grid(), zone, thresholds, metrics);
        scorers.add(truth.grid(), new float[][] {truth.values()}, new float[][] {estimate.values()});
        TargetScores none = new TargetScores(0, new DailyTallies(1, Map.of()), Map.of());
        return new PowerScores(scorers.finish().getOrDefault(target, none).scores());
    }

    /** Applies a model to a house's mains, and scores each target that the house has a circuit of that name or type for. */
    public PowerEvaluation evaluate(TrainedModel model, HouseSpan house) {
        return evaluate(model, house, TargetSpec.of(model.model().targets()));
    }

    /** The same for some of the model's targets, each with the circuits that it stands for here: {@code cooking=oven+hob}. */
    public PowerEvaluation evaluate(TrainedModel model, HouseSpan house, List<TargetSpec> targets) {
        List<String> outputs = model.model().targets();
        List<String> names = targets.stream().map(TargetSpec::name).toList();
        for (String name : names) {
            if (!outputs.contains(name)) {
                throw new InputException(
                        "The model does not estimate '" + name + "'. " + Spelling.suggest(name, outputs));
            }
        }
        Grid grid = house.grid(model.period());
        Scorers scorers = new Scorers(names, grid, house.info().zone(), thresholds, metrics);
        for (Chunk chunk : Chunk.cover(grid, model.model().reach(), HouseSource.CHUNK_SAMPLES)) {
            HouseSpan.Labelled data = house.read(chunk.wide(), model.channels(), targets);
            float[][] all = chunk.trim(model.estimate(data.mains()));
            scorers.add(
                    chunk.core(),
                    chunk.trim(data.truth()),
                    names.stream().map(name -> all[outputs.indexOf(name)]).toArray(float[][]::new));
        }
        return finished(scorers, names, house);
    }

    /**
     * Scores a table of estimates, such as {@code nilm apply} writes, over the time that it shares with a house and at the
     * coarser of their periods. Within that time an estimate that is missing counts as 0 W, as it does in a benchmark.
     */
    public PowerEvaluation evaluate(Path estimates, HouseSpan house, Progress progress) {
        EstimatesFile file = EstimatesFile.read(estimates, progress);
        HouseInfo info = house.info();
        List<TargetSpec> targets = TargetSpec.of(file.targets()).stream()
                .filter(target -> !target.circuitsIn(info).isEmpty())
                .toList();
        List<String> names = targets.stream().map(TargetSpec::text).toList();
        if (targets.isEmpty()) {
            throw new InputException(
                    estimates + " estimates " + String.join(", ", file.targets()) + ", but " + house.name()
                            + (info.circuits().isEmpty()
                                    ? " has no circuit meters. Score against a diary instead."
                                    : " has the circuits " + String.join(", ", info.circuitNames())
                                            + ". Name a column after its circuit."));
        }
        TimeRange shared = file.table().span().intersection(house.range());
        Grid grid = house.during(shared)
                .grid(Collections.max(List.of(info.period(), file.table().period())));
        if (shared.isEmpty() || grid.size() == 0) {
            throw new InputException(estimates + " runs from " + file.table().span() + ", but " + house.name()
                    + " from " + house.range() + ". Check their times and zones.");
        }
        if (shared.length().plus(grid.period()).compareTo(house.range().length()) < 0) {
            progress.note(
                    estimates + " covers only a part of " + house.name() + ", so the scores are from " + shared + ".");
        }
        List<String> unscored =
                file.targets().stream().filter(name -> !names.contains(name)).toList();
        if (!unscored.isEmpty()) {
            progress.note(
                    "Not scored, as " + house.name() + " has no such circuit: " + String.join(", ", unscored) + ".");
        }
        Scorers scorers = new Scorers(names, grid, info.zone(), thresholds, metrics);
        for (Grid chunk : grid.chunks(HouseSource.CHUNK_SAMPLES)) {
            HouseSpan.Labelled data = house.read(chunk, List.of(), targets);
            scorers.add(
                    chunk,
                    data.truth(),
                    names.stream()
                            .map(name -> Scorers.aligned(
                                    file.table().watts(name, chunk).values(), data.mains()))
                            .toArray(float[][]::new));
        }
        return finished(scorers, names, house);
    }

    private static PowerEvaluation finished(Scorers scorers, List<String> names, HouseSpan house) {
        Map<String, TargetScores> scores = scorers.finish();
        if (scores.isEmpty()) {
            throw new InputException(house.name() + " has no circuit reading of " + String.join(", ", names) + " from "
                    + house.range() + ", so there is nothing to score against.");
        }
        return new PowerEvaluation(scores);
    }
}
