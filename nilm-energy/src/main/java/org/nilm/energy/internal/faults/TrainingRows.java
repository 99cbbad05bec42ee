package org.nilm.energy.internal.faults;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.learners.Tuned;
import org.nilm.classifiers.support.SampleWeights;
import org.nilm.classifiers.support.Sampling;
import org.nilm.features.FeatureTable;
import org.nilm.features.selection.Mrmr;

/** Some training rows, weighted, thinned and expanded, with their features ranked. It sees no later row or label. */
final class TrainingRows {
    private final FaultsConfig config;
    private final Examples examples;
    private final int[] ranking;
    private final List<Feature> ranked;

    /** The rows are positions in the table, in time order. At most {@code most} features are ranked. */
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

    /**
     * Every interval from the first row to the last, with its position as its only feature. Those without a label weigh
     * nothing but keep their place, so that recency goes by time.
     */
    static Examples byRecency(LabelledTable table, int[] rows, FaultTask question, double recency) {
        int first = rows[0];
        int size = rows[rows.length - 1] + 1 - first;
        int[] labels = new int[size];
        double[] weights = new double[size];
        for (int row : rows) {
            labels[row - first] = question.classOf(table.labels()[row]);
            weights[row - first] = 1;
        }
        FeatureTable positions = new FeatureTable(
                List.of("position"),
                IntStream.range(first, first + size)
                        .mapToObj(row -> new double[] {row})
                        .toArray(double[][]::new));
        return SampleWeights.apply(
                new Examples(
                        positions, labels, question.classes(table.classes()).size(), weights),
                0,
                recency);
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
        Tuned.Result result = remainder(config.method())
                .fit(examples.withFeatures(examples.features().selectColumns(best)), config.seed());
        return new Tuned.Result(
                Arrays.stream(result.positions())
                        .map(position -> best[position])
                        .toArray(),
                result.columns(),
                result.settings(),
                result.classifier());
    }
}
