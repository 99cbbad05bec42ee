package org.nilm.classifiers.internal.learners;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.data.State;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/** A soft-margin support vector machine for each pair of classes. */
@AutoService(Classifier.class)
public record Svm(
        @Help("Similarity of two rows: rbf, linear or polynomial (cubic)")
        Kernel kernel,

        @Help("Penalty on training rows inside the margin") double c,

        @Help("Scale of the rbf and polynomial kernels; 1 over the number of columns if empty") @Nullable
        Double gamma,

        @Help(Sampling.MAX_ROWS) int maxRows)
        implements Classifier, Searchable {
    public enum Kernel {
        RBF,
        LINEAR,
        POLYNOMIAL
    }

    public Svm {
        Require.between("c", c, 1e-6, 1e6);
        if (gamma != null) {
            Require.between("gamma", gamma, 1e-9, 1e3);
        }
        Require.between("max-rows", maxRows, 10, 50_000);
    }

    public Svm() {
        this(Kernel.RBF, 10, null, 4000);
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
