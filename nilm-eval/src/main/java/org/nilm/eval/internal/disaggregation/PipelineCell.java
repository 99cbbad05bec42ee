package org.nilm.eval.internal.disaggregation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.output.SeriesWriter;
import org.nilm.data.support.series.Chunk;
import org.nilm.data.support.storage.Json;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.internal.metrics.DiaryCounters;
import org.nilm.eval.internal.metrics.Scorers;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.internal.metrics.Usage;
import org.nilm.eval.internal.sharing.Memo;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.Workspace;

/** Runs one entrant with one seed on one trial: estimates, scores and stores the traces, a chunk at a time. */
final class PipelineCell {
    /** The board's trial, by whose targets the data cells are named. */
    private final Trial whole;
    /** The same with only the targets that the entrant estimates. */
    private final Trial trial;

    private final PipelineEntry entrant;
    private final long seed;
    private final Workspace workspace;
    private final Memo.Client memo;
    private final Grid grid;
    private final Scorers scorers;
    private final List<Usage.Meter> meters;
    private final Overview.Builder overview;
    private final Optional<DiaryCounters> noted;
    private double overAssigned;
    private long inferenceNanos;

    private record Stored(TrainedModel model, Path file) {}

    /**
     * Where a cell's estimates come from.
     *
     * @param onOtherMains makes an estimator for other mains on the same grid, as the implant test needs
     * @param cost where it was measured elsewhere
     */
    private record Source(
            String family,
            Estimator estimator,
            Optional<Function<Function<Grid, Mains>, Estimator>> onOtherMains,
            Optional<CellResult.Cost> cost,
            Optional<Stored> stored) {}

    private PipelineCell(Trial whole, PipelineEntry entrant, long seed, Workspace workspace) {
        this.workspace = workspace;
        this.memo = workspace.memo().client();
        this.whole = whole;
        this.trial = entrant.pretrained()
                .map(pipeline -> whole.keeping(pipeline.known(whole.targetNames(), whole.period())))
                .orElse(whole);
        this.entrant = entrant;
        this.seed = seed;
        this.grid = trial.test().grid(trial.period());
        this.scorers = trial.scorers(trial.metrics());
        this.meters = trial.targetNames().stream()
                .map(name -> new Usage.Meter(grid, trial.thresholds().rule(name).watts()))
                .toList();
        this.overview = new Overview.Builder(grid);
        this.noted =
                trial.testDiary().map(diary -> new DiaryCounters(grid, diary, trial.targetNames(), trial.thresholds()));
    }

    static Cell of(Trial trial, PipelineEntry entrant, long seed, Workspace workspace) {
        List<String> identity = new ArrayList<>(List.of(
                Json.text(trial.board()),
                trial.view(),
                workspace.identity(List.of(trial.test())),
                trial.proxies() + workspace.identity(trial.donor().stream().toList())));
        trial.diary().ifPresent(kept -> identity.add(kept.identity()));
        trial.metrics().forEach(metric -> identity.add(Cell.identityOf(metric)));
        // The result names the cells that describe its data.
        trial.houses().forEach(house -> identity.add(DataCell.label(house, trial, workspace)));
        String label = trial.label() + " / " + entrant.label() + " / seed " + seed;
        if (entrant instanceof PipelineEntry.Imported imported) {
            Estimator file = ImportedPredictions.open(imported, trial, workspace);
            identity.add(workspace.checksum(imported.file(trial)));
            return new Cell(
                    CellResult.KIND,
                    label,
                    identity,
                    (folder, progress) -> new PipelineCell(trial, entrant, seed, workspace)
                            .compute(
                                    new Source(
                                            CellResult.IMPORTED,
                                            file,
                                            Optional.empty(),
                                            Optional.empty(),
                                            Optional.empty()),
                                    folder,
                                    progress));
        }
        if (entrant instanceof PipelineEntry.Program outside) {
            OutsideProgram planned = new OutsideProgram(trial, outside, seed, workspace);
            identity.addAll(planned.identity());
            return new Cell(CellResult.KIND, label, identity, planned.shared(), (folder, progress) -> {
                OutsideProgram program = new OutsideProgram(trial, outside, seed, workspace);
                Path scratch = folder.resolve("scratch");
                Function<Function<Grid, Mains>, Estimator> run =
                        mains -> program.estimate(mains, folder, scratch, progress);
                Estimator estimator = run.apply(
                        grid -> trial.test().read(grid, List.of(), List.of()).mains());
                Map<String, Double> scores = new PipelineCell(trial, entrant, seed, workspace)
                        .compute(
                                new Source(
                                        CellResult.PROGRAM,
                                        estimator,
                                        Optional.of(run),
                                        Optional.of(program.cost()),
                                        Optional.empty()),
                                folder,
                                progress);
                Workspace.delete(scratch);
                return scores;
            });
        }
        Models models = new Models(trial, (PipelineEntry.Pipeline) entrant, seed, workspace);
        identity.addAll(models.identity());
        return new Cell(CellResult.KIND, label, identity, Optional.of(models.first()), (folder, progress) -> {
            Path file = models.trained(progress);
            TrainedModel model = TrainedModel.load(file);
            PipelineCell cell = new PipelineCell(trial, entrant, seed, workspace);
            Estimator estimator = Estimator.of(model, cell.trial.targetNames(), cell.memo);
            String family = entrant.pretrained()
                    .map(Trainer::name)
                    .orElse(model.trainer().name());
            return cell.compute(
                    new Source(
                            family,
                            estimator,
                            Optional.of(mains -> estimator),
                            Optional.empty(),
                            Optional.of(new Stored(model, file))),
                    folder,
                    progress);
        });
    }

