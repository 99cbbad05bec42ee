package org.nilm.classifiers.learners;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.internal.preprocessing.Guarded;
import org.nilm.classifiers.internal.preprocessing.Scaled;
import org.nilm.classifiers.support.Sampling;
import org.nilm.data.State;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/**
 * The k-nearest-neighbour rule, by Euclidean distance on standardised columns. With w the weights of the k training
 * rows nearest to x,
 *
 * <pre>
 * P(c | x) = Σ w · [y = c] / Σ w
 * </pre>
 *
 * <p>Every column counts alike, so it suffers from columns that say nothing.
 *
 * <p>Source: T. Cover and P. Hart, Nearest neighbor pattern classification, IEEE Transactions on Information Theory
 * 13(1), 1967.
 */
@AutoService(Classifier.class)
public final class Knn extends Configurable<Knn> implements Classifier {

    @Help("Number of neighbours that vote")
    private int k = 5;

    @Help(Sampling.MAX_ROWS)
    private int maxRows = 20_000;

    /** The default options. */
    public Knn() {}

    @Override
    protected void check() {
        Require.atLeast("k", k, 1);
        Require.atLeast("max-rows", maxRows, 10);
    }

    /** Number of neighbours that vote. */
    public int k() {
        return k;
    }

    /** A copy with {@link #k()} changed. */
    public Knn withK(int k) {
        return with(copy -> copy.k = k);
    }

    /** Most training rows; beyond it the largest classes are thinned at random. */
    public int maxRows() {
        return maxRows;
    }

    /** A copy with {@link #maxRows()} changed. */
    public Knn withMaxRows(int maxRows) {
        return with(copy -> copy.maxRows = maxRows);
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
