package org.nilm.classifiers.internal.reference;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nilm.classifiers.internal.neural.Gather;
import org.nilm.classifiers.internal.neural.GemmConvolution.Finish;
import org.nilm.classifiers.internal.neural.Initialiser;
import org.nilm.classifiers.internal.neural.NetworkPlan;
import org.nilm.classifiers.internal.neural.Optimiser;
import org.nilm.classifiers.internal.neural.TrainingSchedule;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.classifiers.internal.transfer.SamplePositions;
import org.nilm.data.Grid;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Durations;

/** The denoising autoencoder of Kelly and Knottenbelt 2015, as in the authors' code. */
public record DaeDesign(int updates, Optional<Duration> window) implements Design {
    private static final int KERNEL = 4;
    private static final int FILTERS = 8;
    private static final int CODE_UNITS = 128;
    private static final double MAINS_DEVIATION = 374.44;
    private static final double RATE = 0.1;
    private static final int CURVE_POINTS = 20;
    private static final int OTHER_SAMPLES = 512;
    private static final int LONGEST_STRIDE_SECONDS = 16 * 6;
    private static final double DISTRACTOR_CHANCE = 0.25;

    /** A type's window in samples of 6 s, and the watts that divide its power. */
    private record Published(int samples, double watts) {}

    private static final Map<String, Published> TYPES = Map.of(
            "kettle",
            new Published(128, 3100),
            "microwave",
            new Published(288, 3000),
            "fridge",
            new Published(512, 300),
            "washer",
            new Published(1024, 2500),
            "dishwasher",
            new Published(1536, 2500));

    @Override
    public Duration window(String target) {
        Published type = TYPES.get(ApplianceTypes.of(target));
        return window.orElse(Duration.ofSeconds(6L * (type == null ? OTHER_SAMPLES : type.samples())));
    }

    @Override
    public Framing framing(TrainingSet data, int target) {
        String name = data.targetNames().get(target);
        Published type = TYPES.get(ApplianceTypes.of(name));
        double watts = type == null ? 2 * Levels.of(data, target).meanWatts() : type.watts();
        int length = Framing.samples(window(name), data.period(), 2 * KERNEL);
        int stride = Math.min(length / 2, Durations.samples(Duration.ofSeconds(LONGEST_STRIDE_SECONDS), data.period()));
        return new Framing(length, length, stride, new Framing.Scale(0, MAINS_DEVIATION), new Framing.Scale(0, watts));
    }

    @Override
    public NetworkPlan plan(Framing framing, long seed) {
        int inner = framing.length() - KERNEL + 1;
        // The layer keeps the length, reading one step back and two ahead. Dropping or adding steps there gives the
        // paper's padding.
        return NetworkPlan.headless(
                1,
                layers -> layers.startingAs(Initialiser.GLOROT)
                        .convolve(KERNEL, 1, FILTERS, Finish.LINEAR)
                        .apply(new Gather(IntStream.rangeClosed(1, inner), IntStream.range(0, FILTERS)))
                        .dense(inner, FILTERS * inner, FILTERS * inner, Finish.RELU)
                        .dense(1, CODE_UNITS, CODE_UNITS, Finish.RELU)
                        .dense(1, FILTERS * inner, FILTERS, Finish.RELU)
                        .apply(new Gather(
                                IntStream.rangeClosed(-2, inner)
                                        .map(step -> step < 0 || step == inner ? Gather.NONE : step),
                                IntStream.range(0, FILTERS)))
                        .convolve(KERNEL, 1, 1, Finish.LINEAR),
                Design::squaredError);
    }

    @Override
    public float[] inputs(Framing framing, Grid grid, float[] watts) {
        double mean = IntStream.range(0, watts.length)
                .mapToDouble(i -> watts[i])
                .average()
                .orElseThrow();
        float[] inputs = new float[watts.length];
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = framing.mains().scaled((float) (watts[i] - mean));
        }
        return inputs;
    }

    /** Half of the windows hold a run of the target, and half are synthetic: sums of the targets' own traces. */
    @Override
    public Supplier<Window> windows(TrainingSet data, int target, Framing framing, SplittableRandom random) {
        Supplier<Window> anywhere = Design.super.windows(data, target, framing, random);
        List<Supplier<Window>> running = IntStream.range(0, data.targets().size())
                .mapToObj(each -> aroundRuns(data, each, framing, random))
                .toList();
        return () -> {
            boolean runs = random.nextBoolean();
            Window real = (runs ? running.get(target) : anywhere).get();
            if (random.nextBoolean()) {
                return real;
            }
            float[] truth = new float[framing.length()];
            if (runs) {
                addKnown(truth, real.truth());
            }
            float[] sum = truth.clone();
            for (int other = 0; other < running.size(); other++) {
                if (other != target && random.nextDouble() < DISTRACTOR_CHANCE) {
                    addKnown(sum, running.get(other).get().truth());
                }
            }
            return new Window(real.grid(), sum, truth);
        };
    }

    private static Supplier<Window> aroundRuns(TrainingSet data, int target, Framing framing, SplittableRandom random) {
        float least = Levels.of(data, target).runningWatts();
        List<SamplePositions.Place> running = new ArrayList<>();
        for (Segment segment : data.segments()) {
            // One place stands for several samples at a fine period, which keeps the list short.
            for (int i = 0; i < segment.size(); i += segment.truth()[target][i] >= least ? framing.stride() : 1) {
                if (segment.truth()[target][i] >= least) {
                    running.add(new SamplePositions.Place(segment, i));
                }
            }
        }
        SamplePositions all = new SamplePositions(data);
        return () -> Window.holding(
                running.isEmpty() ? all.draw(random) : running.get(random.nextInt(running.size())),
                target,
                framing,
                random);
    }

    private static void addKnown(float[] sums, float[] watts) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += Float.isNaN(watts[i]) ? 0 : watts[i];
        }
    }

    @Override
    public int batch() {
        return 64;
    }

    @Override
    public boolean validates() {
        return false;
    }

    @Override
    public TrainingSchedule schedule(Framing framing, long samples) {
        int epochs = Math.min(updates, CURVE_POINTS);
        return new TrainingSchedule(
                epochs,
                (updates + epochs - 1) / epochs,
                Optimiser.Method.NESTEROV,
                RATE,
                0,
                TrainingSchedule.Course.STEPPED,
                epochs);
    }
}
