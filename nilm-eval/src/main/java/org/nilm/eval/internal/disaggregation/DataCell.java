package org.nilm.eval.internal.disaggregation;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Durations;
import org.nilm.data.support.files.Checksums;
import org.nilm.data.support.storage.Json;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.eval.internal.metrics.Usage;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.Workspace;
import org.nilm.events.EventStream;
import org.nilm.events.detectors.Threshold;

/** Measures one range of one house for the report. */
final class DataCell {
    private static final int QUANTILES = 99;

    private final HouseSpan house;
    private final Trial trial;
    private final Grid grid;
    private final List<TargetSpec> known;
    private long gaps;
    private long negatives;
    private double mainsSum;
    private double unexplainedSum;
    private double explainableSum;

    private DataCell(HouseSpan house, Trial trial) {
        this.house = house;
        this.trial = trial;
        this.grid = house.grid(trial.period());
        this.known = trial.targets().stream()
                .filter(target -> !target.circuitsIn(house.info()).isEmpty())
                .toList();
    }

    static String label(HouseSpan house, Trial trial, Workspace workspace) {
        return "data of " + house.name() + ", " + house.range() + " at " + Durations.format(trial.period()) + " #"
                + Checksums.of(trial.targets() + " " + workspace.place(house)).substring(0, 6);
    }

    static Cell of(HouseSpan house, Trial trial, Workspace workspace) {
        List<String> identity = List.of(
                workspace.identity(List.of(house)), trial.targets().toString(), Cell.identityOf(trial.thresholds()));
        return new Cell(
                DataResult.KIND,
                label(house, trial, workspace),
                identity,
                (folder, progress) -> new DataCell(house, trial).compute(folder, progress));
    }

    private Map<String, Double> compute(Path folder, Progress progress) {
        Overview.Builder overview = new Overview.Builder(grid);
        List<Usage.Meter> meters = known.stream()
                .map(target -> new Usage.Meter(
                        grid, trial.thresholds().rule(target.name()).watts()))
                .toList();
        EventStream events = new EventStream(new Threshold()::scan);
        DoubleStream.Builder steps = DoubleStream.builder();
        for (Grid chunk : grid.chunks(HouseSource.CHUNK_SAMPLES)) {
            HouseSpan.Labelled data = house.read(chunk, List.of(), known);
            sum(data.mains().power(), data.truth());
            overview.add(Overview.MAINS, chunk, data.mains().power());
            for (int target = 0; target < known.size(); target++) {
                overview.add(Overview.target(known.get(target).name()), chunk, data.truth()[target]);
                meters.get(target).add(data.truth()[target]);
            }
            events.accept(data.mains()).forEach(event -> steps.add(Math.abs(event.watts())));
            progress.update("reading", grid.indexOf(chunk.range().to()), grid.size());
        }
        events.finish().forEach(event -> steps.add(Math.abs(event.watts())));
        Map<String, Usage> usage = new LinkedHashMap<>();
        IntStream.range(0, known.size())
                .forEach(target ->
                        usage.put(known.get(target).name(), meters.get(target).finish()));
        double[] sizes = steps.build().filter(size -> size >= 1).toArray();
        double hours = grid.periodSeconds() / 3600;
        overview.write(folder);
        Json.write(
                folder.resolve(DataResult.FILE),
                new DataResult(
                        house.name(),
                        grid.start().toString(),
                        grid.range().to().toString(),
                        grid.period().toMillis(),
                        house.info().channels().stream().map(Channel::label).toList(),
                        grid.size(),
                        gaps,
                        negatives,
                        mainsSum * hours,
                        unexplainedSum * hours,
                        explainableSum * hours,
                        usage,
                        sizes.length,
                        quantiles(sizes),
                        house.info().zone().getId(),
                        house.info().circuitNames()));
        return Map.of("mains energy (Wh)", mainsSum * hours, "gap samples", (double) gaps);
    }

    private void sum(float[] mains, float[][] truth) {
        // Solar power is no part of what the mains supply.
        int pv = known.stream().map(TargetSpec::name).toList().indexOf(ApplianceTypes.PV);
        for (int i = 0; i < mains.length; i++) {
            if (Float.isNaN(mains[i])) {
                gaps++;
                continue;
            }
            negatives += mains[i] < 0 ? 1 : 0;
            mainsSum += mains[i];
            double rest = mains[i];
            for (int target = 0; target < truth.length; target++) {
                rest -= target == pv ? 0 : truth[target][i];
            }
            if (truth.length > 0 && !Double.isNaN(rest)) {
                unexplainedSum += Math.abs(rest);
                explainableSum += mains[i];
            }
        }
    }

    private static double[] quantiles(double[] sizes) {
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        percentile.setData(sizes);
        return sizes.length == 0
                ? sizes
                : IntStream.rangeClosed(1, QUANTILES)
                        .mapToDouble(percentile::evaluate)
                        .toArray();
    }
}
