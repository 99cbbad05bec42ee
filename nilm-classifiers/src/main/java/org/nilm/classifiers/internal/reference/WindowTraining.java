package org.nilm.classifiers.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.neural.Batch;
import org.nilm.classifiers.internal.neural.Curves;
import org.nilm.classifiers.internal.neural.Fitting;
import org.nilm.classifiers.internal.neural.Network;
import org.nilm.classifiers.internal.neural.NetworkPlan;
import org.nilm.classifiers.internal.neural.NetworkPool;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;

/** Trains a {@link Design}, target after target. */
public final class WindowTraining {
    /** The held-out samples that are scored after each epoch, at most. */
    private static final int VALIDATION_OUTPUTS = 200_000;

    private static final int VALIDATION_WINDOWS = 4096;

    private WindowTraining() {}

    public static Model train(String name, Design design, TrainingSet data, long seed, Progress progress) {
        SplittableRandom random = new SplittableRandom(seed);
        List<WindowModel.Appliance> appliances = new ArrayList<>();
        List<LearningCurve> curves = new ArrayList<>();
        for (int target = 0; target < data.targets().size(); target++) {
            Framing framing = design.framing(data, target);
            TrainingSet measured = Fitting.measured(data, target);
            String own = data.targetNames().get(target);
            Framing.cut(design.window(own), data.period())
                    .ifPresent(cut -> progress.note("The window of " + name + " for " + own + " " + cut));
            if (measured.samples() == 0) {
                throw new InputException(own
                        + " has no value in the training range. Leave it out of the targets, or choose another range.");
            }
            NetworkPlan plan = design.plan(framing, random.nextLong());
            Network network = Network.untrained(plan, random);
            TrainingSet.Split split = measured.split(Fitting.VALIDATION_SHARE);
            long later = split.validation().samples();
            boolean holdsOut = design.validates() && later >= framing.length();
            TrainingSet fit = holdsOut ? split.fit() : measured;
            List<Batch> validation = holdsOut
                    ? Stream.generate(batches(
                                    design,
                                    framing,
                                    design.windows(split.validation(), target, framing, random.split())))
                            .limit(design.steps(Math.min(
                                    VALIDATION_WINDOWS, Math.min(VALIDATION_OUTPUTS, 2 * later) / framing.outputs())))
                            .toList()
                    : List.of();
            Supplier<Batch> batches = batches(design, framing, design.windows(fit, target, framing, random.split()));
            Fitting fitting = new Fitting(
                    network, design.schedule(framing, fit.samples()), "Training " + name + " for " + own, progress);
            List<LearningCurve> losses = fitting.run(batches, validation, batches);
            if (!Arrays.stream(losses.get(0).losses()).allMatch(Double::isFinite)) {
                throw new InputException(
                        "The training of " + name + " for " + own + " diverged. Try another seed, or a longer window.");
            }
            curves.addAll(Curves.followedBy(List.of(), own, losses));
            appliances.add(new WindowModel.Appliance(framing, new NetworkPool(plan, network.weights())));
        }
        return new WindowModel(design, data.period(), data.targetNames(), appliances, curves);
    }

    private static Supplier<Batch> batches(Design design, Framing framing, Supplier<Window> windows) {
        return () -> {
            float[][] inputs = new float[design.batch()][];
            float[] labels = new float[inputs.length * framing.outputs()];
            for (int row = 0; row < inputs.length; row++) {
                Window window = windows.get();
                inputs[row] = design.inputs(framing, window.grid(), window.mains());
                for (int i = 0; i < framing.outputs(); i++) {
                    labels[row * framing.outputs() + i] = framing.target().scaled(window.truth()[framing.lead() + i]);
                }
            }
            return new Batch(inputs.length, WindowModel.joined(inputs), labels);
        };
    }
}
