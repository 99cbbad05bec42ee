package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.util.List;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.Training;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@AutoService(Subcommand.class)
@Command(name = "tune", description = "Continue a model's training with a few labelled days of a new house.")
public final class TuneCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model written by nilm train")
    String modelName;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "INPUT", description = "Labelled data of the new house")
    List<String> inputs;

    @Mixin
    TrainingFlags flags;

    @Override
    public int run(PrintStream out, Progress progress) {
        ModelArgument argument = new ModelArgument(modelName);
        if (!argument.isModel() && inputs.stream().map(ModelArgument::new).anyMatch(ModelArgument::isModel)) {
            throw new InputException("The model comes first, and then the data: nilm tune MODEL INPUT --out MODEL");
        }
        TrainedModel model = argument.load();
        Trainer trainer = Flags.set(model.trainer(), flags.overrides);
        Training training = flags.open(
                        inputs,
                        true,
                        "Tuning needs a few days with circuit meters. To adapt to mains alone, use nilm train --for.",
                        progress)
                .fitting(model);
        if (training.targets().isEmpty()) {
            throw new InputException(inputs.get(0) + " has none of the model's targets ("
                    + String.join(", ", model.model().targets())
                    + "). " + naming(model.model().targets().get(0)));
        }
        TrainingSet data = flags.load(training, progress);
        List<String> untuned = model.model().targets().stream()
                .filter(name -> !data.targetNames().contains(name))
                .toList();
        if (!untuned.isEmpty() && flags.targets.isEmpty()) {
            progress.note("Not tuned, as the new data has no circuit of that name or type: "
                    + String.join(", ", untuned) + ". " + naming(untuned.get(0)));
        }
        flags.save(
                model.tune(trainer, data, flags.seed, progress)
                        .orElseThrow(() -> new InputException(modelName + " is a " + trainer.name()
                                + " model, which cannot be tuned. Train it again with the new data among the inputs.")),
                progress);
        return 0;
    }

    /** A model keeps the name of a sum, but not its parts, which differ from house to house. */
    private static String naming(String target) {
        return "List every target to tune in --targets, with its circuits where the names differ, as in '" + target
                + "=CIRCUIT+CIRCUIT'.";
    }
}
