package org.nilm.classifiers.learners;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.internal.preprocessing.Guarded;
import org.nilm.classifiers.internal.preprocessing.Scaled;
import org.nilm.data.State;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/**
 * Gaussian naive Bayes. It takes the columns j as independent and normal within each class:
 *
 * <pre>
 * P(c | x) ∝ P(c) · Π N(x(j); mean(c, j), variance(c, j) + smoothing)
 * </pre>
 *
 * <p>on standardised columns. It learns from few rows, and is too sure of itself where columns are correlated.
 *
 * <p>Source: G. H. John and P. Langley, Estimating continuous distributions in Bayesian classifiers, Uncertainty in
 * Artificial Intelligence, 1995.
 */
@AutoService(Classifier.class)
public final class NaiveBayes extends Configurable<NaiveBayes> implements Classifier {

    @Help("Share of a column's whole variance that is added to its variance in each class")
    private double smoothing = 1e-3;

    /** The default options. */
    public NaiveBayes() {}

    @Override
    protected void check() {
        Require.between("smoothing", smoothing, 1e-12, 100);
    }

    /** Share of a column's whole variance that is added to its variance in each class. */
    public double smoothing() {
        return smoothing;
    }

    /** A copy with {@link #smoothing()} changed. */
    public NaiveBayes withSmoothing(double smoothing) {
        return with(copy -> copy.smoothing = smoothing);
    }

    @Override
    public String name() {
        return "naive-bayes";
    }

    @Override
    public String summary() {
        return "Models each column in each class as an independent Gaussian";
    }

    @Override
    public Map<String, List<String>> searchSpace() {
        return Map.of("smoothing", List.of("0.000001..1"));
    }

    @Override
    public Fitted fit(Examples examples, long seed) {
        return Guarded.fit(
                examples,
                Integer.MAX_VALUE,
                seed,
                clean -> Scaled.fit(clean, scaled -> Gaussians.fit(scaled, smoothing)));
    }

    @Override
    public Fitted load(State state) {
        return Guarded.load(state, stored -> Scaled.load(stored, Gaussians::load));
    }
}
