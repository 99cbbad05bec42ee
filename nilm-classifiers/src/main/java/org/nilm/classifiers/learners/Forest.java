package org.nilm.classifiers.learners;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.internal.trees.FlatTrees;
import org.nilm.classifiers.support.Sampling;
import org.nilm.data.State;
import smile.base.cart.CART;
import smile.base.cart.SplitRule;
import smile.classification.DecisionTree;
import smile.data.DataFrame;
import smile.data.type.DataTypes;
import smile.data.type.StructField;
import smile.math.MathEx;

/** A fitted {@link RandomForest}. */
record Forest(FlatTrees trees) implements Classifier.Fitted {
    static Forest fit(Examples examples, RandomForest options, long seed) {
        return new Forest(FlatTrees.ofClassification(
                grow(examples, options, seed), examples.features().columns().size(), examples.classes()));
    }

    /** Smile's own forest takes no row weights and reseeds shared pool threads, so its trees are grown one by one. */
    static List<DecisionTree> grow(Examples examples, RandomForest options, long seed) {
        DataFrame frame = DataFrame.of(examples.features().rows());
        int[][] order = CART.order(frame);
        SplittableRandom random = new SplittableRandom(seed);
        List<DecisionTree> trees = new ArrayList<>();
        while (trees.size() < options.trees()) {
            MathEx.setSeed(random.nextInt(1, Integer.MAX_VALUE));
            trees.add(new DecisionTree(
                    frame,
                    examples.labels(),
                    new StructField("class", DataTypes.IntegerType),
                    examples.classes(),
                    SplitRule.GINI,
                    options.maxDepth(),
                    Integer.MAX_VALUE,
                    options.leafSize(),
                    (int) Math.ceil(Math.sqrt(frame.ncol())),
                    Sampling.bootstrap(examples.weights(), random),
                    order));
        }
        return trees;
    }

    @Override
    public double[] probabilities(double[] row) {
        return trees.sums(row);
    }

    @Override
    public void save(State state) {
        trees.save(state);
    }
}
