package org.nilm.classifiers.learners;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.internal.preprocessing.Guarded;
import org.nilm.classifiers.support.Sampling;
import org.nilm.data.State;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.support.Citations;

/**
 * Gradient boosting with the multinomial loss. Each class c has a score F(c, x), and P(c | x) is their softmax. A round
 * fits, for each class, a regression tree to the residuals r = [y = c] − P(c | x), and adds to F in each leaf a damped
 * Newton step:
 *
 * <pre>
 * shrinkage · Σ r / (1 + Σ |r| (1 − |r|))
 * </pre>
 *
 * <p>Source: J. H. Friedman, Greedy function approximation: a gradient boosting machine, Annals of Statistics 29(5),
 * 2001.
 */
@AutoService(Classifier.class)
public final class GradientBoosting extends Configurable<GradientBoosting> implements Classifier {

    @Help("Number of rounds; each adds a tree for every class")
    private int rounds = 80;

    @Help("Most leaves in a tree")
    private int leaves = 8;

    @Help("Share of each tree's correction that is applied")
    private double shrinkage = 0.15;

    @Help(Sampling.MAX_ROWS)
    private int maxRows = 20_000;

    /** The default options. */
    public GradientBoosting() {}

    @Override
    protected void check() {
        Require.between("rounds", rounds, 1, 100_000);
        Require.between("leaves", leaves, 2, 10_000);
        Require.between("shrinkage", shrinkage, 1e-6, 1);
        Require.atLeast("max-rows", maxRows, 10);
    }

    /** Number of rounds; each adds a tree for every class. */
    public int rounds() {
        return rounds;
    }

    /** A copy with {@link #rounds()} changed. */
    public GradientBoosting withRounds(int rounds) {
        return with(copy -> copy.rounds = rounds);
    }

    /** Most leaves in a tree. */
    public int leaves() {
        return leaves;
    }

    /** A copy with {@link #leaves()} changed. */
    public GradientBoosting withLeaves(int leaves) {
        return with(copy -> copy.leaves = leaves);
    }

    /** Share of each tree's correction that is applied. */
    public double shrinkage() {
        return shrinkage;
    }

    /** A copy with {@link #shrinkage()} changed. */
    public GradientBoosting withShrinkage(double shrinkage) {
        return with(copy -> copy.shrinkage = shrinkage);
    }

    /** Most training rows; beyond it the largest classes are thinned at random. */
    public int maxRows() {
        return maxRows;
    }

    /** A copy with {@link #maxRows()} changed. */
    public GradientBoosting withMaxRows(int maxRows) {
        return with(copy -> copy.maxRows = maxRows);
    }

    @Override
    public String name() {
        return "gradient-boosting";
    }

    @Override
    public String summary() {
        return "Adds small regression trees, each fitted to the errors of those before it";
    }

    @Override
    public List<String> citations() {
        return List.of(Citations.FRIEDMAN);
    }

    @Override
    public Map<String, List<String>> searchSpace() {
        return Map.of("leaves", List.of("2..32"), "shrinkage", List.of("0.03..0.3"));
    }

    @Override
    public Fitted fit(Examples examples, long seed) {
        return Guarded.fit(examples, maxRows, seed, clean -> BoostedClasses.fit(clean, this, seed));
    }

    @Override
    public Fitted load(State state) {
        return Guarded.load(state, BoostedClasses::load);
    }
}
