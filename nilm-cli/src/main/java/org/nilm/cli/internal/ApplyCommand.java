package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nilm.classifiers.Pretrained;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.support.Durations;
import org.nilm.data.support.output.Destination;
import org.nilm.data.support.output.SeriesWriter;
import org.nilm.energy.support.StoredDetector;
import org.nilm.eval.support.run.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@AutoService(Subcommand.class)
@Command(
        name = "apply",
        description = "Estimate each target of a model from a house's mains, or find faults in a sensor table.")
public final class ApplyCommand implements Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description = "general, a model written by nilm train, or a fault detector or the run that made it")
    String modelName;

    @Mixin
    HouseFlags flags;

    @Mixin
    OwnershipFlags owned;

    @Override
    public int run(PrintStream out, Progress progress) {
        ModelArgument argument = new ModelArgument(modelName);
        if (!argument.isModel() && new ModelArgument(flags.input).isModel()) {
            throw new InputException(
                    "The model comes first: nilm apply " + flags.input + " " + modelName + " --out " + flags.output);
        }
        Optional<StoredDetector> detector = argument.file().flatMap(StoredDetector::find);
        if (detector.isPresent()) {
            List<Path> files = StoredDetector.tables(flags.input);
            flags.checkOutput(Stream.concat(Stream.of(detector.get().file()), files.stream())
                    .toList());
            ResultFiles.requireReplaceable(flags.output, false);
            detector.get().apply(files, flags.reading.options(), flags.output, progress);
            return 0;
        }
        if (argument.file().filter(StoredRun::isRun).isPresent()) {
            throw new InputException(
                    modelName + " is a benchmark run, not a model. Train the pipeline that did best there:"
                            + " nilm train INPUT --pipeline NAME --out model.nilm");
        }
        Function<HouseInfo, TrainedModel> model = argument.prepare(owned.general(), true);
        if (argument.isBuiltIn()) {
            // Loading it takes as long as reading a month of minutes, and cannot fail for anything that the user did.
            CompletableFuture<TrainedModel> unused = CompletableFuture.supplyAsync(argument::load);
        } else {
            flags.checkOutput(argument.file().stream().toList());
        }
        HouseSource house = flags.openWithMains(progress);
        estimate(model.apply(house.info()), house, out, progress);
        return 0;
    }

    private void estimate(TrainedModel model, HouseSource house, PrintStream out, Progress progress) {
        List<String> targets = model.model().targets();
        owned.note(model, progress);
        EnergySummary summary = new EnergySummary(targets, model.period());
        SeriesWriter.write(
                flags.output,
                targets,
                writer -> model.apply(
                        house,
                        (grid, estimates) -> {
                            writer.append(grid, List.of(estimates));
                            summary.add(house.read(grid, Selection.POWER).mains(), estimates);
                        },
                        progress));
        boolean pretrained = model.trainer() instanceof Pretrained;
        String table = TextTable.of(summary.table(
                house.info().name(),
                pretrained
                        ? "These are estimates. 'nilm inspect " + modelName + "' says how far to trust each type."
                        : model.model().isPretrained()
                                ? "These are estimates, and only as sure as the labels that taught them."
                                : ""));
        if (flags.output.equals(Destination.STANDARD_OUTPUT)) {
            progress.note(table.stripTrailing());
            return;
        }
        progress.note("Wrote " + flags.output + ": watts of " + String.join(", ", targets) + " every "
                + Durations.format(model.period()) + ", with times in UTC.");
        if (house.info().circuits().isEmpty() && !pretrained) {
            progress.note(
                    house.info().name()
                            + " has no circuits to check them against. Look at them with nilm view, and score them against a diary."
                            + " To rank pipelines there by proxies,"
                            + " put this house and a labelled one in a folder, run nilm init FOLDER, and uncomment the task other-houses.");
        }
        out.print(table);
    }
}
