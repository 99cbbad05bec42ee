package org.nilm.cli.internal;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.output.Destination;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@AutoService(Subcommand.class)
@Command(
        name = "init",
        description = "Write a commented starting config for some data, and the schema that editors complete it by.")
public final class InitCommand implements Subcommand {
    private static final String SCHEMA = "nilm.schema.json";

    @Parameters(paramLabel = "INPUT", description = "A file, a folder or a quoted glob")
    String input;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The config to write, or - for standard output (default: benchmark.yaml)")
    String output = "benchmark.yaml";

    @Mixin
    ReadFlags reading;

    @Override
    public int run(PrintStream out, Progress progress) {
        Flags.checkOutput(output, List.of());
        Path file = Path.of(output);
        if (Files.exists(file)) {
            throw new InputException(output + " exists already. Give --out another name.");
        }
        Path folder = requireNonNull(file.toAbsolutePath().normalize().getParent());
        String config = StarterConfig.of(reading.open(input, progress), pathFrom(folder), reading.given(), SCHEMA);
        if (output.equals(Destination.STANDARD_OUTPUT)) {
            out.print(config);
            return 0;
        }
        AtomicFiles.writeText(folder.resolve(SCHEMA), Schema.text());
        AtomicFiles.writeText(file, config);
        out.println("Wrote " + output + " and " + SCHEMA + ". Next: nilm run " + output);
        return 0;
    }

    private String pathFrom(Path folder) {
        Path data = Path.of(Inputs.withHome(input));
        return (data.isAbsolute()
                        ? data
                        : Path.of(".")
                                .resolve(folder.relativize(data.toAbsolutePath().normalize())))
                .toString()
                .replace('\\', '/');
    }
}
