package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Residual dilated convolutions on a pyramid of time scales. Each level has a quarter of the steps of the one above, so
 * a reach of hours costs little even at 1 s, and the fine levels, which only have to place edges, are narrow.
 *
 * @param context the samples that the convolutions span on either side, at least
 * @param width the channels of a level whose step is about a minute
 */
public record DilatedBody(Duration period, int context, int width) implements Body {
    private static final int FACTOR = 4;

    /** Levels are added until the coarsest spans the context in this many steps. */
    private static final int COARSEST_STEPS = 32;

    private static final double WINDOW_CONTEXTS = 3;
    private static final int SHORTEST_WINDOW = 64;
    private static final int STEP_SAMPLES = 2880;
    private static final int FEWEST_WINDOWS = 3;

    /** The multiplications of an epoch's forward passes, which take about as long at any period. */
    private static final double EPOCH_PRODUCTS = 2e10;

    /** What a sample costs in time beside the matrix products, counted in multiplications. */
    private static final double OVERHEAD_PRODUCTS = 4000;

    private int levels() {
        int levels = 1;
        for (int steps = context; steps > COARSEST_STEPS; steps /= FACTOR) {
            levels++;
        }
        return levels;
    }

    private static int stride(int level) {
        return (int) Math.pow(FACTOR, level);
    }

    private double seconds(int level) {
        return period.toMillis() / 1000.0 * stride(level);
    }

    private boolean isFine(int level) {
        return seconds(level) < 15;
    }

    private int width(int level) {
        return isFine(level) ? width / 2 : seconds(level) < 100 ? width : (int) (width * 1.5);
    }

    /** The dilations on the way down, or all of them on the coarsest level. */
    private List<Integer> descending(int level) {
        if (level < levels() - 1) {
            return isFine(level) ? List.of(1) : List.of(1, 2);
        }
        List<Integer> dilations = new ArrayList<>(List.of(1));
        for (int dilation = 2; (dilation - 1L) * stride(level) < context; dilation *= 2) {
            dilations.add(dilation);
        }
        dilations.addAll(level == 0 ? List.of(2, 1) : List.of(1));
        return dilations;
    }

    private List<Integer> ascending(int level) {
        return level == levels() - 1 ? List.of() : isFine(level) ? List.of(1) : List.of(2, 1);
    }

    @Override
    public void wire(GraphLayers wiring) {
        wiring.convolve(isFine(0) ? 1 : 3, width(0));
        wire(wiring, 0);
    }

    private void wire(GraphLayers wiring, int level) {
        descending(level).forEach(wiring::residual);
        if (level < levels() - 1) {
            String detail = wiring.last();
            wiring.down(FACTOR, width(level + 1));
            wire(wiring, level + 1);
            wiring.up(FACTOR, detail, width(level));
        }
        ascending(level).forEach(wiring::residual);
    }

    @Override
    public int stride() {
        return stride(levels() - 1);
    }

    @Override
    public int window() {
        return Body.roundUp(Math.max(SHORTEST_WINDOW, (long) (WINDOW_CONTEXTS * context)), stride());
    }

    @Override
    public int batch() {
        return Math.max(FEWEST_WINDOWS, STEP_SAMPLES / window());
    }

    @Override
    public int tile() {
        return Math.max(16 * margin(), Body.roundUp(1024, stride()));
    }

    @Override
    public int reach() {
        int reach = stride();
        for (int level = 0; level < levels(); level++) {
            reach += stride(level)
                    * Stream.concat(descending(level).stream(), ascending(level).stream())
                            .mapToInt(Integer::intValue)
                            .sum();
        }
        return reach;
    }

    @Override
    public int mostSteps(double productsPerSample) {
        return (int) Math.ceil(EPOCH_PRODUCTS / ((productsPerSample + OVERHEAD_PRODUCTS) * window() * batch()));
    }
}
