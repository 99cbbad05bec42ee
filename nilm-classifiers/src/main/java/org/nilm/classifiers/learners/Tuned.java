package org.nilm.classifiers.learners;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.support.Probabilities;
import org.nilm.classifiers.support.SampleWeights;
import org.nilm.data.State;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.features.FeatureTable;
import org.nilm.features.selection.ForwardChaining;
import org.nilm.features.selection.Mrmr;
import org.nilm.features.support.table.ConstantColumns;
import org.nilm.features.support.table.History;

/**
 * Another classifier with weights, feature selection and a search. Row i of n, of a class with the total weight W among
 * classes whose mean total is M, gets the further weight
 *
 * <pre>
 * (M / W)^balance · recency^((i − n) / (n − 1))
 * </pre>
 *
 * <p>The best columns by {@link Mrmr} are kept. Random settings are compared by their macro F1 under {@link
 * ForwardChaining}, and the best is trained on all rows.
 *
 * <p>A range above 0 is drawn evenly in its logarithm. Without {@code search}, the classifier's own {@link
 * Classifier#searchSpace} is searched, less any option that was changed from its default. The given settings win a
 * tie. That takes ({@code trials} + 1) x ({@code blocks} - 1) + 1 fits. Hu tunes by ten-fold cross-validation instead,
 * which trains on rows later than those it scores.
 *
 * <p>Source: chapter 3 of R. L. Hu, Machine learning to scale fault detection in smart energy generation and building
 * systems, PhD thesis, University of California, Berkeley, 2016.
 */
@AutoService(Classifier.class)
public final class Tuned extends Configurable<Tuned> implements Classifier {

    @Help("The classifier to train")
    private Classifier classifier = new Svm();

    @Help("Strength of class weights: 0 for none, 1 for all classes to count alike")
    private double balance = 1;

    @Help("How many times the newest row outweighs the oldest; 1 for no recency weights")
    private double recency = 2;

    @Help("Number of columns to keep by mRMR; all if empty")
    private @Nullable Integer select;

    @Help("The mRMR criterion: mid (difference) or miq (quotient)")
    private Mrmr.Scheme scheme = Mrmr.Scheme.MIQ;

    @Help("Options of the classifier to search, each with values or ranges such as 0.1..100; its usual ones if empty")
    private Map<String, List<String>> search = Map.of();

    @Help("Number of random settings to try beside the given ones; 0 for no search")
    private int trials = 10;

    @Help("Number of consecutive blocks of the training rows for forward-chaining validation")
    private int blocks = 4;

    /** The default options. */
    public Tuned() {}

    @Override
    protected void check() {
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

    /** The classifier to train. */
    public Classifier classifier() {
        return classifier;
    }

    /** A copy with {@link #classifier()} changed. */
    public Tuned withClassifier(Classifier classifier) {
        return with(copy -> copy.classifier = classifier);
    }

    /** Strength of class weights: 0 for none, 1 for all classes to count alike. */
    public double balance() {
        return balance;
    }

    /** A copy with {@link #balance()} changed. */
    public Tuned withBalance(double balance) {
        return with(copy -> copy.balance = balance);
    }

    /** How many times the newest row outweighs the oldest; 1 for no recency weights. */
    public double recency() {
        return recency;
    }

    /** A copy with {@link #recency()} changed. */
    public Tuned withRecency(double recency) {
        return with(copy -> copy.recency = recency);
    }

    /** Number of columns to keep by mRMR; all if empty. */
    public @Nullable Integer select() {
        return select;
    }

    /** A copy with {@link #select()} changed. */
    public Tuned withSelect(@Nullable Integer select) {
        return with(copy -> copy.select = select);
    }

    /** The mRMR criterion: mid (difference) or miq (quotient). */
    public Mrmr.Scheme scheme() {
        return scheme;
    }

    /** A copy with {@link #scheme()} changed. */
    public Tuned withScheme(Mrmr.Scheme scheme) {
        return with(copy -> copy.scheme = scheme);
    }

    /** Options of the classifier to search, each with values or ranges such as 0.1..100; its usual ones if empty. */
    public Map<String, List<String>> search() {
        return search;
    }

    /** A copy with {@link #search()} changed. */
    public Tuned withSearch(Map<String, List<String>> search) {
        return with(copy -> copy.search = search);
    }

    /** Number of random settings to try beside the given ones; 0 for no search. */
    public int trials() {
        return trials;
    }

    /** A copy with {@link #trials()} changed. */
    public Tuned withTrials(int trials) {
        return with(copy -> copy.trials = trials);
    }

    /** Number of consecutive blocks of the training rows for forward-chaining validation. */
    public int blocks() {
        return blocks;
    }

    /** A copy with {@link #blocks()} changed. */
    public Tuned withBlocks(int blocks) {
        return with(copy -> copy.blocks = blocks);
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
        Examples weighted = SampleWeights.apply(examples, balance, recency);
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
        List<ConfusionMatrix> outcomes = candidates.stream()
                .map(candidate -> new ConfusionMatrix(examples.classes()))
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
                outcomes.stream().mapToDouble(ConfusionMatrix::macroF1).toArray()));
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
