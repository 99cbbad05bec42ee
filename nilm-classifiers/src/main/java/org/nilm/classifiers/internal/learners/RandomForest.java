package org.nilm.classifiers.internal.learners;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.internal.trees.FlatTrees;
import org.nilm.data.State;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/** Breiman's random forest. */
@AutoService(Classifier.class)
public record RandomForest(
        @Help("Number of trees") int trees,
        @Help("Most levels in a tree") int maxDepth,
        @Help("Fewest training rows in a leaf") int leafSize,

        @Help(Sampling.MAX_ROWS) int maxRows)
        implements Classifier, Searchable {
    public RandomForest {
        Require.between("trees", trees, 1, 100_000);
        Require.between("max-depth", maxDepth, 2, 200);
        Require.atLeast("leaf-size", leafSize, 1);
        Require.atLeast("max-rows", maxRows, 10);
    }

    public RandomForest() {
        this(100, 20, 1, 50_000);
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
