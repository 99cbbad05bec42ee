package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.internal.Gated;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.Table;

/** A network that estimates all targets for every sample of a window at once. */
public final class SequenceModel implements Gated {
    private final SequenceArchitecture design;
    private final NetworkPool networks;
    private final List<LearningCurve> curves;

    SequenceModel(SequenceArchitecture design, NetworkWeights weights, List<LearningCurve> curves) {
        this.design = design;
        this.networks = new NetworkPool(design.plan(), weights);
        this.curves = List.copyOf(curves);
    }

    public static SequenceModel load(State state, Function<Duration, Body> bodyAt) {
        return new SequenceModel(
                SequenceArchitecture.load(state, bodyAt),
                NetworkWeights.load(state.child("weights")),
                Curves.load(state));
    }

    SequenceArchitecture design() {
        return design;
    }

    /** A network with this model's weights, for the caller to change. */
    Network network() {
        return networks.copy();
    }

    @Override
    public List<String> targets() {
        return design.targets();
    }

    @Override
    public Duration reach() {
        return design.encoding()
                .period()
                .multipliedBy(design.body().reach() + (long) design.encoding().reach());
    }

    @Override
    public float[][] estimate(Mains mains) {
        return Arrays.stream(gates(mains)).map(Gate::likelier).toArray(float[][]::new);
    }

    @Override
    public Gate[] gates(Mains mains) {
        return new Tiling(design.body(), design.encoding().inputs(), design.gates(), networks::outputs, false)
                .gates(mains.grid(), design.encoding().of(mains)::write);
    }

    @Override
    public void save(State state) {
        design.save(state);
        networks.weights().save(state.child("weights"));
        Curves.save(curves, state);
    }

    @Override
    public List<Table> describe() {
        List<List<Table.Value>> rows = new ArrayList<>();
        for (int target = 0; target < targets().size(); target++) {
            Levels levels = design.gates().levels().get(target);
            rows.add(List.of(
                    Table.Value.of(targets().get(target)),
                    Table.Value.of(levels.runningWatts(), 0),
                    Table.Value.of(levels.meanWatts(), 0),
                    Table.Value.of(levels.standbyWatts(), 1)));
        }
        return List.of(new Table(
                "Gates",
                "The network has " + networks.weights().count() + " weights. A closed gate gives the standby power.",
                List.of("target", "runs from (W)", "mean while running (W)", "standby (W)"),
                rows));
    }

    @Override
    public List<LearningCurve> learningCurves() {
        return curves;
    }
}
