package org.nilm.classifiers.boosting;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.transfer.Augmenter.Strength;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.support.Citations;
import org.nilm.features.support.window.WindowFeatures;

/**
 * Gradient-boosted trees on features of the mains around each sample, from seconds to hours. Each target has two sums
 * of trees. One, F, is fitted by the logistic loss and says whether it runs; the other, G, is fitted by Huber's loss on
 * the samples in which it does:
 *
 * <pre>
 * p(t) = 1 / (1 + exp(−F(features(t))))
 * estimate(t) = G(features(t)) where p(t) is high, and the standby power where it is low
 * </pre>
 *
 * <p>Trees are grown in stages, each on newly remixed windows of the training data, so time and memory do not grow with
 * its length.
 *
 * <p>Source: J. H. Friedman, Greedy function approximation: a gradient boosting machine, Annals of Statistics 29(5),
 * 2001.
 */
@AutoService(Trainer.class)
public final class BoostedTrees extends Configurable<BoostedTrees> implements Trainer {
    /** A few days hold few overlaps of appliances, so many more are made. */
    private static final Strength TUNING = new Strength(0.05, 0.3, 0.8, 0.6);

    @Help("Trees that decide whether a target runs; half as many give its power")
    private int trees = 200;

    @Help("The most leaves of a tree")
    private int leaves = 32;

    /** The default options. */
    public BoostedTrees() {}

    @Override
    protected void check() {
        Require.between("trees", trees, 1, 100_000);
        Require.between("leaves", leaves, 2, 1024);
    }

    /** Trees that decide whether a target runs; half as many give its power. */
    public int trees() {
        return trees;
    }

    /** A copy with {@link #trees()} changed. */
    public BoostedTrees withTrees(int trees) {
        return with(copy -> copy.trees = trees);
    }

    /** The most leaves of a tree. */
    public int leaves() {
        return leaves;
    }

    /** A copy with {@link #leaves()} changed. */
    public BoostedTrees withLeaves(int leaves) {
        return with(copy -> copy.leaves = leaves);
    }

    @Override
    public String name() {
        return "boosted-trees";
    }

    @Override
    public String summary() {
        return "Boosted trees over windows of seconds to hours; an on/off classifier gates a power regressor";
    }

    @Override
    public List<String> citations() {
        return List.of(Citations.FRIEDMAN);
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return train(data, data.houses().size() > 1 ? Strength.OTHER_HOUSE : Strength.SAME_HOUSE, seed, progress);
    }

    @Override
    public Model trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
        return train(data, Strength.OTHER_HOUSE, seed, progress);
    }

    private Model train(TrainingSet data, Strength strength, long seed, Progress progress) {
        WindowFeatures features = new WindowFeatures(data.period(), data.extraChannels());
        return new TreeTraining(this, data, features, strength).run(List.of(), new SplittableRandom(seed), progress);
    }

    @Override
    public Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
        TreesModel old = (TreesModel) model;
        return Optional.of(new TreeTraining(this, data, old.features(), TUNING)
                .run(old.trees(), new SplittableRandom(seed), progress));
    }

    @Override
    public Model load(State state) {
        return TreesModel.load(state);
    }
}
