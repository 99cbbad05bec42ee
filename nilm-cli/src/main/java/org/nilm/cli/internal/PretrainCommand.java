package org.nilm.cli.internal;

import static java.util.Objects.requireNonNullElse;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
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
            names = "--period",
            paramLabel = "PERIOD",
            description = "Which network to make: 1min, or 15min for smart meters (default: 1min)")
    String period = "1min";

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "How long to train; each round has new houses (default: " + PretrainingJob.ROUNDS + ", and "
                    + PretrainingJob.SMART_METER_ROUNDS + " at 15min)")
    @Nullable
    Integer givenRounds;

    @Option(
            names = "--width",
            paramLabel = "N",
            description = "The channels of the network's finest level (default: " + PretrainingJob.WIDTH + ", and "
                    + PretrainingJob.SMART_METER_WIDTH + " at 15min)")
    @Nullable
    Integer givenWidth;

    @Override
    public int run(PrintStream out, Progress progress) {
        boolean smartMeters = period.equals("15min");
        if (!smartMeters && !period.equals("1min")) {
            throw new InputException("--period must be 1min or 15min, not " + period
                    + ". The network for 15min also reads data of up to an hour.");
        }
        int rounds = requireNonNullElse(
                givenRounds, smartMeters ? PretrainingJob.SMART_METER_ROUNDS : PretrainingJob.ROUNDS);
        int width =
                requireNonNullElse(givenWidth, smartMeters ? PretrainingJob.SMART_METER_WIDTH : PretrainingJob.WIDTH);
        if (rounds < 1 || rounds > 1_000_000) {
            throw new InputException("--rounds must be from 1 to 1000000, not " + rounds + ".");
        }
        if (width < 4 || width > 256) {
            throw new InputException("--width must be from 4 to 256, not " + width + ".");
        }
        Flags.checkModelOutput(output);
        PretrainingJob job = new PretrainingJob(seed, rounds, width);
        if (smartMeters) {
            job.runForSmartMeters(Path.of(output), progress);
        } else {
            job.run(Path.of(output), progress);
        }
        progress.note("Wrote " + output + ".");
        return 0;
    }
}
