package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.internal.Gated;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.data.internal.Run;

/** A network that estimates all targets for every sample of a window at once. */
final class SequenceModel implements Gated {
    /** Tiles go through the network together up to this many samples. */
    private static final int BATCH_SAMPLES = 8192;

    /** Samples to estimate, and the wider stretch that the network is shown, which may pass the ends of the mains. */
    private record Tile(Run kept, Run shown) {}

    private final Design design;
    private final NetworkPool networks;
    private final List<LearningCurve> curves;

    SequenceModel(Design design, NetworkWeights weights, List<LearningCurve> curves) {
        this.design = design;
        this.networks = new NetworkPool(design.plan(), weights);
        this.curves = List.copyOf(curves);
    }

    static SequenceModel load(State state, Function<Duration, Body> bodyAt) {
        return new SequenceModel(
                Design.load(state, bodyAt), NetworkWeights.load(state.child("weights")), Curves.load(state));
    }

    Design design() {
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
        return Arrays.stream(gates(mains)).map(SequenceModel::hard).toArray(float[][]::new);
    }

    /** The likelier state's power, which has a lower absolute error than the expected power. */
    private static float[] hard(Gate gate) {
        float[] watts = gate.onWatts();
        for (int i = 0; i < watts.length; i++) {
            if (gate.probability()[i] <= 0.5f) {
                watts[i] = gate.standbyWatts();
            }
        }
        return watts;
    }

    @Override
    public Gate[] gates(Mains mains) {
        Encoding.Rows rows = design.encoding().of(mains);
        Gate[] gates = design.gates().levels().stream()
                .map(levels -> new Gate(new float[mains.size()], new float[mains.size()], levels.standbyWatts()))
                .toArray(Gate[]::new);
        List<Tile> tiles = tiles(mains.grid());
        for (int first = 0; first < tiles.size(); ) {
            int length = tiles.get(first).shown().length();
            int count = 1;
            while (first + count < tiles.size()
                    && tiles.get(first + count).shown().length() == length
                    && (count + 1L) * length <= BATCH_SAMPLES) {
                count++;
            }
            float[] inputs = new float[count * length * design.encoding().inputs()];
            for (int i = 0; i < count; i++) {
                Run shown = tiles.get(first + i).shown();
                int from = Math.max(0, shown.from());
                rows.write(from, Math.min(mains.size(), shown.to()), inputs, i * length + from - shown.from());
            }
            float[] outputs = networks.outputs(count, inputs);
            for (int i = 0; i < count; i++) {
                Tile tile = tiles.get(first + i);
                int row = i * length + tile.kept().from() - tile.shown().from();
                for (int target = 0; target < gates.length; target++) {
                    design.gates().decode(outputs, row, target, gates[target], tile.kept());
                }
            }
            first += count;
        }
        return gates;
    }

    /** Tiles and strides are fixed on the clock, so an estimate does not depend on where a piece of mains begins. */
    private List<Tile> tiles(Grid grid) {
        Body body = design.body();
        long clock = Math.floorDiv(grid.millisAt(0), grid.period().toMillis());
        int start = -Math.floorMod(clock, body.stride());
        int end = start + Body.roundUp(grid.size() - (long) start, body.stride());
        List<Tile> tiles = new ArrayList<>();
        for (int from = -Math.floorMod(clock, body.tile()); from < grid.size(); from += body.tile()) {
            int to = from + body.tile();
            tiles.add(new Tile(
                    new Run(Math.max(0, from), Math.min(grid.size(), to)),
                    new Run(Math.max(start, from - body.margin()), Math.min(end, to + body.margin()))));
        }
        return tiles;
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
