package org.nilm.classifiers.general;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.general.FineTuning.Purpose;
import org.nilm.classifiers.general.WindowOutputs.Truth;
import org.nilm.classifiers.internal.WithGaps;
import org.nilm.classifiers.internal.neural.Curves;
import org.nilm.classifiers.internal.neural.LayerStack;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.classifiers.internal.transfer.SamplePositions;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;

/**
 * Continues the training of a {@link HouseNetwork} on labelled data. Generated houses come between the measured windows,
 * since a few weeks show neither the other seasons nor the other houses that the model will meet.
 */
record HouseTuning(int steps, Purpose purpose) {
    private static final int MEASURED_WINDOWS = 2;
    private static final int GENERATED_WINDOWS = 2;
    private static final int CURVE_POINTS = 10;
    private static final double TAUGHT_WEIGHT = 2;
    /** It takes half the steps of the network for minutes, and at that one's rate a new output never opens its gate. */
    private static final double RATE_FACTOR = 4;

    /** Labelled days of one year are one record, so that they show the house's profile as its whole record will. */
    private static final Duration LONGEST_GAP = Duration.ofDays(366);

    /** The model has the targets of {@code start}, and after them any that only the data has. */
    HouseModel run(HouseModel start, TrainingSet given, long seed, Progress progress) {
        Blueprint blueprint = start.network().blueprint();
        TrainingSet data = FineTuning.regridded(blueprint.period(), given.with(WithGaps.of(given, LONGEST_GAP)));
        List<String> targets = new ArrayList<>(start.targets());
        List<Integer> outputs =
                new ArrayList<>(Arrays.stream(start.outputs()).boxed().toList());
        List<String> typed = new General().known(data.targetNames(), blueprint.period());
        int[] taught = new int[data.targets().size()];
        for (int target = 0; target < taught.length; target++) {
            String name = data.targetNames().get(target);
            if (!targets.contains(name)) {
                int output = typed.contains(name) ? blueprint.names().indexOf(General.type(name)) : -1;
                if (output < 0 || outputs.contains(output)) {
                    output = blueprint.outputs().size();
                    blueprint = blueprint.with(new Blueprint.Output(name, Levels.of(data, target), Blueprint.HOUR));
                }
                targets.add(name);
                outputs.add(output);
            }
            taught[target] = outputs.get(targets.indexOf(name));
        }
        int[] known = Arrays.copyOf(start.known(), blueprint.outputs().size());
        for (int target = 0; target < taught.length && purpose != Purpose.OTHER_HOUSE; target++) {
            known[taught[target]] =
                    runs(data, target, blueprint.outputs().get(taught[target]).levels()) ? 1 : known[taught[target]];
        }
        try (WindowDescent descent = new WindowDescent(
                blueprint, blueprint.stack().widened(start.network().weights()), 0)) {
            List<LearningCurve> curves =
                    descend(descent, new Windows(blueprint, data, given, taught, new SplittableRandom(seed)), progress);
            return new HouseModel(
                    descent.network(),
                    List.copyOf(targets),
                    outputs.stream().mapToInt(Integer::intValue).toArray(),
                    known,
                    new HouseModel.Tuning(
                            taught,
                            targets.size() > taught.length ? start : null,
                            start.learningCurves().isEmpty()
                                    ? curves
                                    : Curves.followedBy(start.learningCurves(), "tuning", curves)));
        }
    }

    private static boolean runs(TrainingSet data, int target, Levels levels) {
        return data.segments().stream()
                .anyMatch(
                        segment -> Truth.of(segment.truth()[target], levels, 1).present() == 1);
    }

    private List<LearningCurve> descend(WindowDescent descent, Windows windows, Progress progress) {
        int points = Math.min(CURVE_POINTS, steps);
        int each = (int) Math.ceil(steps * purpose.shareOfSteps() / 2 / points);
        double[] losses = new double[points];
        for (int step = 0; step < points * each; step++) {
            double rate = RATE_FACTOR
                    * purpose.rate()
                    * Math.min(1, (step + 1.0) / each)
                    * (1 - step / (double) (points * each));
            losses[step / each] += descent.step(windows.batch(), rate) / each;
            progress.update("Fine-tuning", step + 1L, (long) points * each);
        }
        return List.of(new LearningCurve(
                "training",
                IntStream.rangeClosed(1, points)
                        .mapToDouble(point -> point * each)
                        .toArray(),
                losses));
    }

    /** Draws batches. Each measured window is scaled a little, so that the network learns more than its exact watts. */
    private static final class Windows {
        private static final double GAIN_SPREAD = 0.08;

        private final Blueprint blueprint;
        private final LayerStack stack;
        private final TrainingSet given;
        private final SamplePositions positions;
        private final int[] taught;
        private final SplittableRandom random;
        private final Deque<TrainingWindow> generated = new ArrayDeque<>();

        Windows(Blueprint blueprint, TrainingSet data, TrainingSet given, int[] taught, SplittableRandom random) {
            this.blueprint = blueprint;
            this.stack = blueprint.stack();
            this.given = given;
            this.positions = new SamplePositions(data);
            this.taught = taught;
            this.random = random;
        }

        List<TrainingWindow> batch() {
            List<TrainingWindow> batch = new ArrayList<>();
            while (batch.size() < MEASURED_WINDOWS) {
                SamplePositions.Place place = positions.draw(random);
                if (!Float.isNaN(place.segment().mains().power()[place.index()])) {
                    batch.add(measured(place));
                }
            }
            while (batch.size() < MEASURED_WINDOWS + GENERATED_WINDOWS) {
                if (generated.isEmpty()) {
                    generated.addAll(
                            TrainingWindow.generated(blueprint, stack.stride(), given.period(), random.nextLong()));
                }
                batch.add(generated.remove());
            }
            return batch;
        }

        private TrainingWindow measured(SamplePositions.Place place) {
            Segment segment = place.segment();
            float gain = (float) Math.exp(GAIN_SPREAD * random.nextGaussian());
            Map<Integer, Truth> truth = new TreeMap<>();
            for (int target = 0; target < taught.length; target++) {
                Levels levels = blueprint.outputs().get(taught[target]).levels();
                truth.put(taught[target], Truth.of(scaled(segment.truth()[target], gain), levels, TAUGHT_WEIGHT));
            }
            WindowInputs house =
                    new WindowInputs(blueprint, scaled(segment.mains().power(), gain), given.period());
            // A late start moves the strides over the data, also where that is shorter than a window.
            int late = random.nextInt(Math.min(stack.stride(), 1 + segment.size() / 8));
            int from = Math.max(late, place.run(blueprint.window(), random).from());
            return new TrainingWindow(
                    house,
                    from,
                    house.length(from, stack.stride()),
                    TrainingWindow.told(blueprint, truth, random),
                    truth);
        }

        private static float[] scaled(float[] watts, float gain) {
            float[] scaled = new float[watts.length];
            for (int i = 0; i < watts.length; i++) {
                scaled[i] = gain * watts[i];
            }
            return scaled;
        }
    }
}
