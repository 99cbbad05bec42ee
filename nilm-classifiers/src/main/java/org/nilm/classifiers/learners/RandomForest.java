package org.nilm.classifiers.learners;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.internal.preprocessing.Guarded;
import org.nilm.classifiers.internal.trees.FlatTrees;
import org.nilm.classifiers.support.Sampling;
import org.nilm.data.State;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/**
 * Breiman's random forest. Each of B trees is grown on a bootstrap sample, drawn by the rows' weights, and each split
 * takes the best fall in Gini impurity among √d of the d columns. With pᵦ the class shares in the leaf that a row x
 * reaches in tree b,
 *
 * <pre>
 * P(c | x) = Σ pᵦ(c | x) / B
 * </pre>
 *
 * <p>It needs no scaling and little tuning, which makes it the first classifier to try.
 *
 * <p>Source: L. Breiman, Random forests, Machine Learning 45(1), 2001.
 */
@AutoService(Classifier.class)
public final class RandomForest extends Configurable<RandomForest> implements Classifier {

    @Help("Number of trees")
    private int trees = 100;

    @Help("Most levels in a tree")
    private int maxDepth = 20;

    @Help("Fewest training rows in a leaf")
    private int leafSize = 1;

    @Help(Sampling.MAX_ROWS)
    private int maxRows = 50_000;

    /** The default options. */
    public RandomForest() {}

    @Override
    protected void check() {
        Require.between("trees", trees, 1, 100_000);
        Require.between("max-depth", maxDepth, 2, 200);
        Require.atLeast("leaf-size", leafSize, 1);
        Require.atLeast("max-rows", maxRows, 10);
    }

    /** Number of trees. */
    public int trees() {
        return trees;
    }

    /** A copy with {@link #trees()} changed. */
    public RandomForest withTrees(int trees) {
        return with(copy -> copy.trees = trees);
    }

    /** Most levels in a tree. */
    public int maxDepth() {
        return maxDepth;
    }

    /** A copy with {@link #maxDepth()} changed. */
    public RandomForest withMaxDepth(int maxDepth) {
        return with(copy -> copy.maxDepth = maxDepth);
    }

    /** Fewest training rows in a leaf. */
    public int leafSize() {
        return leafSize;
    }

    /** A copy with {@link #leafSize()} changed. */
    public RandomForest withLeafSize(int leafSize) {
        return with(copy -> copy.leafSize = leafSize);
    }

    /** Most training rows; beyond it the largest classes are thinned at random. */
    public int maxRows() {
        return maxRows;
    }

    /** A copy with {@link #maxRows()} changed. */
    public RandomForest withMaxRows(int maxRows) {
        return with(copy -> copy.maxRows = maxRows);
    }

    @Override
    public String name() {
        return "random-forest";
    }

    @Override
    public String summary() {
        return "Averages decision trees, each grown on a weighted bootstrap sample";
    }

    @Override
    public List<String> citations() {
        return List.of("L. Breiman. Random forests. Machine Learning 45(1), 5-32, 2001.");
    }

    @Override
    public Map<String, List<String>> searchSpace() {
        return Map.of("max-depth", List.of("6..30"), "leaf-size", List.of("1..10"));
    }

    @Override
    public Fitted fit(Examples examples, long seed) {
        return Guarded.fit(examples, maxRows, seed, clean -> Forest.fit(clean, this, seed));
    }

    @Override
    public Fitted load(State state) {
        return Guarded.load(state, stored -> new Forest(FlatTrees.load(stored)));
    }
}
