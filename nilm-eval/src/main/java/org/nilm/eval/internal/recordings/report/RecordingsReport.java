package org.nilm.eval.internal.recordings.report;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.learners.ConfusionMatrix;
import org.nilm.data.Table;
import org.nilm.data.Table.Value;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.recordings.RecordingFolder;
import org.nilm.eval.internal.recordings.Corpus;
import org.nilm.eval.internal.recordings.RecordingsConfig;
import org.nilm.eval.internal.recordings.RecordingsConfig.HoldOut;
import org.nilm.eval.internal.recordings.RecordingsResult;
import org.nilm.eval.internal.recordings.RecordingsResult.Verdict;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.run.Reporter;
import org.nilm.eval.support.run.StoredRun;

/** The report of a {@code recordings} study. */
public final class RecordingsReport {
    private static final int MOST_MISTAKES = 50;

    private final RecordingsConfig config;
    private final Corpus corpus;
    private final List<RecordingsResult> outcomes;
    /** Best first. */
    private final List<Scores> pipelines;

    /** A pipeline's verdicts under all seeds. */
    private record Scores(String label, List<Verdict> verdicts, ConfusionMatrix pooled, List<ConfusionMatrix> bySeed) {
        DoubleStream percents() {
            return bySeed.stream().mapToDouble(confusion -> 100 * confusion.accuracy());
        }
    }

    private RecordingsReport(RecordingsConfig config, Corpus corpus, List<RecordingsResult> outcomes) {
        this.config = config;
        this.corpus = corpus;
        this.outcomes = outcomes;
        this.pipelines = outcomes.stream()
                .map(RecordingsResult::pipeline)
                .distinct()
                .map(this::scores)
                .sorted(Comparator.comparingDouble(scores -> -scores.pooled().accuracy()))
                .toList();
    }

    private static Report of(StoredRun run) {
        Optional<Corpus> corpus = Corpus.of(run);
        List<RecordingsResult> outcomes = RecordingsResult.of(run);
        if (corpus.isEmpty() || outcomes.isEmpty()) {
            return new Report(List.of("There are no scores yet."), List.of(), List.of(), Map.of());
        }
        return new RecordingsReport(run.config().bind(RecordingsConfig.class), corpus.get(), outcomes).report();
    }

    private Scores scores(String label) {
        List<List<Verdict>> bySeed = outcomes.stream()
                .filter(outcome -> outcome.pipeline().equals(label))
                .map(RecordingsResult::verdicts)
                .toList();
        List<Verdict> all = bySeed.stream().flatMap(List::stream).toList();
        return new Scores(
                label, all, confusion(all), bySeed.stream().map(this::confusion).toList());
    }

    private ConfusionMatrix confusion(List<Verdict> verdicts) {
        return RecordingsResult.confusion(verdicts, corpus.classes());
    }

    private Report report() {
        Table leaderboard = leaderboard();
        List<Block> details = new ArrayList<>(details(pipelines.get(0)));
        pipelines.stream().skip(1).forEach(scores -> details.add(new Block.Folded(scores.label(), details(scores))));
        return new Report(
                findings(),
                List.of(leaderboard),
                List.of(
                        new Section("Accuracy", List.of(new Block.Tabular(leaderboard))),
                        new Section("Classes", details),
                        new Section("Methods", methods())),
                Map.of("results", results(), "predictions", predictions(), "features", features()));
    }

    private boolean byRecording() {
        return config.holdOut() != HoldOut.TIME;
    }

    private String units() {
        String whole = config.labels() == RecordingFolder.Labels.COLUMN ? " labelled stretches" : " recordings";
        return outcomes.get(0).verdicts().size() + (byRecording() ? whole : " windows");
    }

    private List<String> findings() {
        Scores best = pipelines.get(0);
        List<String> findings = new ArrayList<>(List.of(
                best.label() + " names " + percent(best.pooled().accuracy()) + " of " + units() + " correctly, among "
                        + corpus.classes().size() + " classes. Always naming the commonest class gets "
                        + percent(commonest()) + ".",
                byRecording()
                        ? "Whole recordings were held out. Recordings of one device in one place resemble each other, so "
                                + "expect less on other devices."
                        : "Later windows of the same recordings were held out, not whole recordings. That is the easier "
                                + "test, and says little about new recordings."));
        if (pipelines.size() > 1) {
            findings.add(
                    "The best of " + pipelines.size() + " pipelines is picked on these same folds, which flatters it.");
        }
        return findings;
    }

    private static String percent(double share) {
        return Numbers.fixed(100 * share, 1) + " %";
    }

    private double commonest() {
        Scores any = pipelines.get(0);
        return labels().mapToDouble(any.pooled()::support).max().orElse(0)
                / any.verdicts().size();
    }

    private IntStream labels() {
        return IntStream.range(0, corpus.classes().size());
    }

    private Table leaderboard() {
        return new TableBuilder<>(pipelines)
                .text("pipeline", Scores::label)
                .number("accuracy (%)", 1, scores -> scores.percents().average().orElseThrow())
                .number("lowest", 1, scores -> scores.percents().min().orElseThrow())
                .number("highest", 1, scores -> scores.percents().max().orElseThrow())
                .number(
                        "macro F1",
                        3,
                        scores -> scores.bySeed().stream()
                                .mapToDouble(ConfusionMatrix::macroF1)
                                .average()
                                .orElseThrow())
                .number("seeds", 0, scores -> scores.bySeed().size())
                .build(
                        "Accuracy on " + units(),
                        "Means over the seeds, with the lowest and highest accuracy of any seed.");
    }

