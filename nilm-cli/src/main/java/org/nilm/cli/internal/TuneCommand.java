package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nilm.classifiers.Pretrained;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.Training;
import org.nilm.classifiers.diaries.DiaryTuning;
import org.nilm.data.HouseInfo;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import org.nilm.data.diaries.Diary;
import org.nilm.data.targets.HouseSpan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@AutoService(Subcommand.class)
@Command(
        name = "tune",
        description = "Continue a model's training with a few labelled days of a new house, or with a diary of it.")
public final class TuneCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "general, or a model written by nilm train")
    String modelName;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "INPUT",
            description = "Labelled data of the new house; with --diary, its mains")
    List<String> inputs;

    @Mixin
    TrainingFlags flags;

    @Mixin
    DiaryFlags diary;

    @Mixin
    OwnershipFlags owned;

    @Override
    public int run(PrintStream out, Progress progress) {
        ModelArgument argument = new ModelArgument(modelName);
        if (!argument.isModel() && inputs.stream().map(ModelArgument::new).anyMatch(ModelArgument::isModel)) {
            throw new InputException("The model comes first, and then the data: nilm tune MODEL INPUT --out MODEL");
        }
        Function<HouseInfo, TrainedModel> prepared = argument.prepare(owned.general(), true);
        flags.takesPvUnnamed = true;
        Training all = flags.open(
                inputs,
                !diary.given(),
                "Tuning needs a few days with circuit meters, or a diary (--diary). To adapt to mains alone, use nilm train --for.",
                progress);
        TrainedModel model = prepared.apply(all.houses().stream()
                .map(HouseSpan::info)
                .max(Comparator.comparing(HouseInfo::period))
                .orElseThrow());
        owned.note(model, progress);
        Trainer trainer = Flags.set(model.tuner(), flags.overrides);
        TrainingSet data =
                diary.given() ? fromDiary(model, all.houses(), progress) : fromCircuits(model, all, progress);
        flags.save(
                model.tune(trainer, data, flags.seed, progress)
                        .orElseThrow(() -> new InputException(
                                modelName + " is a " + trainer.name() + " model, which cannot be tuned. "
                                        + (diary.given()
                                                ? "Tune general instead."
                                                : "Train it again with the new data among the inputs."))),
                progress);
        return 0;
    }

    private TrainingSet fromDiary(TrainedModel model, List<HouseSpan> houses, Progress progress) {
        if (houses.size() > 1 || !flags.targets.isEmpty()) {
            throw new InputException(
                    houses.size() > 1
                            ? "A diary is of one house, but the input holds "
                                    + houses.stream().map(HouseSpan::name).collect(Collectors.joining(", "))
                                    + ". Choose one with --house, or give its files as one folder or quoted glob."
                            : "With --diary the targets are the diary's appliances. Leave --targets out.");
        }
        HouseSpan house = houses.get(0);
        model.requireReadable(house.info(), progress);
        Diary read = diary.read(house.info().span(), house.info().zone(), flags.reading, progress);
        TrainingSet data = DiaryTuning.on(house, read).withProgress(progress).labels(model);
        Diary used = read.during(house.range()).inTermsOf(model.model().targets());
        progress.note("Learning from " + used.name() + ": "
                + used.appliances().stream()
                        .map(name -> name + " (" + used.entries(name).size()
                                + (model.model().targets().contains(name) ? "" : ", new to the model") + ")")
                        .collect(Collectors.joining(", "))
                + ".");
        return data;
    }

    private TrainingSet fromCircuits(TrainedModel model, Training all, Progress progress) {
        if (model.trainer() instanceof Pretrained) {
            all.houses().forEach(house -> model.requireReadable(house.info(), Progress.SILENT));
        }
        Training training = all.fitting(model);
        if (training.targets().isEmpty()) {
            throw new InputException(inputs.get(0) + " has none of the model's targets ("
                    + String.join(", ", model.model().targets())
                    + "). " + naming(model.model().targets().get(0)));
        }
        TrainingSet data = flags.load(training, progress);
        List<String> untuned = model.model().targets().stream()
                .filter(name -> !data.targetNames().contains(name))
                .toList();
        if (!untuned.isEmpty() && flags.targets.isEmpty() && !(model.trainer() instanceof Pretrained)) {
            progress.note("Not tuned, as the new data has no circuit of that name or type: "
                    + String.join(", ", untuned) + ". " + naming(untuned.get(0)));
        }
        return data;
    }

    /** A model keeps the name of a sum, but not its parts, which differ from house to house. */
    private static String naming(String target) {
        return "List every target to tune in --targets, with its circuits where the names differ, as in '" + target
                + "=CIRCUIT+CIRCUIT'.";
    }
}
