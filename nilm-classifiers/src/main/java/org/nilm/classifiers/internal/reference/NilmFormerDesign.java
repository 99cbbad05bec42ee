package org.nilm.classifiers.internal.reference;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nilm.classifiers.internal.neural.BatchNorm;
import org.nilm.classifiers.internal.neural.Dropout;
import org.nilm.classifiers.internal.neural.Gather;
import org.nilm.classifiers.internal.neural.Gelu;
import org.nilm.classifiers.internal.neural.GemmConvolution.Finish;
import org.nilm.classifiers.internal.neural.GraphLayers;
import org.nilm.classifiers.internal.neural.Initialiser;
import org.nilm.classifiers.internal.neural.LayerNorm;
import org.nilm.classifiers.internal.neural.NetworkPlan;
import org.nilm.classifiers.internal.neural.Optimiser;
import org.nilm.classifiers.internal.neural.SelfAttention;
import org.nilm.classifiers.internal.neural.TrainingSchedule;
import org.nilm.data.Grid;
import org.nilm.data.TrainingSet;

/**
 * Petralia et al. 2025, as in the authors' code. A step's inputs are the standardised mains, eight waves of the clock,
 * and the window's mean and deviation.
 */
public record NilmFormerDesign(int epochs, Duration window) implements Design {
    private static final int WAVES = 8;
    private static final int INPUTS = 1 + WAVES + 2;
    private static final int EMBEDDING = 72;
    private static final int WIDTH = 96;
    private static final int BLOCKS = 3;
    private static final int HEADS = 8;
    private static final double DROPOUT = 0.2;
    private static final double RATE = 1e-4;
    private static final int PATIENCE = 5;
    private static final int EPOCH_WINDOWS = 1000;

    @Override
    public Duration window(String target) {
        return window;
    }

    @Override
    public Framing framing(TrainingSet data, int target) {
        int length = Framing.samples(window, data.period(), 2);
        Framing.Scale scale = new Framing.Scale(0, MainsMoments.of(data).largest());
        return new Framing(length, length, length, scale, scale);
    }

    @Override
    public NetworkPlan plan(Framing framing, long seed) {
        return NetworkPlan.headless(
                INPUTS,
                layers -> wire(layers, framing.length(), DROPOUT, new SplittableRandom(seed)),
                Design::squaredError);
    }

    static void wire(GraphLayers layers, int length, double dropout, SplittableRandom random) {
        String token = layers.startingAs(Initialiser.GLOROT)
                .apply(new Gather(IntStream.of(0), IntStream.range(1 + WAVES, INPUTS)))
                .convolve(1, 1, WIDTH, Finish.LINEAR)
                .last();
        String moments = layers.convolve(1, 1, 2, Finish.LINEAR).last();
        String offset = layers.apply(new Gather(zeros(length), IntStream.of(0))).last();
        String gain = layers.from(moments)
                .apply(new Gather(zeros(length), IntStream.of(1)))
                .last();
        String clock = layers.from(GraphLayers.INPUT)
                .startingAs(Initialiser.TORCH)
                .apply(new Gather(IntStream.range(0, length), IntStream.rangeClosed(1, WAVES)))
                .convolve(1, 1, WIDTH - EMBEDDING, Finish.LINEAR)
                .last();
        String shortcut = layers.from(GraphLayers.INPUT)
                .apply(new Gather(IntStream.range(0, length), zeros(EMBEDDING)))
                .last();
        layers.from(GraphLayers.INPUT).apply(new Gather(IntStream.range(0, length), zeros(1)));
        for (int dilation = 1; dilation <= 8; dilation *= 2) {
            shortcut = layers.convolve(3, dilation, EMBEDDING, Finish.LINEAR)
                    .apply(new Gelu())
                    .apply(new BatchNorm(EMBEDDING))
                    .plus(shortcut)
                    .last();
        }
        layers.beside(clock).followedBy(token).startingAs(Initialiser.GLOROT);
        for (int block = 0; block < BLOCKS; block++) {
            String before = layers.apply(new LayerNorm(WIDTH)).last();
            String attended = layers.apply(new SelfAttention(WIDTH, HEADS, new Dropout(dropout, random.split())))
                    .apply(new Dropout(dropout, random.split()))
                    .plus(before)
                    .apply(new LayerNorm(WIDTH))
                    .last();
            layers.convolve(1, 1, 4 * WIDTH, Finish.LINEAR)
                    .apply(new Gelu())
                    .apply(new Dropout(dropout, random.split()))
                    .convolve(1, 1, WIDTH, Finish.LINEAR)
                    .apply(new Dropout(dropout, random.split()))
                    .plus(attended);
        }
        // The token is dropped, and the last convolution sees the edge steps repeated.
        layers.apply(new LayerNorm(WIDTH))
                .startingAs(Initialiser.TORCH)
                .apply(new Gather(
                        IntStream.rangeClosed(-1, length).map(step -> Math.max(0, Math.min(length - 1, step))),
                        IntStream.range(0, WIDTH)))
                .convolve(3, 1, 1, Finish.LINEAR)
                .apply(new Gather(IntStream.rangeClosed(1, length), zeros(1)))
                .times(gain)
                .plus(offset);
    }

    private static IntStream zeros(int count) {
        return IntStream.range(0, count).map(i -> 0);
    }

    @Override
    public float[] inputs(Framing framing, Grid grid, float[] watts) {
        float[] scaled = Design.super.inputs(framing, grid, watts);
        double mean = IntStream.range(0, scaled.length)
                .mapToDouble(i -> scaled[i])
                .average()
                .orElseThrow();
        double deviation = Math.sqrt(1e-6
                + IntStream.range(0, scaled.length)
                        .mapToDouble(i -> (scaled[i] - mean) * (scaled[i] - mean))
                        .average()
                        .orElseThrow());
        float[] inputs = new float[scaled.length * INPUTS];
        for (int i = 0; i < scaled.length; i++) {
            int at = i * INPUTS;
            inputs[at++] = (float) ((scaled[i] - mean) / deviation);
            OffsetDateTime time = grid.timeAt(i).atOffset(ZoneOffset.UTC);
            for (double turns : new double[] {
                time.getMinute() / 60.0,
                time.getHour() / 24.0,
                (time.getDayOfWeek().getValue() - 1) / 7.0,
                time.getMonthValue() / 12.0
            }) {
                inputs[at++] = (float) Math.sin(2 * Math.PI * turns);
                inputs[at++] = (float) Math.cos(2 * Math.PI * turns);
            }
            inputs[at++] = (float) mean;
            inputs[at] = (float) deviation;
        }
        return inputs;
    }

    @Override
    public int batch() {
        return 16;
    }

    @Override
    public TrainingSchedule schedule(Framing framing, long samples) {
        return new TrainingSchedule(
                epochs,
                steps(Math.min(EPOCH_WINDOWS, samples / framing.length())),
                Optimiser.Method.PUBLISHED_ADAM,
                RATE,
                0,
                TrainingSchedule.Course.CUT_ON_PLATEAU,
                PATIENCE);
    }
}