    private List<Block> details(Scores scores) {
        ConfusionMatrix pooled = scores.pooled();
        List<String> classes = corpus.classes();
        List<Integer> labels = labels().boxed().toList();
        Table confusion = new TableBuilder<>(labels)
                .text("true class", truth -> "#" + (truth + 1) + " " + classes.get(truth))
                .forEach(
                        labels,
                        (table, predicted) ->
                                table.number("#" + (predicted + 1), 0, truth -> pooled.count(truth, predicted)))
                .build(
                        "Confusion of " + scores.label(),
                        "Rows are true classes and columns predicted ones, by number. Counts are summed over the seeds.");
        Table byClass = new TableBuilder<>(labels)
                .text("class", classes::get)
                .number(
                        "tested",
                        0,
                        label -> pooled.support(label) / scores.bySeed().size())
                .column("precision", label -> share(pooled.precision(label), "never predicted"))
                .column("recall", label -> share(pooled.recall(label), "never tested"))
                .column("F1", label -> share(pooled.f1(label), "never tested"))
                .build("Scores of " + scores.label() + " by class", "");
        List<String> mistakes = scores.verdicts().stream()
                .filter(verdict -> !verdict.truth().equals(verdict.predicted()))
                .map(verdict -> verdict.recording() + ": " + verdict.truth() + " taken for " + verdict.predicted())
                .distinct()
                .sorted()
                .toList();
        List<Block> blocks = new ArrayList<>(
                List.of(new Block.Tabular(confusion, Block.Shading.BY_ROW), new Block.Tabular(byClass)));
        if (!mistakes.isEmpty()) {
            blocks.add(new Block.Folded(
                    "Mistakes of " + scores.label()
                            + (mistakes.size() > MOST_MISTAKES ? " (the first " + MOST_MISTAKES + ")" : ""),
                    List.of(new Block.Bullets(
                            mistakes.stream().limit(MOST_MISTAKES).toList()))));
        }
        return blocks;
    }

    private static Value share(double value, String reason) {
        return Double.isNaN(value) ? Value.undefined(reason) : Value.of(value, 3);
    }

    private List<Block> methods() {
        String features = corpus.waveforms()
                ? "Each window of " + config.cycles() + " mains cycles gives a row of power, harmonic, wavelet and V-I "
                        + "trajectory features."
                : "Each recording gives a row of features of its switching, measured against its own background.";
        String validation = byRecording()
                ? "The recordings of each class are dealt at random into " + config.folds()
                        + " folds, and each fold is "
                        + "tested on a classifier trained on the others. A recording gets the class with the highest "
                        + "mean probability over its rows."
                : "Each labelled stretch is cut into " + config.folds()
                        + " consecutive blocks, and each block after the "
                        + "first is tested on a classifier trained on those before it.";
        List<String> citations = config.expanded().values().stream()
                .flatMap(pipeline -> Options.components(pipeline).stream())
                .flatMap(component -> component.citations().stream())
                .distinct()
                .toList();
        return List.of(
                new Block.Paragraph(features + " " + validation + " The run's features.csv holds every row, and "
                        + "predictions.csv every verdict."),
                new Block.Bullets(citations));
    }

    private Table results() {
        return new TableBuilder<>(outcomes)
                .text("pipeline", RecordingsResult::pipeline)
                .column("seed", outcome -> Value.of(outcome.seed()))
                .number("tested", 0, outcome -> outcome.verdicts().size())
                .number("accuracy", 4, outcome -> confusion(outcome.verdicts()).accuracy())
                .number("macro_f1", 4, outcome -> confusion(outcome.verdicts()).macroF1())
                .build("Results", "");
    }

    private Table predictions() {
        return new Table(
                "Predictions",
                "",
                List.of("pipeline", "seed", "recording", "label", "predicted", "probability"),
                outcomes.stream()
                        .flatMap(outcome -> outcome.verdicts().stream()
                                .map(verdict -> List.of(
                                        Value.of(outcome.pipeline()),
                                        Value.of(outcome.seed()),
                                        Value.of(verdict.recording()),
                                        Value.of(verdict.truth()),
                                        Value.of(verdict.predicted()),
                                        Value.of(verdict.probability(), 3))))
                        .toList());
    }

    private Table features() {
        List<List<Value>> rows = new ArrayList<>();
        Map<String, Integer> windows = new HashMap<>();
        for (Corpus.Item item : corpus.items()) {
            for (double[] row : item.rows()) {
                int window = windows.merge(item.recording(), 1, Integer::sum);
                rows.add(Stream.concat(
                                Stream.of(Value.of(item.recording()), Value.of(item.label()), Value.of(window)),
                                Arrays.stream(row).mapToObj(value -> Value.of(value, 4)))
                        .toList());
            }
        }
        return new Table(
                "Features",
                "",
                Stream.concat(Stream.of("recording", "label", "window"), corpus.columns().stream())
                        .toList(),
                rows);
    }

    @AutoService(Reporter.class)
    public static final class Service implements Reporter {
        @Override
        public String study() {
            return "recordings";
        }

        @Override
        public Report report(StoredRun run) {
            return of(run);
        }
    }
}
