package org.nilm.classifiers.internal.neural;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.internal.neural.PointModel.Appliance;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.Channel;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Durations;

/** One run of training or tuning of seq2point, target after target. */
public final class PointTraining {
    private static final double RATE = 0.001;
    private static final int EPOCH_WINDOWS = 100_000;
    private static final int VALIDATION_BATCHES = 32;

    private final int epochs;
    private final Duration length;
    private final SplittableRandom random;
    private final Progress progress;
    private final List<LearningCurve> curves = new ArrayList<>();

    public PointTraining(int epochs, Duration length, SplittableRandom random, Progress progress) {
        this.epochs = epochs;
        this.length = length;
        this.random = random;
        this.progress = progress;
    }

    /** The network reads total power and the given channels. */
    public PointModel train(TrainingSet data, List<Channel> extras) {
        PointWindow window = PointWindow.fit(data, extras, length);
        if (length.dividedBy(data.period()) > window.length() + 1) {
            progress.note("A seq2point window holds at most " + window.length() + " samples, which is "
                    + Durations.format(data.period().multipliedBy(window.length())) + " at this period.");
        }
        List<Appliance> appliances = new ArrayList<>();
        for (int target = 0; target < data.targets().size(); target++) {
            Network network = Network.untrained(window.plan(), random);
            appliances.add(fit(
                    "Training",
                    network,
                    window,
                    data,
                    target,
                    Levels.of(data, target).meanWatts()));
        }
        return new PointModel(
                new Signals(data.period(), window.extras(), data.targetNames()),
                window,
                appliances,
                List.copyOf(curves));
    }

    /** A target that the model lacks starts from the network of the appliance nearest to it in power. */
    public PointModel tune(PointModel model, TrainingSet data, boolean headOnly) {
        PointWindow window = model.window();
        if (PointWindow.radius(length, data.period()) != window.radius()) {
            throw new InputException(
                    "Tuning cannot change the 'window' of a trained seq2point model. Leave it as it is, or train a new model.");
        }
        List<String> targets = new ArrayList<>(model.targets());
        List<Appliance> appliances = new ArrayList<>(model.appliances());
        for (int target = 0; target < data.targets().size(); target++) {
            int known = model.targets().indexOf(data.targetNames().get(target));
            double watts = known >= 0
                    ? appliances.get(known).watts()
                    : Levels.of(data, target).meanWatts();
            Appliance source = known >= 0
                    ? appliances.get(known)
                    : Collections.min(
                            model.appliances(),
                            Comparator.comparingDouble(other -> Math.abs(Math.log(other.watts() / watts))));
            Network network = source.networks().copy().withNewHead(window.plan(), headOnly, random);
            Appliance tuned = fit("Tuning", network, window, data, target, watts);
            if (known >= 0) {
                appliances.set(known, tuned);
            } else {
                targets.add(data.targetNames().get(target));
                appliances.add(tuned);
            }
        }
        return new PointModel(
                new Signals(data.period(), window.extras(), List.copyOf(targets)),
                window,
                appliances,
                Curves.followedBy(model.learningCurves(), "tuning", curves));
    }

    private Appliance fit(
            String verb, Network network, PointWindow window, TrainingSet data, int target, double watts) {
        TrainingSet measured = Fitting.measured(data, target);
        TrainingSet.Split split = measured.split(Fitting.VALIDATION_SHARE);
        PointBatches earlier = new PointBatches(split.fit(), target, window, watts, random.split());
        PointBatches later = new PointBatches(split.validation(), target, window, watts, random.split());
        boolean holdsOut = earlier.measured() >= later.measured() && later.measured() >= PointBatches.WINDOWS;
        PointBatches batches = holdsOut ? earlier : new PointBatches(measured, target, window, watts, random.split());
        List<Batch> validation = Stream.generate(later)
                .limit(holdsOut ? Math.min(VALIDATION_BATCHES, later.measured() / PointBatches.WINDOWS) : 0)
                .toList();
        int steps = (int) (1 + Math.min(EPOCH_WINDOWS, batches.measured()) / PointBatches.WINDOWS);
        TrainingSchedule schedule = new TrainingSchedule(epochs, steps, Optimiser.Method.ADAM, RATE, 0, false);
        String name = data.targetNames().get(target);
        Fitting fitting = new Fitting(network, schedule, verb + " seq2point for " + name, progress);
        curves.addAll(Curves.followedBy(List.of(), name, fitting.run(batches, validation, batches)));
        return new Appliance(new NetworkPool(window.plan(), network.weights()), watts);
    }
}
