package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.internal.transfer.ActivationLibrary;
import org.nilm.classifiers.internal.transfer.Augmenter;
import org.nilm.classifiers.internal.transfer.Augmenter.Strength;
import org.nilm.classifiers.internal.transfer.Exemplars;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.classifiers.internal.transfer.PseudoLabels;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;

/**
 * Trains, tunes and adapts sequence networks of any body.
 *
 * <p>How {@code tcn} is built and trained; {@code lstm} differs only in its body.
 *
 * <ul>
 *   <li>Inputs: The mains' steps; their height above the minimum within 2 h; and the height of pulses shorter than 8
 *       and 50 min. Each comes in kilowatts and compressed. Three more are waves over the octaves of a step or pulse,
 *       which single out a wattage. All are differences, so a constant load or steady generation changes nothing, and
 *       net mains may be negative.
 *   <li>Body: Residual convolutions of width 3, dilated (Bai et al. 2018), on a pyramid of time scales. Each level has
 *       a quarter of the steps of the one above, and levels are added until {@code reach} is covered: one at 15 min,
 *       two at 60 s, five at 1 s.
 *   <li>Head: Two dense layers give each target the probability that it runs and its power if it does (Shin et al.
 *       2019). The estimate is that power where the probability exceeds 0.5, and else the target's median standby
 *       power.
 *   <li>Running: A target runs from its on-threshold, or from a tenth of its mean on-power (at least 50 W) if that is
 *       lower. A kettle that boils for part of a sample thus still counts.
 *   <li>Loss: Cross-entropy of the state, plus smooth absolute errors of the running power and of the gated power.
 *   <li>Optimiser: Muon for the inner matrices and AdamW for the rest; the rate warms up and then falls linearly to 0.
 *   <li>Epoch: A fixed amount of arithmetic, so training takes about as long at any period and for any length of data.
 *       With only days of data it is shorter: 20 passes over them. More targets add time.
 * </ul>
 *
 * <p>Estimates are made in tiles that are fixed on the clock, so they do not depend on where a file begins.
 *
 * <ul>
 *   <li>Reactive power and phases: Further inputs when the training data has them. Three windows in ten are shown
 *       without them, and one in four without phases, so the model also works on a simpler meter.
 *   <li>Missing labels: A sample counts for a target only where that target was measured. Estimates never look across
 *       a gap in the mains. In training, stretches shorter than a window are packed into one, with padding between
 *       them.
 *   <li>Early stopping: The latest 15 % of each house is held out. {@code seq2point} stops after three epochs without
 *       a new best loss there, and keeps the best weights. {@code tcn} and {@code lstm} watch it for the first half of
 *       their epochs, and return to the best weights after three epochs that are 25 % worse. They then finish on all
 *       the data, sooner if they stopped. {@code mlp} does the same with the latest rows of each class.
 *   <li>Rare appliances: {@code tcn} and {@code lstm} place three windows in ten on an activation, of each target
 *       equally often.
 *   <li>Memory: Windows are drawn and augmented when needed; none is stored.
 * </ul>
 */
