package org.nilm.cli;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Channel;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import org.nilm.data.internal.targets.HouseSpan;
import org.nilm.data.internal.targets.TargetSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@AutoService(Subcommand.class)
@Command(name = "tune", description = "Continue a model's training with a few labelled days of a new house.")
public final class TuneCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model written by nilm train")
    Path modelFile;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "INPUT", description = "Labelled data of the new house")
    List<String> inputs;

    @Mixin
    TrainingFlags flags;

    @Override
    public int run(PrintStream out, Progress progress) {
        TrainedModel model = TrainedModel.load(modelFile);
        Trainer trainer = flags.configure(model.trainer());
        List<HouseSpan> spans = flags.open(inputs, true, progress);
        List<String> known = model.model().targets().stream()
                .filter(name -> spans.stream()
                        .anyMatch(span ->
                                !new TargetSpec(name).circuitsIn(span.info()).isEmpty()))
                .toList();
        if (known.isEmpty() && flags.targets.isEmpty()) {
            throw new InputException(inputs.get(0) + " has none of the model's targets ("
                    + String.join(", ", model.model().targets())
                    + "). Say with --targets which circuits to learn, as in --targets kettle=socket_3.");
        }
        List<Channel> channels = model.channels().stream()
                .filter(channel ->
                        spans.stream().allMatch(span -> span.info().channels().contains(channel)))
                .toList();
        TrainingSet data = flags.load(spans, known, model.period(), channels, progress);
        flags.save(
                model.tune(trainer, data, flags.seed, progress)
                        .orElseThrow(() -> new InputException(modelFile + " is a " + trainer.name()
                                + " model, which cannot be tuned. Train it again with the new data among the inputs.")),
                progress);
        return 0;
    }
}
