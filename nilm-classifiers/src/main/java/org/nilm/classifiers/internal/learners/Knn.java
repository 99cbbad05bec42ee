package org.nilm.classifiers.internal.learners;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.data.State;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/** The k-nearest-neighbour rule. */
@AutoService(Classifier.class)
public record Knn(
        @Help("Number of neighbours that vote") int k,
        @Help(Sampling.MAX_ROWS) int maxRows) implements Classifier, Searchable {
    public Knn {
        Require.atLeast("k", k, 1);
        Require.atLeast("max-rows", maxRows, 10);
    }

    public Knn() {
        this(5, 20_000);
    }

    @Override
    public String name() {
        return "knn";
    }

    @Override
    public String summary() {
        return "Lets the nearest training rows vote, by Euclidean distance on standardised columns";
    }

    @Override
    public List<String> citations() {
        return List.of("T. Cover and P. Hart. Nearest neighbor pattern classification. "
                + "IEEE Transactions on Information Theory 13(1), 21-27, 1967.");
    }

    @Override
    public Map<String, List<String>> searchSpace() {
        return Map.of("k", List.of("1..30"));
    }

    @Override
    public Fitted fit(Examples examples, long seed) {
        return Guarded.fit(
                examples,
                maxRows,
                seed,
                clean -> Scaled.fit(
                        clean,
                        scaled -> new Neighbours(scaled.features().rows(), scaled.labels(), scaled.weights(), k)));
    }

    @Override
    public Fitted load(State state) {
        return Guarded.load(state, stored -> Scaled.load(stored, scaled -> Neighbours.load(scaled, k)));
    }
}
