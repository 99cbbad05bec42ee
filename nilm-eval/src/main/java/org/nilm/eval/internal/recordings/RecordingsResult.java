package org.nilm.eval.internal.recordings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Examples;
import org.nilm.classifiers.learners.ConfusionMatrix;
import org.nilm.classifiers.support.Probabilities;
import org.nilm.eval.internal.recordings.Corpus.Item;
import org.nilm.eval.support.run.StoredRun;
import org.nilm.features.FeatureTable;

/** What one pipeline, under one seed, said of everything that was held out. */
public record RecordingsResult(String pipeline, long seed, List<Verdict> verdicts) {
    static final String KIND = "classification";
    static final String FILE = "outcome.json";

    /** The class with the highest mean probability over the windows of what was held out. */
    public record Verdict(String recording, String truth, String predicted, double probability) {}

    public static List<RecordingsResult> of(StoredRun run) {
        return run.cells(KIND).stream()
                .map(cell -> cell.read(FILE, RecordingsResult.class))
                .toList();
    }

    /** Trains on a fold's training items alone, and classifies its test items. */
    static List<Verdict> classify(Corpus corpus, RecordingFold split, RecordingsConfig.Pipeline pipeline, long seed) {
        int[] columns = pipeline.features().isEmpty()
                ? IntStream.range(0, corpus.columns().size()).toArray()
                : pipeline.features().stream()
                        .distinct()
                        .flatMap(group -> group.columns().stream())
                        .mapToInt(corpus.columns()::indexOf)
                        .toArray();
        // A search validates on later rows, which would be other classes if the items stayed sorted by name.
        List<Item> training = new ArrayList<>(split.training());
        Collections.shuffle(training, new Random(seed));
        FeatureTable table = new FeatureTable(
                corpus.columns(),
                training.stream().flatMap(item -> Arrays.stream(item.rows())).toArray(double[][]::new));
        int[] labels = training.stream()
                .flatMapToInt(item -> Arrays.stream(item.rows())
                        .mapToInt(row -> corpus.classes().indexOf(item.label())))
                .toArray();
        Classifier.Fitted fitted = pipeline.classifier()
                .fit(
                        Examples.of(
                                table.selectColumns(columns),
                                labels,
                                corpus.classes().size()),
                        seed);
        return split.test().stream()
                .map(item -> {
                    double[] mean = new double[corpus.classes().size()];
                    for (double[] row : new FeatureTable(corpus.columns(), item.rows())
                            .selectColumns(columns)
                            .rows()) {
                        double[] probabilities = fitted.probabilities(row);
                        Arrays.setAll(mean, label -> mean[label] + probabilities[label] / item.rows().length);
                    }
                    int best = Probabilities.best(mean);
                    return new Verdict(
                            item.recording(), item.label(), corpus.classes().get(best), mean[best]);
                })
                .toList();
    }

    public static ConfusionMatrix confusion(List<Verdict> verdicts, List<String> classes) {
        ConfusionMatrix confusion = new ConfusionMatrix(classes.size());
        verdicts.forEach(
                verdict -> confusion.add(classes.indexOf(verdict.truth()), classes.indexOf(verdict.predicted())));
        return confusion;
    }
}
