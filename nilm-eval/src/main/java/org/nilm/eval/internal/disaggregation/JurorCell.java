package org.nilm.eval.internal.disaggregation;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.general.General;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.support.series.Chunk;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.Workspace;

/** The built-in model's estimates in a house that is judged by proxies, where it sits on the jury. */
public final class JurorCell {
    public static final String KIND = "juror";

    private JurorCell() {}

    /** The label of the juror's cell for the range that a data cell describes. */
    public static String label(String dataLabel) {
        return "juror on the " + dataLabel;
    }

    /** Nothing if the trial needs no proxies, or if the built-in model cannot read its period or knows none of its targets. */
    static Optional<Cell> of(Trial trial, Workspace workspace) {
        General general = new General();
        List<String> known = general.known(trial.targetNames(), trial.period());
        if (!trial.proxies()
                || known.isEmpty()
                || general.objection(trial.period()).isPresent()) {
            return Optional.empty();
        }
        return Optional.of(new Cell(
                KIND,
                label(DataCell.label(trial.test(), trial, workspace)),
                List.of(workspace.identity(List.of(trial.test())), known.toString()),
                (folder, progress) -> compute(general.model(known, trial.period()), trial.test(), folder, progress)));
    }

    private static Map<String, Double> compute(TrainedModel model, HouseSpan house, Path folder, Progress progress) {
        Grid grid = house.grid(model.period());
        List<String> targets = model.model().targets();
        Overview.Builder overview = new Overview.Builder(grid);
        Map<String, Double> wattHours = new TreeMap<>();
        for (Chunk piece : Chunk.cover(grid, model.model().reach(), HouseSource.CHUNK_SAMPLES)) {
            float[][] estimates = piece.trim(model.estimate(
                    house.read(piece.wide(), List.of(), List.of()).mains()));
            for (int target = 0; target < estimates.length; target++) {
                float[] watts = estimates[target];
                overview.add(Overview.target(targets.get(target)), piece.core(), watts);
                double sum = IntStream.range(0, watts.length)
                        .mapToDouble(i -> Float.isNaN(watts[i]) ? 0 : watts[i])
                        .sum();
                wattHours.merge(
                        targets.get(target) + " estimated energy (Wh)", sum * grid.periodSeconds() / 3600, Double::sum);
            }
            progress.update("estimating", grid.indexOf(piece.core().range().to()), grid.size());
        }
        overview.write(folder);
        return wattHours;
    }
}
