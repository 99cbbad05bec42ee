package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.internal.store.ModelFile;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.internal.Durations;
import org.nilm.data.internal.output.Destination;
import org.nilm.data.internal.output.SeriesWriter;
import org.nilm.energy.internal.faults.FaultDetector;
import org.nilm.energy.internal.faults.SensorTable;
import org.nilm.eval.internal.run.StoredRun;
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
            description = "A model written by nilm train, or a fault detector or the run that made it")
    Path modelFile;

    @Mixin
    HouseFlags flags;

    @Override
    public int run(PrintStream out, Progress progress) {
        if (!ModelFile.isModel(modelFile) && Flags.namesModel(flags.input)) {
            throw new InputException(
                    "The model comes first: nilm apply " + flags.input + " " + modelFile + " --out " + flags.output);
        }
        Optional<Path> detector = FaultDetector.find(modelFile);
        if (detector.isPresent()) {
            List<Path> files = SensorTable.files(flags.input);
            flags.checkOutput(Stream.concat(detector.stream(), files.stream()).toList());
            ResultFiles.requireReplaceable(flags.output, false);
            FaultDetector.load(detector.get()).apply(files, flags.reading.options(), flags.output, progress);
            return 0;
        }
        if (StoredRun.isRun(modelFile)) {
            throw new InputException(
                    modelFile + " is a benchmark run, not a model. Train the pipeline that did best there:"
                            + " nilm train INPUT --pipeline NAME --out model.nilm");
        }
        TrainedModel model = TrainedModel.load(modelFile);
        flags.checkOutput(List.of(modelFile));
        HouseSource house = flags.openWithMains(progress);
        SeriesWriter.write(
                flags.output,
                model.model().targets(),
                writer -> model.apply(house, (grid, estimates) -> writer.append(grid, List.of(estimates)), progress));
        if (!flags.output.equals(Destination.STANDARD_OUTPUT)) {
            progress.note("Wrote " + flags.output + ": watts of "
                    + String.join(", ", model.model().targets()) + " every " + Durations.format(model.period())
                    + ", with times in UTC.");
            if (house.info().circuits().isEmpty()) {
                progress.note(
                        house.info().name()
                                + " has no circuits to check them against. To judge the pipeline there by proxies,"
                                + " put this house and a labelled one in a folder, run nilm init FOLDER, and uncomment the task other-houses.");
            }
        }
        return 0;
    }
}