public record SequenceTraining(
        String name,
        Function<Duration, Body> bodyAt,
        int epochs,
        Function<Boolean, Optional<Strength>> strengthAcrossHouses,
        boolean tunesHeadOnly) {
    private static final double RATE = 0.007;
    private static final double TUNING_RATE = 0.002;
    private static final double WEIGHT_DECAY = 0.05;

    /** An epoch draws windows that add up to at most this many times the data, so little data trains quickly. */
    private static final int MOST_PASSES = 20;

    private static final int FEWEST_STEPS = 10;
    private static final int VALIDATION_BATCHES = 12;

    /** The epochs of adaptation to a new house's mains, as a share of those of training. */
    private static final double ADAPTATION_SHARE = 0.25;

    public SequenceModel train(TrainingSet data, long seed, Progress progress) {
        return train(data, data.houses().size() > 1, new SplittableRandom(seed), progress);
    }

    private SequenceModel train(TrainingSet data, boolean acrossHouses, SplittableRandom random, Progress progress) {
        ActivationLibrary library = new ActivationLibrary(data);
        List<Levels> levels = IntStream.range(0, data.targets().size())
                .mapToObj(library::levels)
                .toList();
        SequenceArchitecture design = new SequenceArchitecture(
                bodyAt.apply(data.period()),
                new Encoding(data.period(), data.extraChannels()),
                data.targetNames(),
                new GatedOutputs(levels),
                Exemplars.of(library));
        Network network = Network.untrained(design.plan(), random);
        Fitting fitting =
                new Fitting(network, schedule(epochs, RATE, design, network, data), "Training " + name, progress);
        List<LearningCurve> curves = fit(fitting, design, data, strengthAcrossHouses.apply(acrossHouses), random);
        return new SequenceModel(design, network.weights(), curves);
    }

    /** The tuned model has all of the old one's targets, and after them any that only the data has. */
    public SequenceModel tune(SequenceModel model, TrainingSet labelled, long seed, Progress progress) {
        SequenceArchitecture old = model.design();
        if (!old.body().equals(bodyAt.apply(labelled.period()))) {
            throw new InputException("Tuning cannot change the 'reach' or 'width' of a trained " + name
                    + " model. Leave them as they are, or train a new model.");
        }
        SplittableRandom random = new SplittableRandom(seed);
        TrainingSet data = PseudoLabels.completed(labelled, model, old.gates().levels());
        ActivationLibrary library = new ActivationLibrary(data);
        List<Levels> levels = new ArrayList<>();
        for (int target = 0; target < data.targets().size(); target++) {
            Levels here = library.levels(target);
            // The old mean stays, because it is the unit of the network's output.
            levels.add(
                    target < old.targets().size()
                            ? old.gates().levels().get(target).withStandby(here.standbyWatts())
                            : here);
        }
        SequenceArchitecture design = new SequenceArchitecture(
                old.body(),
                old.encoding(),
                data.targetNames(),
                new GatedOutputs(levels),
                old.exemplars().filledFrom(Exemplars.of(library)));
        Network network = model.network().withNewHead(design.plan(), tunesHeadOnly, random);
        double rate = tunesHeadOnly || levels.size() > old.targets().size() ? RATE : TUNING_RATE;
        Fitting fitting =
                new Fitting(network, schedule(epochs, rate, design, network, data), "Tuning " + name, progress);
        List<LearningCurve> curves = fit(fitting, design, data, strengthAcrossHouses.apply(false), random);
        return new SequenceModel(
                design, network.weights(), Curves.followedBy(model.learningCurves(), "tuning", curves));
    }

    public SequenceModel trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
        SplittableRandom random = new SplittableRandom(seed);
        SequenceModel model = train(data, true, random, progress);
        return newHouse.samples() == 0
                ? model
                : adapt(model, data, PseudoLabels.confident(newHouse, data.targets(), model), random, progress);
    }

    /** Goes on with the labelled houses and the guessed one together, so that activations move between them. */
    SequenceModel adapt(
            SequenceModel model, TrainingSet data, TrainingSet guessed, SplittableRandom random, Progress progress) {
        TrainingSet both = data.with(Stream.concat(data.segments().stream(), guessed.segments().stream())
                .toList());
        SequenceArchitecture design = model.design();
        Network network = model.network();
        TrainingSchedule schedule =
                schedule((int) Math.ceil(ADAPTATION_SHARE * epochs), TUNING_RATE, design, network, both);
        SequenceBatches batches = batches(design, both, strengthAcrossHouses.apply(true), random);
        List<LearningCurve> curves =
                new Fitting(network, schedule, "Adapting " + name, progress).run(batches, List.of(), batches);
        return new SequenceModel(
                design, network.weights(), Curves.followedBy(model.learningCurves(), "adaptation", curves));
    }

    private static TrainingSchedule schedule(
            int epochs, double rate, SequenceArchitecture design, Network network, TrainingSet data) {
        Body body = design.body();
        long enough = Math.max(FEWEST_STEPS, MOST_PASSES * data.samples() / body.window() / body.batch());
        int steps = (int) Math.min(enough, body.mostSteps(network.productsPerSample()));
        return new TrainingSchedule(epochs, steps, Optimiser.Method.MUON, rate, WEIGHT_DECAY, true);
    }

    private static List<LearningCurve> fit(
            Fitting fitting,
            SequenceArchitecture design,
            TrainingSet data,
            Optional<Strength> strength,
            SplittableRandom random) {
        SequenceBatches all = batches(design, data, strength, random);
        TrainingSet.Split split = data.split(Fitting.VALIDATION_SHARE);
        long heldOutWindows = split.validation().samples() / design.body().window();
        if (heldOutWindows == 0) {
            return fitting.run(all, List.of(), all);
        }
        List<Batch> validation = Stream.generate(batches(design, split.validation(), Optional.empty(), random))
                .limit(Math.min(
                        VALIDATION_BATCHES,
                        1 + 2 * heldOutWindows / design.body().batch()))
                .toList();
        return fitting.run(batches(design, split.fit(), strength, random), validation, all);
    }

    private static SequenceBatches batches(
            SequenceArchitecture design, TrainingSet data, Optional<Strength> strength, SplittableRandom random) {
        ActivationLibrary library = new ActivationLibrary(data);
        Optional<Augmenter> augmenter = strength.map(chosen -> new Augmenter(library, design.exemplars(), chosen));
        return new SequenceBatches(library, augmenter, design.encoding(), design.body(), random.split());
    }
}
