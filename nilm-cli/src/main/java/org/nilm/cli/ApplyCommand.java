package org.nilm.cli;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.internal.output.SeriesWriter;
import org.nilm.energy.internal.faults.FaultDetector;
import org.nilm.energy.internal.faults.SensorTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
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

    @Parameters(index = "1", paramLabel = "INPUT", description = "A house: a file, a folder or a quoted glob")
    String input;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "A .csv, .csv.gz or .mat file, or - for standard output")
    String output;

    @Option(names = "--house", paramLabel = "NAME", description = "The house, of an input that holds several")
    @Nullable
    String houseName;

    @Mixin
    ReadFlags reading;

    @Override
    public int run(PrintStream out, Progress progress) {
        Optional<Path> detector = FaultDetector.find(modelFile);
        if (detector.isPresent()) {
            List<Path> files = SensorTable.files(input);
            Flags.checkOutput(
                    output, Stream.concat(detector.stream(), files.stream()).toList());
            FaultDetector.load(detector.get()).apply(files, reading.options(), output, progress);
            return 0;
        }
        TrainedModel model = TrainedModel.load(modelFile);
        HouseSource house = reading.house(input, houseName, progress);
        Flags.checkOutput(
                output,
                Stream.concat(Stream.of(modelFile), house.info().files().stream())
                        .toList());
        SeriesWriter.write(
                output,
                model.model().targets(),
                writer -> model.apply(house, (grid, estimates) -> writer.append(grid, List.of(estimates)), progress));
        return 0;
    }
}
