package org.nilm.classifiers.internal.learners;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.data.State;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.internal.Citations;

/** Friedman's gradient boosting with the multinomial loss. */
@AutoService(Classifier.class)
public record GradientBoosting(
        @Help("Number of rounds; each adds a tree for every class")
        int rounds,

        @Help("Most leaves in a tree") int leaves,

        @Help("Share of each tree's correction that is applied")
        double shrinkage,

        @Help(Sampling.MAX_ROWS) int maxRows)
        implements Classifier, Searchable {
    public GradientBoosting {
        Require.between("rounds", rounds, 1, 100_000);
        Require.between("leaves", leaves, 2, 10_000);
        Require.between("shrinkage", shrinkage, 1e-6, 1);
        Require.atLeast("max-rows", maxRows, 10);
    }

    public GradientBoosting() {
        this(80, 8, 0.15, 20_000);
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
