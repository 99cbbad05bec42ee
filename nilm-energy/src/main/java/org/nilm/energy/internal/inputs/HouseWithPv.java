package org.nilm.energy.internal.inputs;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Grid;
import org.nilm.data.Selection;
import org.nilm.data.Series;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.eval.support.run.Workspace;

/**
 * A house with its PV.
 *
 * @param net whether its meter has generation subtracted
 */
public record HouseWithPv(HouseSpan span, Optional<ExternalSeries> pv, boolean net) {
    /**
     * Settles a house's PV. Behind a net meter, PV that is given for this very house is taken to be what the meter hides.
     *
     * @param own the house's own setting, if it has one
     * @param common the study's setting for every house
     */
    public static HouseWithPv of(
            HouseSpan span, @Nullable PvConfig own, PvConfig common, StudyTime time, Workspace workspace) {
        Grid sample = new Grid(span.range().from(), span.info().period(), 1);
        boolean net = span.source().read(sample, Selection.POWER).mains().net();
        PvConfig chosen = own != null ? own : net ? new PvConfig() : common;
        HouseWithPv premises = new HouseWithPv(span, chosen.open(span, time, workspace), net);
        if (premises.hidesGeneration()) {
            workspace.note(span.name()
                    + " has generation of unknown size behind its meter, so only what it exports counts as PV.");
        }
        return premises;
    }

    /** Watts on one grid. Load and PV are NaN together, and a target is NaN throughout if the house lacks it. */
    public record Readings(Series load, float[] pv, float[][] targets) {}

    public String name() {
        return span.name();
    }

    public boolean hidesGeneration() {
        return net && pv.isEmpty();
    }

    public boolean measures(TargetSpec target) {
        return !target.circuitsIn(span.info()).isEmpty();
    }

    public String pvDescription() {
        return pv.map(ExternalSeries::description)
                .orElse(net ? "only its exports, as its generation is not measured" : "none");
    }

    public String identity(Workspace workspace) {
        return workspace.identity(List.of(span))
                + pv.map(ExternalSeries::identity).orElse("");
    }

    public Readings read(Grid grid, List<TargetSpec> targets) {
        HouseSpan.Labelled data = span.read(grid, List.of(), targets);
        float[] sun = pv.map(feed -> feed.on(grid)).orElseGet(() -> new float[grid.size()]);
        float[] load = data.mains().power().clone();
        for (int i = 0; i < load.length; i++) {
            float gross = load[i] + (net ? sun[i] : 0 * sun[i]);
            load[i] = Math.max(0, gross);
            sun[i] += Math.max(0, -gross);
        }
        return new Readings(new Series(grid, load), sun, data.truth());
    }
}
