package org.nilm.classifiers.internal.boosting;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.Rehearsable;
import org.nilm.classifiers.internal.transfer.Augmenter.Strength;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.internal.Citations;
import org.nilm.features.internal.window.WindowFeatures;

/** For each target, boosted trees that decide whether it runs, and others that give its power if it does. */
@AutoService(Trainer.class)
public record BoostedTrees(
        @Help("Trees that decide whether a target runs; half as many give its power")
        int trees,

        @Help("The most leaves of a tree") int leaves)
        implements Trainer, Rehearsable {
    /** A few days hold few overlaps of appliances, so many more are made. */
    private static final Strength TUNING = new Strength(0.05, 0.3, 0.8, 0.6);

    public BoostedTrees {
        Require.between("trees", trees, 1, 100_000);
        Require.between("leaves", leaves, 2, 1024);
    }

    public BoostedTrees() {
        this(200, 32);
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
        WindowFeatures features = new WindowFeatures(data.period(), data.extraChannels());
        Strength strength = data.houses().size() > 1 ? Strength.OTHER_HOUSE : Strength.SAME_HOUSE;
        return new TreeTraining(this, data, features, strength).run(List.of(), new SplittableRandom(seed), progress);
    }

    @Override
    public Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
        TreesModel old = (TreesModel) model;
        return Optional.of(new TreeTraining(this, data, old.features(), TUNING)
                .run(old.trees(), new SplittableRandom(seed), progress));
    }

    @Override
    public Trainer rehearsal() {
        return new BoostedTrees(Math.max(1, 3 * trees / 8), leaves);
    }

    @Override
    public Model load(State state) {
        return TreesModel.load(state);
    }
}
