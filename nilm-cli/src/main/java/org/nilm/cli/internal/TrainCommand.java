package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.Training;
import org.nilm.data.HouseInfo;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.Durations;
import org.nilm.data.targets.ChannelUse;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.support.config.Pipelines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@AutoService(Subcommand.class)
@Command(
        name = "train",
        description = "Train a model on one or more houses. Without --targets, every circuit is a target.")
public final class TrainCommand implements Subcommand {
    @Parameters(arity = "1..*", paramLabel = "INPUT", description = "A house: a file, a folder or a quoted glob")
    List<String> inputs;

    @Option(
            names = "--pipeline",
            paramLabel = "NAME|FILE",
            description = "A pipeline of nilm list, or a YAML file (default: ensemble)")
    String pipeline = "ensemble";

    @Option(names = "--period", paramLabel = "10s", description = "The model's sampling period (default: the data's)")
    @Nullable
    String period;

    @Option(
            names = "--channels",
            paramLabel = "all|totals|power",
            description = "Mains channels to use (default: all for one house, totals across houses)")
    @Nullable
    String channels;

    @Option(
            names = "--for",
            paramLabel = "INPUT",
            description = "The mains of the house that the model is meant for, to adapt to")
    @Nullable
    String newHouse;

    @Option(names = "--for-house", paramLabel = "NAME", description = "That house, if its input holds several")
    @Nullable
    String newHouseName;

    @Mixin
    TrainingFlags flags;

    @Override
    public int run(PrintStream out, Progress progress) {
        if (newHouseName != null && newHouse == null) {
            throw new InputException("--for-house chooses a house of --for. Add --for INPUT, or use --house.");
        }
        Trainer trainer = Flags.set(Pipelines.named(pipeline), flags.overrides);
        Training training = flags.open(
                inputs,
                trainer.needsLabels(),
                "Use the built-in model with nilm apply general, or train on a house with circuit meters and apply the model here, or use --pipeline hart or event-clusters, which need mains alone.",
                progress);
        List<HouseSpan> spans = training.houses();
        Optional<HouseSpan> meantFor = Optional.ofNullable(newHouse)
                .map(input -> HouseSpan.whole(flags.reading.house(input, newHouseName, progress)));
        List<HouseInfo> houses = Stream.concat(spans.stream(), meantFor.stream())
                .map(HouseSpan::info)
                .toList();
        Duration step = Flags.period(period, houses, progress);
        if (spans.stream().allMatch(span -> span.range().length().compareTo(step) < 0)) {
            throw new InputException("The training data, " + spans.get(0).range() + ", is shorter than one period of "
                    + Durations.format(step) + ". Give a shorter --period, or more data.");
        }
        training = training.withPeriod(step);
        if (meantFor.isPresent()) {
            training = training.forHouse(List.of(meantFor.get()));
        }
        if (channels != null) {
            training = training.withChannels(Flags.parse(ChannelUse.class, "channels", channels));
        }
        flags.save(training.train(trainer, flags.load(training, progress)), progress);
        return 0;
    }
}