    private Map<String, Double> compute(Source source, Path folder, Progress progress) {
        Estimator estimator = source.estimator();
        Optional<Stored> stored = source.stored();
        Optional<TrainedModel> model = stored.map(Stored::model);
        SeriesWriter.write(folder.resolve(CellResult.ESTIMATES).toString(), trial.targetNames(), writer -> {
            for (Chunk piece : Chunk.cover(grid, estimator.reach(), HouseSource.CHUNK_SAMPLES)) {
                writer.append(piece.core(), List.of(estimate(estimator, piece)));
                progress.update("estimating", grid.indexOf(piece.core().range().to()), grid.size());
            }
        });
        overview.write(folder);
        Map<String, Usage> usage = new LinkedHashMap<>();
        IntStream.range(0, meters.size())
                .forEach(target -> usage.put(
                        trial.targetNames().get(target), meters.get(target).finish()));
        CellResult result = new CellResult(
                trial.board(),
                trial.test().name(),
                entrant.label(),
                source.family(),
                seed,
                DataCell.label(trial.test(), whole, workspace),
                dataLabels(trial.train()),
                dataLabels(trial.target()),
                trial.proxies(),
                scorers.finish(),
                trial.donor()
                        .flatMap(donor -> source.onOtherMains()
                                .map(other -> ImplantTest.run(trial, donor, estimator, other, progress)))
                        .orElse(Map.of()),
                usage,
                overAssigned * grid.periodSeconds() / 3600,
                source.cost()
                        .orElse(new CellResult.Cost(
                                model.map(TrainedModel::trainingSeconds).orElse(0.0),
                                model.isPresent() ? inferenceNanos / 1e9 : 0,
                                grid.size(),
                                stored.map(kept -> kept.file.toFile().length()).orElse(0L))),
                stored.map(kept -> "models/" + kept.file.getFileName()).orElse(""),
                model.map(trained -> trained.model().describe()).orElse(List.of()),
                model.map(trained -> trained.model().learningCurves()).orElse(List.of()),
                model.filter(trained -> trained.model().isPretrained()).isPresent(),
                noted.map(DiaryCounters::finish).orElse(Map.of()),
                estimator.missing().get());
        Json.write(folder.resolve(CellResult.FILE), result);
        return headline(result);
    }

    private List<String> dataLabels(List<HouseSpan> houses) {
        return houses.stream()
                .map(house -> DataCell.label(house, whole, workspace))
                .toList();
    }

    private float[][] estimate(Estimator estimator, Chunk piece) {
        HouseSpan.Labelled data = trial.read(piece.wide());
        long start = System.nanoTime() + memo.savedNanos();
        float[][] estimates = piece.trim(estimator.estimate().apply(data.mains()));
        inferenceNanos += System.nanoTime() + memo.savedNanos() - start;
        scorers.add(piece.core(), piece.trim(data.truth()), estimates);
        noted.ifPresent(counters -> counters.add(estimates));
        for (int target = 0; target < estimates.length; target++) {
            meters.get(target).add(estimates[target]);
            overview.add(Overview.target(trial.targetNames().get(target)), piece.core(), estimates[target]);
        }
        float[] mains = piece.trim(data.mains().power());
        int pv = trial.targetNames().indexOf(ApplianceTypes.PV);
        for (int i = 0; i < mains.length; i++) {
            double excess = -Math.max(0, mains[i] + (pv < 0 ? 0 : estimates[pv][i]));
            for (int target = 0; target < estimates.length; target++) {
                excess += target == pv ? 0 : estimates[target][i];
            }
            overAssigned += excess > 0 ? excess : 0;
        }
        return estimates;
    }

    private static Map<String, Double> headline(CellResult result) {
        Map<String, Double> scores = new TreeMap<>();
        result.usage().forEach((target, usage) -> scores.put(target + " estimated energy (Wh)", usage.wattHours()));
        result.implant()
                .forEach((target, score) -> scores.put(
                        target + " implant MAE (W)",
                        StandardMetric.MAE.of(score.tallies()).value()));
        for (StandardMetric metric : List.of(StandardMetric.MAE, StandardMetric.RMSE, StandardMetric.F1)) {
            result.scores()
                    .forEach((target, score) -> scores.put(
                            target + " " + metric.heading(),
                            metric.of(score.tallies()).value()));
        }
        result.diary()
                .forEach((target, counts) ->
                        scores.put(target + " diary time F1", counts.timeF1().value()));
        result.scores()
                .forEach((target, own) -> own.further()
                        .forEach((name, further) ->
                                scores.put(target + " " + name, further.score().value())));
        scores.values().removeIf(value -> value.isNaN());
        return scores;
    }
}
