package org.nilm.classifiers.general;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.internal.WithGaps;
import org.nilm.classifiers.internal.neural.Curves;
import org.nilm.classifiers.internal.neural.Descent;
import org.nilm.classifiers.internal.neural.GatedOutputs;
import org.nilm.classifiers.internal.transfer.ActivationLibrary;
import org.nilm.classifiers.internal.transfer.Augmenter;
import org.nilm.classifiers.internal.transfer.Augmenter.Strength;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;

/** Continues the training of a general network on labelled data. */
record FineTuning(int steps, Purpose purpose) {
    /** Tuning on more than a week takes more steps, in proportion, up to this many times as many. */
    private static final double MOST_STRETCH = 1.8;

    /** What the model is for decides how it is trained. All was chosen on validation months of REFIT, UK-DALE and REDD. */
    @SuppressWarnings("ImmutableEnumChecker") // Its fields are records of numbers.
    enum Purpose {
        /** Many short windows, most of them on a run, teach a house's own appliances fastest. */
        SAME_HOUSE(Strength.SAME_HOUSE, new TuningBatches.Shape(12, 192, 0.7, 0), 1, 0.0015),
        /** A few houses soon teach their own habits, so the network moves little, and keeps its passes over the house. */
        OTHER_HOUSE(Strength.OTHER_HOUSE, new TuningBatches.Shape(6, 384, 0.5, 0.5), 1 / 3.0, 0.0004),
        /** A few days show few of a house's other loads, so generated houses keep the rest in mind. */
        FEW_DAYS(new Strength(0.05, 0.3, 0.5, 0.3), new TuningBatches.Shape(6, 256, 0.6, 0.4), 0.45, 0.001);

        private final Strength strength;
        private final TuningBatches.Shape shape;
        private final double shareOfSteps;
        private final double rate;

        Purpose(Strength strength, TuningBatches.Shape shape, double shareOfSteps, double rate) {
            this.strength = strength;
            this.shape = shape;
            this.shareOfSteps = shareOfSteps;
            this.rate = rate;
        }

        double shareOfSteps() {
            return shareOfSteps;
        }

        double rate() {
            return rate;
        }
    }

    /** The model has the targets of {@code start}, and after them any that only the data has. */
    FineTunedModel run(PretrainedModel start, TrainingSet data, long seed, Progress progress) {
        ActivationLibrary library = new ActivationLibrary(regridded(Pretraining.PERIOD, data.with(WithGaps.of(data))));
        List<String> targets = new ArrayList<>(start.targets());
        List<Integer> outputs =
                new ArrayList<>(Arrays.stream(start.outputs()).boxed().toList());
        List<Levels> levels = new ArrayList<>(start.network().levels());
        List<String> known = new General().known(data.targetNames());
        int[] taught = new int[data.targets().size()];
        for (int target = 0; target < taught.length; target++) {
            String name = data.targetNames().get(target);
            Levels own = library.levels(target);
            if (!targets.contains(name)) {
                boolean pretrained = known.contains(name) && !outputs.contains(General.output(name));
                targets.add(name);
                outputs.add(pretrained ? General.output(name) : levels.size());
                if (!pretrained) {
                    levels.add(own);
                }
            }
            taught[target] = outputs.get(targets.indexOf(name));
            // The old mean stays, because it is the unit of the network's output.
            levels.set(
                    taught[target],
                    new Levels(own.runningWatts(), levels.get(taught[target]).meanWatts(), own.standbyWatts()));
        }
        Pyramid body = start.network().body();
        GatedOutputs meaning = new GatedOutputs(levels);
        Descent descent = new Descent(
                GeneralNetwork.plan(body, meaning.outputs(), meaning),
                start.network().weights());
        TuningBatches batches = new TuningBatches(
                library,
                new Augmenter(library, purpose.strength),
                taught,
                levels.size(),
                purpose.shape,
                new SplittableRandom(seed));
        double weeks = data.samples()
                * (double) data.period().toMillis()
                / Duration.ofDays(7).toMillis();
        double stretch = purpose == Purpose.FEW_DAYS ? Math.max(1, Math.min(MOST_STRETCH, weeks)) : 1;
        List<LearningCurve> curves = descent.run(
                batches,
                (int) Math.ceil(steps * purpose.shareOfSteps * stretch),
                purpose.rate / Math.sqrt(stretch),
                "Fine-tuning",
                progress);
        return new FineTunedModel(
                GeneralNetwork.of(body, descent.weights(), levels),
                purpose == Purpose.OTHER_HOUSE ? GeneralModel.PASSES : 1,
                targets,
                outputs.stream().mapToInt(Integer::intValue).toArray(),
                data.targetNames(),
                targets.size() > taught.length
                                || (start instanceof GeneralModel
                                        && !start.targets().isEmpty())
                        ? start
                        : null,
                start.learningCurves().isEmpty()
                        ? curves
                        : Curves.followedBy(start.learningCurves(), "tuning", curves));
    }

    /** The data at a network's period. */
    static TrainingSet regridded(Duration period, TrainingSet data) {
        List<Segment> segments = new ArrayList<>();
        for (Segment segment : data.segments()) {
            Grid grid = segment.mains().grid();
            Regridded mains = new Regridded(grid, segment.mains().power(), period);
            segments.add(new Segment(
                    segment.house(),
                    new Mains(
                            mains.grid(),
                            Map.of(Channel.ACTIVE, mains.mains()),
                            segment.mains().net()),
                    Arrays.stream(segment.truth())
                            .map(watts -> new Regridded(grid, watts, period).mains())
                            .toArray(float[][]::new)));
        }
        return new TrainingSet(period, data.targets(), segments);
    }
}
