package org.nilm.energy.internal.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.learners.ConfusionMatrix;
import org.nilm.classifiers.learners.Tuned;
import org.nilm.classifiers.support.Probabilities;
import org.nilm.eval.support.run.CellKind;
import org.nilm.features.FeatureTable;

/**
 * How one set of features did on one block, after learning from others.
 *
 * @param block the tested block, counted from 1
 * @param keptRows the training rows that thinning left
 * @param candidates the number of features that were chosen from
 * @param ranked the best features, best first
 * @param days the test days, as the compared number of features saw them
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
        List<Point> points,
        List<Day> days) {
    public FoldResult {
        // Runs of release 0.1.0 have none.
        days = Objects.requireNonNullElse(days, List.of());
    }

    /**
     * The rows of one day that a fold tested.
     *
     * @param alarm the day is flagged if more of them than this are
     */
    public record Day(String date, int faulty, int flagged, double alarm) {
        public Day plus(Day other) {
            return new Day(date, faulty + other.faulty, flagged + other.flagged, alarm + other.alarm);
        }
    }

    public static final CellKind<FoldResult> KIND = new CellKind<>("fold", FoldResult.class);

    private static final int ROWS_AT_ONCE = 2048;

    /**
     * The outcome with one number of features. Counts are by true class, then by predicted class.
     *
     * @param settings what the search changed
     * @param training the weights of the kept training rows
     */
    public record Point(int features, Map<String, String> settings, double[][] training, double[][] test) {}

    static FoldResult compute(
            LabelledTable table,
            Folds folds,
            Folds.Fold fold,
            FaultTask question,
            FeatureSet set,
            FaultsConfig config) {
        int[] training = fold.training();
        int sensors = table.sensors().values().columns().size();
        List<Integer> counts = config.counts(set, sensors);
        // No lag of a training row may reach into the test rows.
        LabelledTable known = new LabelledTable(table.sensors().hiding(fold.test()), table.classes(), table.labels());
        Expansion expansion =
                Expansion.fit(known.sensors(), Arrays.stream(training).max().orElseThrow() + 1, set, config);
        TrainingRows lesson = new TrainingRows(known, training, question, expansion, Collections.max(counts), config);
        int classes = lesson.examples().classes();
        List<Tuned.Result> fitted = counts.stream().map(lesson::learn).toList();
        List<ConfusionMatrix> tests = Stream.generate(() -> new ConfusionMatrix(classes))
                .limit(counts.size())
                .toList();
        Function<int[], FeatureTable> features = expansion.over(table.sensors());
        Map<String, Day> days = new TreeMap<>();
        int compared = counts.indexOf(Math.min(sensors, config.selected(sensors)));
        double alarm = folds.alarmShare(training);
        for (int from = 0; from < fold.test().length; from += ROWS_AT_ONCE) {
            int[] part = Arrays.copyOfRange(fold.test(), from, Math.min(fold.test().length, from + ROWS_AT_ONCE));
            double[][] values = features.apply(part).rows();
            for (int row = 0; row < part.length; row++) {
                int truth = question.classOf(table.labels()[part[row]]);
                for (int i = 0; i < counts.size(); i++) {
                    int predicted = Probabilities.best(fitted.get(i).probabilities(values[row]));
                    tests.get(i).add(truth, predicted, 1);
                    if (i == compared) {
                        String date = folds.dayOf(part[row]).toString();
                        days.merge(date, new Day(date, Math.min(1, truth), Math.min(1, predicted), alarm), Day::plus);
                    }
                }
            }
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
                fold.block(),
                table.sensors().timeOf(fold.test()[0]).toString(),
                training.length,
                lesson.examples().size(),
                lesson.examples().features().columns().size(),
                lesson.ranked(),
                points,
                List.copyOf(days.values()));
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
