package org.nilm.cli.internal;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.targets.HouseSpan;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that read one house and write one table. */
final class HouseFlags {
    /** Names that promise a format which no command writes. */
    private static final Pattern OTHER_FORMAT =
            Pattern.compile("(?i).*\\.(xlsx?|ods|feather|h5|hdf5?|json|np[yz]|pkl|zip|nilm)");

    /** It comes after any that the command itself takes. */
    @Parameters(index = "+", paramLabel = "INPUT", description = "A house: a file, a folder or a quoted glob")
    String input;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description =
                    "The CSV to write (.csv or .csv.gz; for power also .parquet or .mat), or - for standard output")
    String output;

    @Option(names = "--house", paramLabel = "NAME", description = "The house, of an input that holds several")
    @Nullable
    String houseName;

    @Mixin
    ReadFlags reading;

    HouseSource openToExport(Progress progress) {
        return open(true, progress);
    }

    /** The house, once it is certain that the output can be written and replaces nothing that is read. */
    private HouseSource open(boolean toExport, Progress progress) {
        checkOutput(List.of());
        HouseSource house = reading.house(input, houseName, progress);
        checkOutput(house.info().files());
        ResultFiles.requireReplaceable(output, toExport);
        return house;
    }

    /** The house, for work that would give only an empty result without mains. */
    HouseSource openWithMains(Progress progress) {
        HouseSource house = open(false, progress);
        if (!HouseSpan.whole(house).hasValues(List.of())) {
            throw new InputException("The mains of " + house.info().name() + " are all gaps. nilm inspect shows why.");
        }
        return house;
    }

    void checkOutput(Collection<Path> inputs) {
        if (OTHER_FORMAT.matcher(output).matches()) {
            throw new InputException(
                    "--out " + output
                            + ": nilm does not write tables in that format. Give a name that ends in .csv, .csv.gz, .parquet or .mat.");
        }
        Flags.checkOutput(output, inputs);
    }
}
