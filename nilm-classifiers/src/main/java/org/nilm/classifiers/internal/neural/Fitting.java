package org.nilm.classifiers.internal.neural;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nilm.classifiers.LearningCurve;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Run;

/** One run of gradient descent, with early stopping. */
public final class Fitting {
    /** The latest share of the training time that is held out. */
    public static final double VALIDATION_SHARE = 0.15;

    /** Annealed training is noisy while its rate is high, so a rise within this factor is no sign of overfitting. */
    private static final double NOISE = 1.25;

    private final Network network;
    private final TrainingSchedule schedule;
    private final Optimiser optimiser;
    private final String work;
    private final Progress progress;
    private final List<Double> trainingLosses = new ArrayList<>();
    private final List<Double> validationLosses = new ArrayList<>();

    private double cut = 1;

    public Fitting(Network network, TrainingSchedule schedule, String work, Progress progress) {
        this.network = network;
        this.schedule = schedule;
        this.optimiser = new Optimiser(network, schedule.method(), schedule.weightDecay());
        this.work = work;
        this.progress = progress;
    }

    /**
     * Trains the network in place.
     *
     * @param earlier draws from the data before the validation block
     * @param validation empty if there is too little data to hold any out
     * @param all draws from both
     */
    public List<LearningCurve> run(Supplier<Batch> earlier, List<Batch> validation, Supplier<Batch> all) {
        int useful = watch(earlier, validation);
        int watched = schedule.watchedEpochs();
        // After an early stop the remaining fall of the rate is shortened in proportion.
        int last = Math.floorDiv((schedule.epochs() - watched) * useful + watched - 1, watched);
        for (int epoch = 0; epoch < last; epoch++) {
            double stride = (double) (schedule.epochs() - watched) / last;
            epoch(all, watched + epoch * stride, stride);
        }
        progress.update(work, total(), total());
        return Stream.of(curve("training", trainingLosses), curve("validation", validationLosses))
                .filter(curve -> curve.steps().length > 0)
                .toList();
    }

    /** The segments in which a target was measured. Only those are split, so that both parts have labels. */
    public static TrainingSet measured(TrainingSet data, int target) {
        return data.with(data.segments().stream()
                .filter(segment -> !Run.withoutGaps(segment.truth()[target]).isEmpty())
                .toList());
    }

    /** Trains while the validation loss allows, and returns the number of epochs that the weights then stand for. */
    private int watch(Supplier<Batch> batches, List<Batch> validation) {
        NetworkWeights best = network.weights();
        double bestLoss = Double.POSITIVE_INFINITY;
        int bestEpoch = 0;
        int worse = 0;
        for (int epoch = 0; epoch < schedule.watchedEpochs() && worse < schedule.patience(); epoch++) {
            epoch(batches, epoch, 1);
            if (!validation.isEmpty()) {
                double loss =
                        validation.stream().mapToDouble(network::loss).average().orElseThrow();
                validationLosses.add(loss);
                worse = loss < bestLoss * (schedule.annealed() ? NOISE : 1) ? 0 : worse + 1;
                cut *= schedule.cutAfter(worse);
                if (loss < bestLoss) {
                    best = network.weights();
                    bestLoss = loss;
                    bestEpoch = epoch + 1;
                }
            }
        }
        if (bestEpoch > 0 && (worse == schedule.patience() || !schedule.annealed())) {
            network.set(best);
            return bestEpoch;
        }
        return schedule.watchedEpochs();
    }

    /** One epoch, which takes the learning rates of {@code length} epochs of the schedule from {@code start} on. */
    private void epoch(Supplier<Batch> batches, double start, double length) {
        double sum = 0;
        for (int step = 0; step < schedule.steps(); step++) {
            long position = (long) (start * schedule.steps() + step * length);
            progress.update(work, position, total());
            sum += network.backpropagate(batches.get());
            optimiser.step(cut * schedule.rateAt(position));
        }
        trainingLosses.add(sum / schedule.steps());
    }

    private long total() {
        return (long) schedule.epochs() * schedule.steps();
    }

    private LearningCurve curve(String name, List<Double> losses) {
        double[] steps = new double[losses.size()];
        Arrays.setAll(steps, epoch -> (epoch + 1.0) * schedule.steps());
        return new LearningCurve(
                name, steps, losses.stream().mapToDouble(Double::doubleValue).toArray());
    }
}
