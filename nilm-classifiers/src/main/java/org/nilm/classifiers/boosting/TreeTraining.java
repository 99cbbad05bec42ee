package org.nilm.classifiers.boosting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.nilm.classifiers.internal.transfer.ActivationLibrary;
import org.nilm.classifiers.internal.transfer.Augmenter;
import org.nilm.classifiers.internal.transfer.Augmenter.Strength;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Numbers;
import org.nilm.features.support.window.WindowFeatures;

/**
 * Trains the trees of all targets in stages, in time and memory that are bounded whatever the size of the data.
 *
 * <p>Trees grow in stages of 25. Each stage:
 *
 * <ol>
 *   <li>draws half days at random, up to 150,000 rows, and remixes three in four: activations are rescaled, swapped
 *       and transplanted, and the unmetered load of other times is added. The strength is {@code same-house}, or
 *       {@code other-house} when training has several houses;
 *   <li>keeps 12,000 rows for the gate, those that the trees so far get wrong most likely, weighted to undo that
 *       preference, and 6,000 running rows for the regressor;
 *   <li>grows Smile CART trees, each a Newton step on about 4,000 of those rows, with splits sought in 64-bin
 *       histograms of 15 % of the features. The gate lowers cross-entropy. The regressor starts near squared error and
 *       ends near absolute error.
 * </ol>
 *
 * <p>Time and memory thus hardly grow with the data. With the defaults, the stages see at most 1.2 million rows, which
 * is 139 days at 1 Hz, where a row is taken every 10 s. Training says so when that is less than it was given.
 *
 * <p>A quarter of the training windows hide all further channels, and 15 % hide the phases, so one model also serves a
 * house that has total power alone. A hole in a further channel is bridged for 6 min; within 2 h of a longer one the
 * channel counts as absent.
 */
final class TreeTraining {
    private static final int TREES_PER_STAGE = 25;
    /** The rows shown for one stage. */
    private static final int MAX_ROWS = 150_000;
    /** Remixing finds little new in a small set after this many passes over it for each stage. */
    private static final int MAX_PASSES = 3;
    /** Targets that share one computation of the features. More would hold more rows in memory. */
    private static final int GROUP = 8;

    private final BoostedTrees options;
    private final TrainingSet data;
    private final WindowFeatures features;
    private final ActivationLibrary library;
    private final RemixedWindows windows;
    private final int stride;

    TreeTraining(BoostedTrees options, TrainingSet data, WindowFeatures features, Strength strength) {
        this.options = options;
        this.data = data;
        this.features = features;
        library = new ActivationLibrary(data);
        windows = new RemixedWindows(data, new Augmenter(library, strength));
        stride = TreesModel.stride(data.period());
    }

    /**
     * Gives the earlier targets, in their order, and then the data's other targets.
     *
     * @param earlier the trees to build on. Those of a target that never runs in the data stay as they are.
     */
    TreesModel run(List<TargetTrees> earlier, SplittableRandom random, Progress progress) {
        Map<String, TargetTrees> trees = new LinkedHashMap<>();
        earlier.forEach(old -> trees.put(old.name(), old));
        List<TargetLearner> learners = new ArrayList<>();
        for (int target = 0; target < data.targets().size(); target++) {
            String name = data.targets().get(target).name();
            TargetTrees old = trees.get(name);
            TargetTrees fresh = TargetTrees.fresh(
                    name, library.levels(target), features.names().size());
            trees.putIfAbsent(name, fresh.alwaysOff());
            if (library.activations(target).isEmpty()) {
                progress.note("'" + name + "' never runs in the labelled data, so "
                        + (old == null ? "the trees hold it off." : "its trees are not tuned."));
            } else {
                learners.add(new TargetLearner(target, old == null ? fresh : old.handedDown(fresh.levels())));
            }
        }
        grow(learners, random, progress);
        learners.stream().map(TargetLearner::result).forEach(learnt -> trees.put(learnt.name(), learnt));
        return new TreesModel(data.period(), features, List.copyOf(trees.values()));
    }

    private void grow(List<TargetLearner> learners, SplittableRandom random, Progress progress) {
        int stages = (options.trees() + TREES_PER_STAGE - 1) / TREES_PER_STAGE;
        long rows = Math.min(MAX_ROWS, MAX_PASSES * data.samples() / stride + 1);
        if (stages * rows * stride < data.samples()) {
            progress.note("The trees learn from " + Numbers.fixed(100.0 * stages * rows * stride / data.samples(), 1)
                    + " % of the training time, in half days drawn at random. More 'trees' would see more of it.");
        }
        long done = 0;
        for (int first = 0; first < learners.size(); first += GROUP) {
            List<TargetLearner> group = learners.subList(first, Math.min(learners.size(), first + GROUP));
            for (int stage = 0; stage < stages; stage++) {
                show(group, rows, random);
                int trees = Math.min(TREES_PER_STAGE, options.trees() - stage * TREES_PER_STAGE);
                for (TargetLearner learner : group) {
                    learner.grow(trees, options.leaves(), random);
                    progress.update("Growing trees", ++done, (long) learners.size() * stages);
                }
            }
        }
    }

    private void show(List<TargetLearner> group, long count, SplittableRandom random) {
        float[] row = new float[features.names().size()];
        for (long shown = 0; shown < count; ) {
            RemixedWindows.Window window = windows.next(random);
            WindowFeatures.Rows rows = features.over(window.segment().mains());
            int start = window.core().from()
                    + random.nextInt(Math.min(stride, window.core().length()));
            for (int i = start; i < window.core().to(); i += stride, shown++) {
                rows.fill(i, row);
                for (TargetLearner learner : group) {
                    learner.show(row, window.segment().truth(), i, random);
                }
            }
        }
    }
}
