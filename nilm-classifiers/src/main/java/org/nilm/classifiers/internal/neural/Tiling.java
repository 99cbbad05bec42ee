package org.nilm.classifiers.internal.neural;

import java.util.ArrayList;
import java.util.List;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.data.Grid;
import org.nilm.data.support.Cores;
import org.nilm.data.support.Run;

/**
 * Runs a sequence network over mains of any length, in tiles that overlap by its reach.
 *
 * @param width the inputs of a sample
 * @param onAllCores whether tiles run side by side, which changes no estimate
 */
public record Tiling(Body body, int width, GatedOutputs meaning, Forward network, boolean onAllCores) {
    /** Tiles go through the network together up to this many samples. */
    private static final int BATCH_SAMPLES = 8192;

    /** Samples to estimate, and the wider stretch that the network is shown, which may pass the ends of the mains. */
    private record Tile(Run kept, Run shown) {}

    /** A network's forward pass. */
    public interface Forward {
        float[] outputs(int windows, float[] inputs);
    }

    /** Writes the inputs of the samples {@code from} up to {@code to}, the first as row {@code row}. */
    public interface Inputs {
        void write(int from, int to, float[] inputs, int row);
    }

    public Gate[] gates(Grid grid, Inputs rows) {
        Gate[] gates = meaning.levels().stream()
                .map(levels -> new Gate(new float[grid.size()], new float[grid.size()], levels.standbyWatts()))
                .toArray(Gate[]::new);
        List<Tile> tiles = tiles(grid);
        List<Runnable> batches = new ArrayList<>();
        for (int first = 0; first < tiles.size(); ) {
            int length = tiles.get(first).shown().length();
            int count = 1;
            while (first + count < tiles.size()
                    && tiles.get(first + count).shown().length() == length
                    && (count + 1L) * length <= BATCH_SAMPLES) {
                count++;
            }
            List<Tile> batch = tiles.subList(first, first + count);
            batches.add(() -> estimate(batch, grid.size(), rows, gates));
            first += count;
        }
        if (onAllCores) {
            Cores.run(batches);
        } else {
            batches.forEach(Runnable::run);
        }
        return gates;
    }

    private void estimate(List<Tile> batch, int size, Inputs rows, Gate[] gates) {
        int length = batch.get(0).shown().length();
        float[] inputs = new float[batch.size() * length * width];
        for (int i = 0; i < batch.size(); i++) {
            Run shown = batch.get(i).shown();
            int from = Math.max(0, shown.from());
            rows.write(from, Math.min(size, shown.to()), inputs, i * length + from - shown.from());
        }
        float[] outputs = network.outputs(batch.size(), inputs);
        for (int i = 0; i < batch.size(); i++) {
            Tile tile = batch.get(i);
            int row = i * length + tile.kept().from() - tile.shown().from();
            for (int target = 0; target < gates.length; target++) {
                meaning.decode(outputs, row, target, gates[target], tile.kept());
            }
        }
    }

    /** Tiles and strides are fixed on the clock, so an estimate does not depend on where a piece of mains begins. */
    private List<Tile> tiles(Grid grid) {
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
}
