package org.nilm.energy.internal.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.learners.ConfusionMatrix;
import org.nilm.classifiers.learners.Tuned;
import org.nilm.eval.support.run.CellKind;
import org.nilm.features.FeatureTable;
import org.nilm.features.selection.ForwardChaining;

/**
 * How one set of features did on one block, after learning from all blocks before it.
 *
 * @param block the tested block, counted from 1
 * @param keptRows the training rows that thinning left
 * @param candidates the number of features that were chosen from
 * @param ranked the best features, best first
 */
public record FoldResult(
        FaultTask question,
        FeatureSet set,
        int block,
        String from,
        int trainingRows,
        int keptRows,
        int candidates,
        List<Feature> ranked,
        List<Point> points) {
    public static final CellKind<FoldResult> KIND = new CellKind<>("fold", FoldResult.class);

    private static final int ROWS_AT_ONCE = 2048;

    /**
     * The outcome with one number of features. Counts are by true class, then by predicted class.
     *
     * @param settings what the search changed
     * @param training the weights of the kept training rows
     */
    public record Point(int features, Map<String, String> settings, double[][] training, double[][] test) {}

    static FoldResult compute(LabelledTable table, int index, FaultTask question, FeatureSet set, FaultsConfig config) {
        ForwardChaining.Fold fold = table.folds(config.blocks()).get(index);
        int[] rows = table.labelled();
        int[] training = Arrays.copyOf(rows, (int) fold.split());
        List<Integer> counts =
                config.counts(set, table.sensors().values().columns().size());
        Expansion expansion = Expansion.fit(table.sensors(), training[training.length - 1] + 1, set, config);
        TrainingRows lesson = new TrainingRows(table, training, question, expansion, Collections.max(counts), config);
        int classes = lesson.examples().classes();
        List<Tuned.Result> fitted = counts.stream().map(lesson::learn).toList();
        List<ConfusionMatrix> tests = Stream.generate(() -> new ConfusionMatrix(classes))
                .limit(counts.size())
                .toList();
        Function<int[], FeatureTable> features = expansion.over(table.sensors());
        for (int from = (int) fold.split(); from < fold.end(); from += ROWS_AT_ONCE) {
            int[] part = Arrays.copyOfRange(rows, from, (int) Math.min(fold.end(), from + (long) ROWS_AT_ONCE));
            Examples test = Examples.of(
                    features.apply(part),
                    Arrays.stream(part)
                            .map(row -> question.classOf(table.labels()[row]))
                            .toArray(),
                    classes);
            IntStream.range(0, counts.size()).forEach(i -> tests.get(i).add(fitted.get(i), test));
        }
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < counts.size(); i++) {
            ConfusionMatrix learnt = new ConfusionMatrix(classes);
            learnt.add(fitted.get(i), lesson.examples());
            points.add(new Point(
                    counts.get(i), fitted.get(i).settings(), counts(learnt, classes), counts(tests.get(i), classes)));
        }
        return new FoldResult(
                question,
                set,
                index + 2,
                table.sensors().grid().timeAt(rows[training.length]).toString(),
                training.length,
                lesson.examples().size(),
                lesson.examples().features().columns().size(),
                lesson.ranked(),
                points);
    }

    private static double[][] counts(ConfusionMatrix confusion, int classes) {
        return IntStream.range(0, classes)
                .mapToObj(truth -> IntStream.range(0, classes)
                        .mapToDouble(predicted -> confusion.count(truth, predicted))
                        .toArray())
                .toArray(double[][]::new);
    }

    public Point at(int features) {
        return points.stream()
                .filter(point -> point.features() == features)
                .findFirst()
                .orElseThrow();
    }

    public List<Feature> best(int features) {
        return ranked.subList(0, Math.min(features, ranked.size()));
    }

    Map<String, Double> scores() {
        return points.stream()
                .collect(Collectors.toMap(
                        point -> "accuracy with " + point.features(),
                        point -> FaultScores.of(List.<double[][]>of(point.test()))
                                .confusion()
                                .accuracy()));
    }
}
