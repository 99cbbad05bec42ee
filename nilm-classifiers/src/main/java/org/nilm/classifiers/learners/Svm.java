package org.nilm.classifiers.learners;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
 * A soft-margin support vector machine for each pair of classes, on standardised columns. Each finds the function f
 * that minimises
 *
 * <pre>
 * |f|² / 2 + c · Σ max(0, 1 − y · f(x))
 * </pre>
 *
 * <p>in the space of a kernel: exp(−gamma · |a − b|²), a · b, or (gamma · a · b + 1)³. Its probabilities are not
 * calibrated, and its memory grows with the square of the rows.
 *
 * <p>Sources: C. Cortes and V. Vapnik, Support-vector networks, Machine Learning 20(3), 1995; and for the solver A.
 * Bordes, S. Ertekin, J. Weston and L. Bottou, Fast kernel classifiers with online and active learning, Journal of
 * Machine Learning Research 6, 2005.
 */
@AutoService(Classifier.class)
public final class Svm extends Configurable<Svm> implements Classifier {
    public enum Kernel {
        RBF,
        LINEAR,
        POLYNOMIAL
    }

    @Help("Similarity of two rows: rbf, linear or polynomial (cubic)")
    private Kernel kernel = Kernel.RBF;

    @Help("Penalty on training rows inside the margin")
    private double c = 10;

    @Help("Scale of the rbf and polynomial kernels; 1 over the number of columns if empty")
    private @Nullable Double gamma;

    @Help(Sampling.MAX_ROWS)
    private int maxRows = 4000;

    /** The default options. */
    public Svm() {}

    @Override
    protected void check() {
        Require.between("c", c, 1e-6, 1e6);
        if (gamma != null) {
            Require.between("gamma", gamma, 1e-9, 1e3);
        }
        Require.between("max-rows", maxRows, 10, 50_000);
    }

    /** Similarity of two rows: rbf, linear or polynomial (cubic). */
    public Kernel kernel() {
        return kernel;
    }

    /** A copy with {@link #kernel()} changed. */
    public Svm withKernel(Kernel kernel) {
        return with(copy -> copy.kernel = kernel);
    }

    /** Penalty on training rows inside the margin. */
    public double c() {
        return c;
    }

    /** A copy with {@link #c()} changed. */
    public Svm withC(double c) {
        return with(copy -> copy.c = c);
    }

    /** Scale of the rbf and polynomial kernels; 1 over the number of columns if empty. */
    public @Nullable Double gamma() {
        return gamma;
    }

    /** A copy with {@link #gamma()} changed. */
    public Svm withGamma(@Nullable Double gamma) {
        return with(copy -> copy.gamma = gamma);
    }

    /** Most training rows; beyond it the largest classes are thinned at random. */
    public int maxRows() {
        return maxRows;
    }

    /** A copy with {@link #maxRows()} changed. */
    public Svm withMaxRows(int maxRows) {
        return with(copy -> copy.maxRows = maxRows);
    }

    @Override
    public String name() {
        return "svm";
    }

    @Override
    public String summary() {
        return "Separates each pair of classes by a support vector machine on standardised columns";
    }

    @Override
    public List<String> citations() {
        return List.of(
                "C. Cortes and V. Vapnik. Support-vector networks. Machine Learning 20(3), 273-297, 1995.",
                "A. Bordes, S. Ertekin, J. Weston and L. Bottou. Fast kernel classifiers with online and active "
                        + "learning. Journal of Machine Learning Research 6, 1579-1619, 2005.");
    }

    @Override
    public Map<String, List<String>> searchSpace() {
        return Map.of("c", List.of("0.1..1000"), "gamma", List.of("0.001..1"), "kernel", List.of("rbf", "linear"));
    }

    @Override
    public Fitted fit(Examples examples, long seed) {
        return Guarded.fit(
                examples, maxRows, seed, clean -> Scaled.fit(clean, scaled -> SupportVectors.fit(scaled, this, seed)));
    }

    @Override
    public Fitted load(State state) {
        return Guarded.load(state, stored -> Scaled.load(stored, scaled -> SupportVectors.load(scaled, this)));
    }
}
