package org.nilm.classifiers.general;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.neural.LayerStack;
import org.nilm.classifiers.internal.neural.NetworkWeights;
import org.nilm.classifiers.internal.neural.StackedNetwork;
import org.nilm.data.State;
import org.nilm.data.support.Cores;

/**
 * A trained network that reads a house twice. A first look at windows from all over the record decides which targets the
 * house has. The second is told which it lacks, so it gives what looks like an absent load to one that is there.
 */
record HouseNetwork(Blueprint blueprint, NetworkWeights weights) {
    /** The first look takes no more windows than this, which are half of a year's. */
    private static final int FIRST_WINDOWS = 24;
    /** The share of a window at either end whose estimates are left to its neighbour, which sees around them. */
    private static final int MARGIN_DIVISOR = 8;

    /** A window, and the part of it whose estimates are kept. */
    private record Tile(int from, int keptFrom, int keptTo) {}

    static HouseNetwork load(State state) {
        return new HouseNetwork(Blueprint.load(state.child("blueprint")), NetworkWeights.load(state.child("weights")));
    }

    void save(State state) {
        blueprint.save(state.child("blueprint"));
        weights.save(state.child("weights"));
    }

    /**
     * By output, the probability that the house has it. A heat pump shows in one season and a car in some weeks, so the
     * half of the windows that speak most for it decide.
     *
     * @param known by output, what the user says, as {@link WindowInputs#of} takes it
     */
    double[] presence(WindowInputs house, int[] known) {
        List<Tile> all = tiles(house.mains(), 0);
        int count = Math.min(FIRST_WINDOWS, all.size());
        List<Tile> tiles = IntStream.range(0, count)
                .mapToObj(tile -> all.get(tile * all.size() / count))
                .toList();
        double[][] logOdds = new double[known.length][count];
        read(house, tiles, known, (outputs, tile) -> {
            for (int output = 0; output < known.length; output++) {
                logOdds[output][tile] = outputs.get(output).presentLogOdds();
            }
        });
        double[] presence = new double[known.length];
        Arrays.setAll(
                presence,
                output -> known[output] != 0
                        ? Math.max(0, known[output])
                        : WindowOutputs.logistic(Arrays.stream(logOdds[output])
                                .sorted()
                                .skip(count / 2)
                                .average()
                                .orElse(Double.NEGATIVE_INFINITY)));
        return presence;
    }

    /**
     * By output. An absent target never runs. The network is told of a present one only if that is certain: told of its
     * own guess, it makes more of a false one than it gains from a true one.
     */
    Gate[] gates(WindowInputs house, double[] presence) {
        int[] owned = Arrays.stream(presence)
                .mapToInt(probability -> probability < 0.5 ? -1 : probability < 1 ? 0 : 1)
                .toArray();
        float[] mains = house.mains();
        float[][] probability = new float[owned.length][mains.length];
        float[][] watts = new float[owned.length][mains.length];
        List<Tile> tiles = tiles(mains, blueprint.window() / MARGIN_DIVISOR);
        double[][] standby = new double[owned.length][tiles.size()];
        read(house, tiles, owned, (outputs, index) -> {
            Tile tile = tiles.get(index);
            for (int output = 0; output < owned.length; output++) {
                WindowOutputs own = outputs.get(output);
                double idle = Double.MIN_NORMAL;
                for (int i = tile.keptFrom; i < tile.keptTo && owned[output] >= 0; i++) {
                    if (!Float.isNaN(mains[i])) {
                        probability[output][i] = (float) own.probability(i);
                        watts[output][i] = (float) Math.max(0, own.onWatts(i));
                        idle += 1 - probability[output][i];
                        standby[output][index] += (1 - probability[output][i]) * own.standbyWatts(i);
                    }
                }
                standby[output][index] /= idle;
            }
        });
        Gate[] gates = new Gate[owned.length];
        Arrays.setAll(
                gates, output -> new Gate(probability[output], watts[output], standbyWatts(standby[output], output)));
        return gates;
    }

    /** The median of the windows' findings, up to the most that the target's kind draws at rest. */
    private float standbyWatts(double[] byWindow, int output) {
        double median = Arrays.stream(byWindow)
                .sorted()
                .skip(byWindow.length / 2)
                .findFirst()
                .orElse(0);
        return (float)
                Math.max(0, Math.min(blueprint.outputs().get(output).levels().standbyWatts(), median));
    }

    /** Windows over every reading. Gaps between them cost nothing. */
    private List<Tile> tiles(float[] mains, int margin) {
        int end = mains.length;
        while (end > 0 && Float.isNaN(mains[end - 1])) {
            end--;
        }
        List<Tile> tiles = new ArrayList<>();
        int begin = -1;
        for (int next = 0; next < end; ) {
            if (Float.isNaN(mains[next])) {
                next++;
                continue;
            }
            begin = begin < 0 ? next : begin;
            int from = Math.max(begin, Math.min(next - margin, end - blueprint.window()));
            int keptTo = from + blueprint.window() >= end ? end : from + blueprint.window() - margin;
            tiles.add(new Tile(from, next, keptTo));
            next = keptTo;
        }
        return tiles;
    }

    /** Hands over each tile's outputs, by target, with its index. It spreads the tiles over the cores. */
    private void read(WindowInputs house, List<Tile> tiles, int[] owned, ObjIntConsumer<List<WindowOutputs>> sink) {
        LayerStack stack = blueprint.stack();
        int threads = Math.min(Cores.count(), tiles.size());
        Cores.run(IntStream.range(0, threads)
                .<Runnable>mapToObj(thread -> () -> {
                    try (StackedNetwork network = new StackedNetwork(stack, weights)) {
                        for (int tile = thread; tile < tiles.size(); tile += threads) {
                            int from = tiles.get(tile).from;
                            float[] outputs =
                                    network.outputs(house.of(from, house.length(from, stack.stride()), owned));
                            sink.accept(
                                    IntStream.range(0, owned.length)
                                            .mapToObj(output ->
                                                    new WindowOutputs(blueprint, output, outputs, house.mains(), from))
                                            .toList(),
                                    tile);
                        }
                    }
                })
                .toList());
    }
}
