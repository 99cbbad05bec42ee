package org.nilm.eval.internal.disaggregation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.Pretrained;
import org.nilm.classifiers.internal.TrainingRuns;
import org.nilm.classifiers.internal.TrainingSets;
import org.nilm.classifiers.internal.sharing.Memo;
import org.nilm.classifiers.internal.store.Json;
import org.nilm.data.Channel;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.internal.Checksums;
import org.nilm.data.internal.options.Options;
import org.nilm.data.internal.targets.HouseSpan;
import org.nilm.data.internal.targets.TargetSpec;
import org.nilm.eval.internal.run.Workspace;

/** Trains what a trial's access allows, and nothing more. Cells share what they have in common on the way. */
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
        if (pipeline.trainer() instanceof Pretrained pretrained) {
            return workspace.modelFile(
                    plainIdentity(List.of()),
                    file -> pretrained
                            .model(trial.targetNames(), trial.period())
                            .write(file));
        }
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

    /** Names the first model that {@link #trained} needs. */
    String first() {
        if (pipeline.pretrained().isPresent()) {
            return Checksums.of(Json.text(plainIdentity(List.of())));
        }
        boolean adapted = !trial.target().isEmpty() && trial.board().access() == Access.MAINS;
        List<String> identity = pipeline.fromScratch()
                ? plainIdentity(trial.target())
                : adapted ? identity() : plainIdentity(trial.train());
        return Checksums.of(Json.text(identity));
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
        return workspace.modelFile(plainIdentity(houses), file -> {
            TrainingSet data = houses.isEmpty() ? noData() : load(houses, trial.targets(), progress);
            TrainingRuns.train(
                            pipeline.trainer(),
                            workspace.memo().client(),
                            data,
                            leavesItsOnlyHouse(houses),
                            seed,
                            progress)
                    .write(file);
        });
    }

    private TrainingSet noData() {
        return new TrainingSet(
                trial.period(),
                trial.targetNames().stream().map(trial.thresholds()::target).toList(),
                List.of());
    }

    private List<String> plainIdentity(List<HouseSpan> houses) {
        return List.of(settings(), workspace.identity(houses), leavesItsOnlyHouse(houses) ? "for another house" : "");
    }

    private boolean leavesItsOnlyHouse(List<HouseSpan> houses) {
        return TrainingRuns.needsTellingOfAnotherHouse(houses, trial.board().seen() || pipeline.fromScratch());
    }

    private TrainedModel train(List<HouseSpan> houses, Progress progress) {
        return TrainedModel.train(pipeline.trainer(), load(houses, trial.targets(), progress), seed, progress);
    }

    /** A copy for each pipeline, so that a plug-in which writes into its data spoils no other's. */
    private TrainingSet load(List<HouseSpan> houses, List<TargetSpec> targets, Progress progress) {
        TrainingSet data = workspace
                .memo()
                .client()
                .get(
                        new Loaded(workspace.identity(houses), trial.view(), !targets.isEmpty()),
                        () -> TrainingSets.load(
                                houses, targets, trial.period(), trial.channels(), trial.thresholds(), progress));
        return data.with(data.segments().stream().map(Models::copy).toList());
    }

    private static Segment copy(Segment segment) {
        Mains mains = segment.mains();
        Map<Channel, float[]> channels = new HashMap<>(mains.channels());
        channels.replaceAll((channel, values) -> values.clone());
        return new Segment(
                segment.house(),
                new Mains(mains.grid(), channels, mains.net()),
                Arrays.stream(segment.truth()).map(float[]::clone).toArray(float[][]::new));
    }

    private record Loaded(String houses, String view, boolean labelled) implements Memo.Key<TrainingSet> {
        @Override
        public long bytes(TrainingSet data) {
            return Float.BYTES
                    * data.samples()
                    * (1 + data.extraChannels().size() + data.targets().size());
        }
    }
}
