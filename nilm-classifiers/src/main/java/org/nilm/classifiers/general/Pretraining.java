package org.nilm.classifiers.general;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.neural.Batch;
import org.nilm.classifiers.internal.neural.Network;
import org.nilm.classifiers.internal.neural.NetworkWeights;
import org.nilm.classifiers.internal.neural.ParallelDescent;
import org.nilm.classifiers.internal.neural.Tiling;
import org.nilm.data.Grid;
import org.nilm.data.support.Cores;
import org.nilm.simulator.support.generator.GeneratedHouse;

/** The pretraining of the network for minutes. */
final class Pretraining implements TrainingRounds {
    static final Duration PERIOD = Duration.ofMinutes(1);

    private static final int PARTS = 2;
    private static final double PEAK_RATE = 0.004;
    /** Until this share of the rounds the network's own findings are too poor to be worth their cost as context. */
    private static final double CONTEXT_FROM = 0.4;
    /** The share of houses that go on being shown without context, as the first pass sees them. */
    private static final double FIRST_PASS_SHARE = 0.65;
    /** More windows of one house would teach less than another house does. */
    private static final int MOST_WINDOWS = 20;

    private static final double USED_SHARE = 0.6;
    private static final float LARGE_STEP_WATTS = 400;
    private static final int BUSY_STEPS = 16;

    private record Sketch(long seed, int samples, int windows, boolean withContext) {}

    private record Window(Tiling.Inputs inputs, GeneratedHouse house, int from) {}

    private final Pyramid body;
    private final long seed;
    private final int rounds;
    private final ParallelDescent<Network> descent;

    Pretraining(Pyramid body, long seed, int rounds) {
        this.body = body;
        this.seed = seed;
        this.rounds = rounds;
        NetworkWeights start = Network.untrained(GeneralNetwork.plan(body), new SplittableRandom(seed))
                .weights();
        descent = new ParallelDescent<>(
                Stream.generate(() -> Network.of(GeneralNetwork.plan(body), start))
                        .limit(PARTS)
                        .toList(),
                WEIGHT_DECAY);
    }

    @Override
    public int round(int round) {
        SplittableRandom random = TrainingRounds.random(seed, round);
        List<Sketch> sketches = sketches(round >= CONTEXT_FROM * rounds, random);
        List<Window> windows = windows(sketches);
        Collections.shuffle(windows, new Random(random.nextLong()));
        for (int step = 0; step < ROUND_STEPS; step++) {
            int first = step * PARTS;
            descent.step(
                    (network, part) -> network.backpropagate(
                            batch(windows.subList((first + part) * body.batch(), (first + part + 1) * body.batch()))),
                    PEAK_RATE * TrainingRounds.rateShare(round * ROUND_STEPS + step, rounds));
        }
        return sketches.size();
    }

    @Override
    public long samples() {
        return (long) rounds * ROUND_STEPS * PARTS * body.batch() * body.window();
    }

    private List<Sketch> sketches(boolean withContext, SplittableRandom random) {
        List<Sketch> sketches = new ArrayList<>();
        int day = (int) Duration.ofDays(1).dividedBy(PERIOD);
        for (int needed = ROUND_STEPS * PARTS * body.batch(); needed > 0; ) {
            boolean later = withContext && random.nextDouble() >= FIRST_PASS_SHARE;
            double days = later ? 0.6 + 2 * HouseContext.RADIUS_DAYS * Math.pow(random.nextDouble(), 2) : 2.2;
            int samples = Math.max(body.window(), (int) (days * day));
            int windows = Math.min(MOST_WINDOWS, Math.max(1, (int) (USED_SHARE * samples / body.window())));
            sketches.add(new Sketch(random.nextLong(), samples, windows, later));
            needed -= windows;
        }
        return sketches;
    }

    private List<Window> windows(List<Sketch> sketches) {
        GeneralNetwork network = network();
        List<List<Window>> byHouse = new ArrayList<>(Collections.nCopies(sketches.size(), List.of()));
        Cores.run(IntStream.range(0, sketches.size())
                .<Runnable>mapToObj(house -> () -> byHouse.set(house, windows(sketches.get(house), network)))
                .toList());
        return new ArrayList<>(byHouse.stream().flatMap(List::stream).toList());
    }

    private List<Window> windows(Sketch sketch, GeneralNetwork network) {
        GeneratedHouse house = GeneratedHouse.draw(sketch.seed(), PERIOD, sketch.samples());
        MainsInputs mains = new MainsInputs(new Grid(Instant.EPOCH, PERIOD, sketch.samples()), house.mains());
        Tiling.Inputs inputs = sketch.withContext()
                ? GeneralNetwork.inputsAfter(network.firstPass(mains), mains)
                : GeneralNetwork.plainInputs(mains);
        return busyStarts(house.mains(), body.window(), sketch.windows(), sketch.seed()).stream()
                .map(from -> new Window(inputs, house, from))
                .toList();
    }

    /**
     * Quiet nights teach little, so windows are drawn with odds that grow with their large steps. The odds depend on the
     * mains alone, which leaves the chance of each appliance, given the mains, as it is.
     */
    static List<Integer> busyStarts(float[] mains, int length, int count, long seed) {
        record Candidate(int from, double turn) {}
        SplittableRandom random = new SplittableRandom(seed).split();
        List<Candidate> candidates = new ArrayList<>();
        for (int from = 0; from + length <= mains.length; from += length) {
            int steps = 0;
            for (int i = from + 1; i < from + length; i++) {
                steps += Math.abs(mains[i] - mains[i - 1]) > LARGE_STEP_WATTS ? 1 : 0;
            }
            candidates.add(new Candidate(from, random.nextExponential() / (1 + Math.min(steps, BUSY_STEPS))));
        }
        return candidates.stream()
                .sorted(Comparator.comparingDouble(Candidate::turn))
                .limit(count)
                .map(Candidate::from)
                .toList();
    }

    private Batch batch(List<Window> windows) {
        int length = body.window();
        int types = GeneralNetwork.TARGETS.size();
        float[] inputs = new float[windows.size() * length * GeneralNetwork.INPUTS];
        float[] labels = new float[windows.size() * length * types];
        int row = 0;
        for (Window window : windows) {
            window.inputs().write(window.from(), window.from() + length, inputs, row);
            for (int i = window.from(); i < window.from() + length; i++, row++) {
                boolean gap = Float.isNaN(window.house().mains()[i]);
                for (int type = 0; type < types; type++) {
                    labels[row * types + type] =
                            gap ? Float.NaN : window.house().truth()[type][i];
                }
            }
        }
        return new Batch(windows.size(), inputs, labels);
    }

    GeneralNetwork network() {
        return GeneralNetwork.inTraining(body, descent.weights());
    }

    @Override
    public ParallelDescent<?> optimiser() {
        return descent;
    }

    @Override
    public Model model() {
        return new GeneralModel(network());
    }

    @Override
    public Duration period() {
        return PERIOD;
    }

    @Override
    public void close() {
        descent.close();
    }
}
