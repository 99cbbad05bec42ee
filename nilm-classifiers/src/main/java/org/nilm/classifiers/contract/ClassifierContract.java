package org.nilm.classifiers.contract;

import static org.nilm.classifiers.contract.Check.require;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.internal.Blobs;
import org.nilm.data.State;
import org.nilm.data.support.options.Options;
import org.nilm.features.FeatureTable;

/** What every {@link Classifier} promises, as checks that any test framework can run. */
public final class ClassifierContract {
    private static final double ROUNDING = 1e-6;

    private final Classifier classifier;
    private final Examples overlapping = Blobs.of(90, 3, 1.5, 1);
    private final Examples apart = Blobs.of(90, 3, 10, 2);
    private final Examples test = Blobs.of(60, 3, 10, 3);

    private ClassifierContract(Classifier classifier) {
        this.classifier = classifier;
    }

    public static List<Check> checks(Classifier classifier) {
        ClassifierContract contract = new ClassifierContract(classifier);
        return List.of(
                new Check("options survive being written and read", contract::optionsSurvive),
                new Check("solves an easy problem", contract::solves),
                new Check("the same seed gives the same result while other threads train", contract::repeats),
                new Check("a saved classifier answers identically", contract::survivesSaving),
                new Check("the examples are left as they were", contract::leavesExamples),
                new Check("copes with unknown values and constant columns", contract::copesWithHoles),
                new Check("trains on one row, on one class, and on one row of each", contract::trainsOnLittle),
                new Check("a class without rows or weight is never predicted", contract::ignoresEmptyClasses),
                new Check("trains on equal rows with different labels", contract::trainsOnContradictions),
                new Check("heavy rows outweigh light ones", contract::heedsWeights),
                new Check("damaged arrays do not exhaust memory", contract::survivesDamage));
    }

    private void optionsSurvive() {
        require(
                Options.bind(Classifier.class, Options.choice(classifier), "classifier")
                        .equals(classifier),
                "the options changed");
    }

    private void solves() {
        requireAccuracy(classifier.fit(apart, 1), test, 0.95);
    }

    private void repeats() {
        double[][] alone = answers(classifier.fit(overlapping, 1));
        List<double[][]> together = LongStream.of(1, 2, 1, 3)
                .parallel()
                .mapToObj(seed -> answers(classifier.fit(overlapping, seed)))
                .toList();
        require(
                Arrays.deepEquals(alone, together.get(0)) && Arrays.deepEquals(alone, together.get(2)),
                "the answers differ");
    }

    private void survivesSaving() {
        Classifier.Fitted fitted = classifier.fit(overlapping, 1);
        require(Arrays.deepEquals(answers(fitted), answers(reloaded(fitted))), "the answers differ");
    }

    private void leavesExamples() {
        Examples used = Blobs.of(90, 3, 1.5, 1);
        Examples fresh = Blobs.of(90, 3, 1.5, 1);
        Blobs.accuracy(classifier.fit(used, 1), used);
        require(
                Arrays.deepEquals(
                        new Object[] {used.features().rows(), used.labels(), used.weights()},
                        new Object[] {fresh.features().rows(), fresh.labels(), fresh.weights()}),
                "the examples changed");
    }

    private void copesWithHoles() {
        Random random = new Random(1);
        FeatureTable holed = apart.features().map(row ->
                new double[] {row[0], random.nextInt(20) == 0 ? Double.NaN : row[1], Double.NaN, 7});
        Classifier.Fitted fitted = classifier.fit(apart.withFeatures(holed), 1);
        requireAccuracy(fitted, test, 0.9);
        for (double odd : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 1e300, -1e300, 0}) {
            requireAllOn(fitted.probabilities(new double[] {odd, odd, odd, odd}), 3, 0, 1, 2);
        }
    }

    private void trainsOnLittle() {
        for (int[] rows : new int[][] {{1}, {1, 4, 7}, {0, 1, 2}}) {
            Examples few = apart.selectRows(rows);
            requireAllOn(reloaded(classifier.fit(few, 1)).probabilities(new double[4]), 3, few.labels());
        }
    }

    private void ignoresEmptyClasses() {
        int[] labels = Arrays.stream(apart.labels()).map(label -> 2 * label).toArray();
        double[] weights =
                Arrays.stream(labels).mapToDouble(label -> label == 2 ? 0 : 1).toArray();
        double[][] answers = answers(reloaded(classifier.fit(new Examples(apart.features(), labels, 6, weights), 1)));
        Arrays.stream(answers).forEach(answer -> requireAllOn(answer, 6, 0, 4));
        require(answers[2][4] > 0.5, "a class after the empty ones is not recognised");
    }

    private void trainsOnContradictions() {
        FeatureTable twoRows = overlapping.features().map(row -> new double[] {row[0] > 1500 ? 1 : 0, 0, 0, 0});
        Classifier.Fitted fitted = classifier.fit(overlapping.withFeatures(twoRows), 1);
        require(
                fitted.probabilities(new double[] {1, 0, 0, 0})[2] > fitted.probabilities(new double[4])[2],
                "a class is no more probable where it is common");
    }

    /** Three rows in five have the wrong label, and almost no weight. */
    private void heedsWeights() {
        Examples examples = Blobs.of(200, 2, 10, 4);
        for (int row = 0; row < examples.size(); row++) {
            if (row % 5 >= 2) {
                examples.labels()[row] ^= 1;
                examples.weights()[row] = 0.01;
            }
        }
        requireAccuracy(classifier.fit(examples, 1), Blobs.of(100, 2, 10, 5), 0.8);
    }

    private void survivesDamage() {
        State state = new State();
        classifier.fit(apart, 1).save(state);
        state.contents().forEach((name, type) -> {
            if (type == State.Type.INTS && state.ints(name).length > 0) {
                int[] ints = state.ints(name);
                int sound = ints[0];
                for (int damage : new int[] {-1, 0, Integer.MAX_VALUE - 9}) {
                    ints[0] = damage;
                    try {
                        classifier.load(state).probabilities(new double[4]);
                    } catch (OutOfMemoryError | StackOverflowError e) {
                        throw new AssertionError(damage + " in '" + name + "' exhausts memory", e);
                    } catch (RuntimeException refusal) {
                        // The model reader reports any of these as a damaged file.
                    }
                }
                ints[0] = sound;
            }
        });
    }

    private Classifier.Fitted reloaded(Classifier.Fitted fitted) {
        State state = new State();
        fitted.save(state);
        return classifier.load(state);
    }

    private double[][] answers(Classifier.Fitted fitted) {
        return Arrays.stream(test.features().rows()).map(fitted::probabilities).toArray(double[][]::new);
    }

    private static void requireAccuracy(Classifier.Fitted fitted, Examples examples, double least) {
        double accuracy = Blobs.accuracy(fitted, examples);
        require(accuracy > least, "the accuracy is " + accuracy + ", not above " + least);
    }

    private static void requireAllOn(double[] answer, int classes, int... possible) {
        require(
                answer.length == classes
                        && Arrays.stream(answer).allMatch(probability -> probability >= 0)
                        && Math.abs(Arrays.stream(answer).sum() - 1) < ROUNDING
                        && Arrays.stream(possible)
                                        .distinct()
                                        .mapToDouble(label -> answer[label])
                                        .sum()
                                > 1 - ROUNDING,
                Arrays.toString(answer) + " are no probabilities of the classes " + Arrays.toString(possible));
    }
}
