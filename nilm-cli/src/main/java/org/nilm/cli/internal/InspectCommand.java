package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.general.General;
import org.nilm.data.DataSet;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.inspection.Inspection;
import org.nilm.energy.support.StoredDetector;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@AutoService(Subcommand.class)
@Command(name = "inspect", description = "Show the span, period, gaps and circuits of data, or what a model holds.")
public final class InspectCommand implements Subcommand {
    @Parameters(paramLabel = "INPUT|MODEL", description = "A file, a folder, a quoted glob, a model, or general")
    String input;

    @Option(names = "--house", paramLabel = "NAME", description = "Only this house, of an input that holds several")
    @Nullable
    String houseName;

    @Mixin
    ReadFlags reading;

    @Override
    public int run(PrintStream out, Progress progress) {
        Consumer<Table> print = table -> out.println(TextTable.of(table));
        ModelArgument argument = new ModelArgument(input);
        Optional<StoredDetector> detector =
                argument.isBuiltIn() ? Optional.empty() : Inputs.literal(input).flatMap(StoredDetector::find);
        if (detector.isPresent()) {
            detector.get().describe().forEach(print);
            return 0;
        }
        if (argument.isModel()) {
            argument.load().describe().forEach(print);
            if (argument.isBuiltIn()) {
                out.println("For data slower than 2min it has a second network.\n");
                new General().modelFor(Duration.ofMinutes(15)).describe().forEach(print);
            }
            return 0;
        }
        DataSet data = reading.open(input, progress);
        for (HouseSource house : houseName == null ? data.houses() : List.of(data.house(houseName))) {
            Inspection.of(house, progress).forEach(print);
        }
        return 0;
    }
}
