package org.nilm.energy.internal.faults;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.learners.Tuned;
import org.nilm.classifiers.support.SampleWeights;
import org.nilm.classifiers.support.Sampling;
import org.nilm.data.support.options.Options;
import org.nilm.features.FeatureTable;
import org.nilm.features.selection.Mrmr;

/** Some training rows, weighted, thinned and expanded, with their features ranked. It sees no other row's label. */
final class TrainingRows {
    private final FaultsConfig config;
    private final Examples examples;
    private final int[] ranking;
    private final List<Feature> ranked;

    /** The rows are positions in the table, in the order that the search chains over. At most {@code most} features are ranked. */
    TrainingRows(
            LabelledTable table, int[] rows, FaultTask question, Expansion expansion, int most, FaultsConfig config) {
        Examples kept = Sampling.atMost(
                byRecency(table, rows, question, config.method().recency()), config.maxRows(), config.seed());
        int[] positions = Arrays.stream(kept.features().column(0))
                .mapToInt(position -> (int) position)
                .toArray();
        this.config = config;
        this.examples = kept.withFeatures(expansion.over(table.sensors()).apply(positions));
        double[] weights =
                SampleWeights.apply(examples, config.method().balance(), 1).weights();
        this.ranking = Mrmr.rank(
                examples.features(), examples.labels(), weights, config.method().scheme(), most);
        this.ranked = Arrays.stream(ranking)
                .mapToObj(column ->
                        expansion.feature(column, examples.features().columns().get(column)))
                .toList();
    }

    /** The rows with their position as their only feature. Weights rise with time, to {@code recency} times the oldest's. */
    static Examples byRecency(LabelledTable table, int[] rows, FaultTask question, double recency) {
        int[] intervals = table.sensors().intervals();
        IntSummaryStatistics span =
                Arrays.stream(rows).map(row -> intervals[row]).summaryStatistics();
        double length = Math.max(1, span.getMax() - span.getMin());
        return new Examples(
                new FeatureTable(
                        List.of("position"),
                        Arrays.stream(rows).mapToObj(row -> new double[] {row}).toArray(double[][]::new)),
                Arrays.stream(rows)
                        .map(row -> question.classOf(table.labels()[row]))
                        .toArray(),
                question.classes(table.classes()).size(),
                Arrays.stream(rows)
                        .mapToDouble(row -> Math.pow(recency, (intervals[row] - span.getMax()) / length))
                        .toArray());
    }

    /** Best first. */
    List<Feature> ranked() {
        return ranked;
    }

    Examples examples() {
        return examples;
    }

    /** The method without the steps that are done here once for all numbers of features. */
    static Tuned remainder(Tuned method) {
        return method.withRecency(1).withSelect(null);
    }

    /** Searches and trains on the best features. The result takes whole rows of features. */
    Tuned.Result learn(int count) {
        int[] best = Arrays.copyOf(ranking, Math.min(count, ranking.length));
        Examples chosen = examples.withFeatures(examples.features().selectColumns(best));
        Tuned method = remainder(config.method());
        // The search takes dozens of fits, whose time grows with the square of their rows or faster.
        Map<String, String> settings = method.trials() == 0
                ? Map.of()
                : method.fit(Sampling.atMost(chosen, config.searchRows(), config.seed()), config.seed())
                        .settings();
        Classifier classifier = method.classifier();
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            classifier = Options.with(classifier, setting.getKey(), setting.getValue());
        }
        Tuned.Result result = method.withClassifier(classifier).withTrials(0).fit(chosen, config.seed());
        return new Tuned.Result(
                Arrays.stream(result.positions())
                        .map(position -> best[position])
                        .toArray(),
                result.columns(),
                settings,
                result.classifier());
    }
}
