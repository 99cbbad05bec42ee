package org.nilm.eval.internal.recordings;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nilm.classifiers.learners.ConfusionMatrix;
import org.nilm.data.InputException;
import org.nilm.data.support.files.Checksums;
import org.nilm.data.support.recordings.RecordingFolder;
import org.nilm.data.support.storage.Json;
import org.nilm.eval.internal.recordings.RecordingsConfig.HoldOut;
import org.nilm.eval.internal.recordings.RecordingsConfig.Pipeline;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.Study;
import org.nilm.eval.support.run.Workspace;

/** Names the appliance in each of a set of labelled recordings, by cross-validation. */
@AutoService(Study.class)
public final class RecordingsStudy implements Study {
    @Override
    public String name() {
        return "recordings";
    }

    @Override
    public Class<RecordingsConfig> configType() {
        return RecordingsConfig.class;
    }

    @Override
    public Plan plan(Workspace workspace) {
        RecordingsConfig config = workspace.config(RecordingsConfig.class);
        Map<String, Pipeline> pipelines = config.expanded();
        Path path = workspace.data().path();
        if (path == null) {
            throw workspace.data().origin().error("no data is named. Add 'data: {path: FOLDER}'.");
        }
        RecordingFolder folder =
                RecordingFolder.open(path, workspace.data().reading().csv(), config.labels(), workspace::note);
        Corpus corpus = Corpus.measure(folder, config.cycles(), workspace);
        check(corpus, path, pipelines);
        HoldOut holdOut = holdOut(config, corpus, workspace);
        String data = Checksums.of(Json.text(corpus));
        List<Cell> cells = new ArrayList<>();
        cells.add(new Cell(Corpus.KIND, "features", List.of(data), (place, progress) -> {
            Json.write(place.resolve(Corpus.FILE), corpus);
            return Map.of();
        }));
        pipelines.forEach((label, pipeline) -> {
            for (long seed : config.seeds()) {
                List<RecordingFold> splits = holdOut == HoldOut.RECORDINGS
                        ? RecordingFold.byRecording(corpus.items(), config.folds(), seed)
                        : RecordingFold.byTime(corpus.items(), config.folds());
                cells.add(new Cell(
                        RecordingsResult.KIND,
                        label + ", seed " + seed,
                        List.of(data, Cell.identityOf(pipeline), holdOut + " in " + config.folds(), "seed " + seed),
                        work(corpus, splits, label, pipeline, seed)));
            }
        });
        return new Plan(config.resolved(folder.labels(), holdOut), cells);
    }

    private static Cell.Work work(
            Corpus corpus, List<RecordingFold> splits, String label, Pipeline pipeline, long seed) {
        return (place, progress) -> {
            List<RecordingsResult.Verdict> verdicts = new ArrayList<>();
            for (int fold = 0; fold < splits.size(); fold++) {
                verdicts.addAll(RecordingsResult.classify(corpus, splits.get(fold), pipeline, seed));
                progress.update("folds", fold + 1, splits.size());
            }
            Json.write(place.resolve(RecordingsResult.FILE), new RecordingsResult(label, seed, verdicts));
            ConfusionMatrix confusion = RecordingsResult.confusion(verdicts, corpus.classes());
            return Map.of("accuracy", confusion.accuracy(), "macro-f1", confusion.macroF1());
        };
    }

    private static void check(Corpus corpus, Path path, Map<String, Pipeline> pipelines) {
        if (corpus.classes().size() < 2) {
            throw new InputException(path + " has usable recordings of "
                    + (corpus.classes().isEmpty()
                            ? "no class"
                            : "one class only, " + corpus.classes().get(0))
                    + ". Give a folder with two classes or more, or set labels to column, folder or file.");
        }
        pipelines.forEach((label, pipeline) -> {
            if (!corpus.waveforms() && !pipeline.features().isEmpty()) {
                throw new InputException("The pipeline '" + label + "' chooses features of waveforms, but " + path
                        + " holds power. Remove its key 'features'.");
            }
        });
    }

    private static HoldOut holdOut(RecordingsConfig config, Corpus corpus, Workspace workspace) {
        List<String> single = corpus.singleClasses();
        boolean several = corpus.classes().size() - single.size() >= 2;
        boolean windowed = corpus.items().stream().anyMatch(item -> item.rows().length > 1);
        HoldOut holdOut =
                Objects.requireNonNullElse(config.holdOut(), several || !windowed ? HoldOut.RECORDINGS : HoldOut.TIME);
        if (holdOut == HoldOut.RECORDINGS && !several) {
            throw new InputException("Whole recordings cannot be held out: fewer than two classes occur in more than "
                    + "one. Add recordings" + (windowed ? ", or set hold-out to time." : " of each class."));
        }
        if (holdOut == HoldOut.TIME && !windowed) {
            throw new InputException(
                    "Time cannot be held out: each recording gives one row of features. Set hold-out to recordings.");
        }
        if (holdOut == HoldOut.TIME && config.holdOut() == null) {
            workspace.note("Fewer than two classes occur in more than one recording, so later windows are held out "
                    + "instead of whole recordings.");
        } else if (holdOut == HoldOut.RECORDINGS && !single.isEmpty()) {
            workspace.note("These classes occur in one recording only, and count as missed: "
                    + String.join(", ", single) + ".");
        }
        return holdOut;
    }
}
