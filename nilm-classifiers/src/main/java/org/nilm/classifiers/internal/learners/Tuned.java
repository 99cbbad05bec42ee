package org.nilm.classifiers.internal.learners;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.data.State;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.features.FeatureTable;
import org.nilm.features.internal.table.ConstantColumns;
import org.nilm.features.internal.table.ForwardChaining;
import org.nilm.features.internal.table.History;
import org.nilm.features.internal.table.Mrmr;

/** Another classifier with the weights, feature selection and search of Hu (2016, chapter 3). */
@AutoService(Classifier.class)
public record Tuned(
        @Help("The classifier to train") Classifier classifier,

        @Help("Strength of class weights: 0 for none, 1 for all classes to count alike")
        double balance,

        @Help("How many times the newest row outweighs the oldest; 1 for no recency weights")
        double recency,

        @Help("Number of columns to keep by mRMR; all if empty") @Nullable
        Integer select,

        @Help("The mRMR criterion: mid (difference) or miq (quotient)")
        Mrmr.Scheme scheme,

        @Help(
                "Options of the classifier to search, each with values or ranges such as 0.1..100; its usual ones if empty")
        Map<String, List<String>> search,

        @Help("Number of random settings to try beside the given ones; 0 for no search")
        int trials,

        @Help("Number of consecutive blocks of the training rows for forward-chaining validation")
        int blocks)
        implements Classifier {
    public Tuned {
        Require.between("balance", balance, 0, 1);
        Require.between("recency", recency, 1, 1e6);
        if (select != null) {
            Require.atLeast("select", select, 1);
        }
        Require.between("trials", trials, 0, 100_000);
        Require.atLeast("blocks", blocks, 2);
        search = Collections.unmodifiableMap(new TreeMap<>(search));
        new SearchSpace(classifier, search).check();
    }

    public Tuned() {
        this(new Svm(), 1, 2, null, Mrmr.Scheme.MIQ, Map.of(), 10, 4);
    }

    @Override
    public String name() {
        return "tuned";
    }

    @Override
    public String summary() {
        return "Trains another classifier with class and recency weights, mRMR selection and a search over its settings";
    }

    @Override
    public List<String> citations() {
        String selection = "H. Peng, F. Long and C. Ding. Feature selection based on mutual information: criteria of "
                + "max-dependency, max-relevance, and min-redundancy. IEEE Transactions on Pattern Analysis and "
                + "Machine Intelligence 27(8), 1226-1238, 2005.";
        return select == null ? List.of(History.CITATION) : List.of(History.CITATION, selection);
    }

    @Override
    public Result fit(Examples examples, long seed) {
        SearchSpace space = SearchSpace.of(classifier, search);
        Map<String, String> settings = best(space, examples, seed);
        return fit(prepare(examples), settings, seed);
    }

    @Override
    public Result load(State state) {
        List<String> keys = state.texts("searched-keys");
        List<String> values = state.texts("searched-values");
        Map<String, String> settings = new TreeMap<>();
        for (int i = 0; i < keys.size(); i++) {
            settings.put(keys.get(i), values.get(i));
        }
        return new Result(
                state.ints("positions"),
                state.texts("columns"),
                settings,
                SearchSpace.apply(classifier, settings).load(state.child("classifier")));
    }

    /** Weighted rows, cut down to the columns at the given positions. */
    private record Prepared(Examples examples, int[] positions) {}

    private Prepared prepare(Examples examples) {
        Examples weighted = Weights.apply(examples, balance, recency);
        FeatureTable table = examples.features();
        int[] positions = select == null
                ? ConstantColumns.others(table)
                : Mrmr.rank(table, weighted.labels(), weighted.weights(), scheme, select);
        return new Prepared(weighted.withFeatures(table.selectColumns(positions)), positions);
    }

    private Result fit(Prepared prepared, Map<String, String> settings, long seed) {
        return new Result(
                prepared.positions(),
                prepared.examples().features().columns(),
                settings,
                SearchSpace.apply(classifier, settings).fit(prepared.examples(), seed));
    }

    /** The settings with the best macro F1 over all folds. The given settings are tried first, and win a tie. */
    private Map<String, String> best(SearchSpace space, Examples examples, long seed) {
        List<Map<String, String>> candidates = space.draw(trials, seed);
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        List<Confusion> outcomes = candidates.stream()
                .map(candidate -> new Confusion(examples.classes()))
                .toList();
        for (ForwardChaining.Fold fold : ForwardChaining.folds(0, examples.size(), blocks)) {
            Examples training = examples.selectRows(fold.trainingRows());
            if (Arrays.stream(training.weights()).anyMatch(weight -> weight > 0)) {
                Prepared prepared = prepare(training);
                Examples validation = examples.selectRows(fold.testRows());
                for (int i = 0; i < candidates.size(); i++) {
                    outcomes.get(i).add(fit(prepared, candidates.get(i), seed), validation);
                }
            }
        }
        return candidates.get(Probabilities.best(
                outcomes.stream().mapToDouble(Confusion::macroF1).toArray()));
    }

    /**
     * What training chose.
     *
     * @param positions where the kept columns stand in a row
     * @param columns their names; in the order of their rank, if they were selected by mRMR
     * @param settings the options that the search changed
     */
    public record Result(int[] positions, List<String> columns, Map<String, String> settings, Fitted classifier)
            implements Fitted {
        @Override
        public double[] probabilities(double[] row) {
            return classifier.probabilities(
                    Arrays.stream(positions).mapToDouble(column -> row[column]).toArray());
        }

        @Override
        public void save(State state) {
            state.put("positions", positions);
            state.put("columns", columns);
            state.put("searched-keys", List.copyOf(settings.keySet()));
            state.put("searched-values", List.copyOf(settings.values()));
            classifier.save(state.child("classifier"));
        }
    }
}
