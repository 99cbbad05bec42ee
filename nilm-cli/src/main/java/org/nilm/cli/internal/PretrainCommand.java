package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.nio.file.Path;
import org.nilm.classifiers.general.PretrainingJob;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@AutoService(Subcommand.class)
@Command(
        name = "pretrain",
        description = "Make the built-in model again from generated houses. After a kill, the same command goes on.")
public final class PretrainCommand implements Subcommand {
    @Option(names = "--out", required = true, paramLabel = "MODEL", description = "The model file to write")
    String output;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all randomness (default: 1)")
    long seed = 1;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "How long to train; each round has new houses (default: " + PretrainingJob.ROUNDS + ")")
    int rounds = PretrainingJob.ROUNDS;

    @Option(
            names = "--width",
            paramLabel = "N",
            description = "The channels of the network's finest level (default: " + PretrainingJob.WIDTH + ")")
    int width = PretrainingJob.WIDTH;

    @Override
    public int run(PrintStream out, Progress progress) {
        if (rounds < 1 || rounds > 1_000_000) {
            throw new InputException("--rounds must be from 1 to 1000000, not " + rounds + ".");
        }
        if (width < 4 || width > 256) {
            throw new InputException("--width must be from 4 to 256, not " + width + ".");
        }
        Flags.checkModelOutput(output);
        new PretrainingJob(seed, rounds, width).run(Path.of(output), progress);
        progress.note("Wrote " + output + ".");
        return 0;
    }
}
