package org.nilm.eval.internal.disaggregation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nilm.classifiers.Pretrained;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.Training;
import org.nilm.classifiers.diaries.DiaryTuning;
import org.nilm.data.Channel;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.diaries.Diary;
import org.nilm.data.support.files.Checksums;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.storage.Json;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.internal.sharing.Memo;
import org.nilm.eval.internal.sharing.SharedStages;
import org.nilm.eval.support.run.Workspace;

/** Trains what a trial's access allows, and nothing more. Cells share what they have in common on the way. */
final class Models {
    private final Trial trial;
    private final PipelineEntry.Pipeline pipeline;
    private final long seed;
    private final Workspace workspace;

    Models(Trial trial, PipelineEntry.Pipeline pipeline, long seed, Workspace workspace) {
        this.trial = trial;
        this.pipeline = pipeline;
        this.seed = seed;
        this.workspace = workspace;
    }

    /** The file of the model that the trial tests. */
    Path trained(Progress progress) {
        Trainer trainer = pipeline.trainer();
        if (trial.board().access() == Access.DIARY && !trial.target().isEmpty()) {
            return tunedOnDiary(untuned(progress), progress);
        }
        if (trainer instanceof Pretrained) {
            return untuned(progress);
        }
        if (pipeline.fromScratch()) {
            return plain(trial.target(), progress);
        }
        if (trial.target().isEmpty()) {
            return plain(trial.train(), progress);
        }
        if (trial.board().access() == Access.MAINS) {
            return workspace.model(
                    identity(), () -> train(training(trial.train(), progress).forHouse(trial.target())));
        }
        Path base = plain(trial.train(), progress);
        List<HouseSpan> all =
                Stream.concat(trial.train().stream(), trial.target().stream()).toList();
        return workspace.model(
                identity(),
                () -> training(trial.target(), progress)
                        .tune(TrainedModel.load(base))
                        .orElseGet(() -> train(training(all, progress))));
    }

    private Path untuned(Progress progress) {
        return pipeline.pretrained().isPresent()
                ? workspace.model(
                        plainIdentity(List.of()),
                        () -> training(List.of(), progress).train(pipeline.trainer()))
                : plain(trial.train(), progress);
    }

    /** A pipeline that cannot be tuned stays as it is, and so does one for which the diary names no target. */
    private Path tunedOnDiary(Path base, Progress progress) {
        return workspace.model(identity(), () -> {
            TrainedModel model = TrainedModel.load(base);
            HouseSpan days = trial.target().get(0);
            Diary diary = trial.diary()
                    .orElseThrow()
                    .diary()
                    .during(days.range())
                    .inTermsOf(trial.targetNames())
                    .keeping(model.model().targets());
            return diary.entries().isEmpty()
                            || CellResult.BASELINES.contains(pipeline.trainer().name())
                    ? model
                    : DiaryTuning.on(days, diary)
                            .withThresholds(trial.thresholds())
                            .withSeed(seed)
                            .withProgress(progress)
                            .tune(model)
                            .orElse(model);
        });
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
                workspace.identity(trial.target())
                        + trial.diary()
                                .filter(unused -> trial.board().access() == Access.DIARY)
                                .map(Diaries.Kept::identity)
                                .orElse(""));
    }

    private String settings() {
        return Json.node(Options.choice(pipeline.trainer())) + " seed " + seed + " " + trial.view();
    }

    private Path plain(List<HouseSpan> houses, Progress progress) {
        return workspace.model(plainIdentity(houses), () -> train(plainTraining(houses, progress)));
    }

    private List<String> plainIdentity(List<HouseSpan> houses) {
        return List.of(
                settings(),
                workspace.identity(houses),
                plainTraining(houses, Progress.SILENT).tellsOfAnotherHouse() ? "for another house" : "");
    }

    private Training plainTraining(List<HouseSpan> houses, Progress progress) {
        Training training = training(houses, progress);
        return trial.board().seen() || pipeline.fromScratch() ? training : training.forAnotherHouse();
    }

    private Training training(List<HouseSpan> houses, Progress progress) {
        return Training.onNamedHouses(houses)
                .withTargets(trial.targets())
                .withPeriod(trial.period())
                .withChannels(trial.channels())
                .withThresholds(trial.thresholds())
                .withSeed(seed)
                .withProgress(progress);
    }

    /** Each pipeline gets a copy of the data, so that a plug-in which writes into it spoils no other's. */
    private TrainedModel train(Training training) {
        TrainingSet data = workspace
                .memo()
                .client()
                .get(new Loaded(workspace.identity(training.houses()), trial.view()), training::load);
        return SharedStages.train(
                training,
                pipeline.trainer(),
                data.with(data.segments().stream().map(Models::copy).toList()),
                workspace.memo().client());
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

    private record Loaded(String houses, String view) implements Memo.Key<TrainingSet> {
        @Override
        public long bytes(TrainingSet data) {
            return Float.BYTES
                    * data.samples()
                    * (1 + data.extraChannels().size() + data.targets().size());
        }
    }
}
