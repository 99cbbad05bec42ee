package org.nilm.eval.support.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.nilm.data.Grid;
import org.nilm.data.support.Run;
import org.nilm.data.support.RunJoiner;
import org.nilm.data.support.activations.ApplianceRuns;

/** Finds the runs in one target's estimate, each with the mean probability of the samples in which it draws power. */
final class RunSpotter {
    private final String target;
    private final Grid grid;
    private final double runningWatts;
    private final RunJoiner joiner;
    private final List<ViewData.Found> found = new ArrayList<>();

    /** The probabilities of the running samples since the last run that was found, by sample. */
    private final TreeMap<Integer, Float> pending = new TreeMap<>();

    private int position;

    RunSpotter(String target, Grid grid) {
        this.target = target;
        this.grid = grid;
        runningWatts = ApplianceRuns.runningWatts(target);
        joiner = ApplianceRuns.joiner(target, grid.period(), this::keep);
    }

    void add(float[] watts, Optional<float[]> probability) {
        for (int i = 0; i < watts.length; i++, position++) {
            if (watts[i] >= runningWatts && probability.isPresent()) {
                pending.put(position, probability.get()[i]);
            }
            joiner.add(watts[i]);
        }
    }

    private void keep(Run run) {
        OptionalDouble mean = pending.subMap(run.from(), run.to()).values().stream()
                .mapToDouble(Float::doubleValue)
                .average();
        pending.headMap(run.to()).clear();
        found.add(new ViewData.Found(
                target,
                grid.millisAt(run.from()),
                grid.millisAt(run.to()),
                mean.isPresent() ? Math.round(100 * mean.getAsDouble()) / 100.0 : null));
    }

    List<ViewData.Found> doubtfulFirst() {
        joiner.finish();
        return found.stream()
                .sorted(Comparator.comparingDouble(run -> Objects.requireNonNullElse(run.probability(), 1.0)))
                .toList();
    }
}
