package org.nilm.classifiers.general;

import java.util.List;
import org.nilm.classifiers.internal.neural.Body;
import org.nilm.classifiers.internal.neural.GraphLayers;
import org.nilm.classifiers.internal.neural.Layers;

/**
 * The body of the general network: residual convolutions on steps of 1, 4 and 16 samples. The coarser levels are wider,
 * as their steps are fewer. At 1 min it sees about five hours on either side, which holds any programme and several
 * cycles of a fridge.
 *
 * @param width the channels of the finest level
 */
record Pyramid(int width) implements Body {
    private static final int FACTOR = 4;

    private record Level(double widening, List<Integer> descending, List<Integer> ascending) {}

    private static final List<Level> LEVELS = List.of(
            new Level(1, List.of(1, 2), List.of(1, 2, 1)),
            new Level(2, List.of(1, 2, 4), List.of(2, 1)),
            new Level(2.5, List.of(1, 2, 4, 8, 1), List.of()));

    @Override
    public void wire(GraphLayers wiring) {
        stack(wiring);
    }

    void stack(Layers layers) {
        layers.convolve(1, width);
        stack(layers, 0);
    }

    private void stack(Layers layers, int level) {
        LEVELS.get(level).descending().forEach(layers::leakyResidual);
        if (level + 1 < LEVELS.size()) {
            String detail = layers.last();
            layers.down(FACTOR, channels(level + 1));
            stack(layers, level + 1);
            layers.up(FACTOR, detail, channels(level));
        }
        LEVELS.get(level).ascending().forEach(layers::leakyResidual);
    }

    private int channels(int level) {
        return (int) Math.round(width * LEVELS.get(level).widening());
    }

    @Override
    public int stride() {
        return FACTOR * FACTOR;
    }

    @Override
    public int window() {
        return 512;
    }

    @Override
    public int batch() {
        return 10;
    }

    @Override
    public int tile() {
        return 8192;
    }

    @Override
    public int reach() {
        int reach = stride();
        int step = 1;
        for (Level level : LEVELS) {
            reach += step * (sum(level.descending()) + sum(level.ascending()));
            step *= FACTOR;
        }
        return reach;
    }

    private static int sum(List<Integer> dilations) {
        return dilations.stream().mapToInt(Integer::intValue).sum();
    }

    @Override
    public int mostSteps(double productsPerSample) {
        return Integer.MAX_VALUE;
    }
}
