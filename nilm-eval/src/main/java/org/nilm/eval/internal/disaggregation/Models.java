package org.nilm.eval.internal.disaggregation;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.TrainingSets;
import org.nilm.classifiers.internal.store.Json;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import org.nilm.data.internal.options.Options;
import org.nilm.data.internal.targets.HouseSpan;
import org.nilm.data.internal.targets.TargetSpec;
import org.nilm.eval.internal.run.Workspace;

/** Trains what a trial's access allows, and nothing more. Cells that need the same model share it. */
final class Models {
    private final Trial trial;
    private final Entrant.Pipeline pipeline;
    private final long seed;
    private final Workspace workspace;

    Models(Trial trial, Entrant.Pipeline pipeline, long seed, Workspace workspace) {
        this.trial = trial;
        this.pipeline = pipeline;
        this.seed = seed;
        this.workspace = workspace;
    }

    /** The file of the model that the trial tests. */
    Path trained(Progress progress) {
        if (pipeline.fromScratch()) {
            return plain(trial.target(), progress);
        }
        if (trial.target().isEmpty()) {
            return plain(trial.train(), progress);
        }
        Trainer trainer = pipeline.trainer();
        if (trial.board().access() == Access.MAINS) {
            return workspace.model(
                    identity(),
                    () -> TrainedModel.trainFor(
                            trainer,
                            load(trial.train(), trial.targets(), progress),
                            load(trial.target(), List.of(), progress),
                            seed,
                            progress));
        }
        Path base = plain(trial.train(), progress);
        return workspace.model(
                identity(),
                () -> TrainedModel.load(base)
                        .tune(trainer, load(trial.target(), trial.targets(), progress), seed, progress)
                        .orElseGet(() -> train(
                                Stream.concat(trial.train().stream(), trial.target().stream())
                                        .toList(),
                                progress)));
    }

    List<String> identity() {
        return List.of(
                settings(),
                workspace.identity(trial.train()),
                trial.board().access().key(),
                workspace.identity(trial.target()));
    }

    private String settings() {
        return Json.node(Options.choice(pipeline.trainer())) + " seed " + seed + " " + trial.view();
    }

    private Path plain(List<HouseSpan> houses, Progress progress) {
        return workspace.model(List.of(settings(), workspace.identity(houses)), () -> train(houses, progress));
    }

    private TrainedModel train(List<HouseSpan> houses, Progress progress) {
        return TrainedModel.train(pipeline.trainer(), load(houses, trial.targets(), progress), seed, progress);
    }

    private TrainingSet load(List<HouseSpan> houses, List<TargetSpec> targets, Progress progress) {
        return TrainingSets.load(houses, targets, trial.period(), trial.channels(), trial.thresholds(), progress);
    }
}
