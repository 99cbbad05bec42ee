package org.nilm.classifiers.internal.learners;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.data.State;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/** Gaussian naive Bayes. */
@AutoService(Classifier.class)
public record NaiveBayes(
        @Help("Share of a column's whole variance that is added to its variance in each class")
        double smoothing) implements Classifier, Searchable {
    public NaiveBayes {
        Require.between("smoothing", smoothing, 1e-12, 100);
    }

    public NaiveBayes() {
        this(1e-3);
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
