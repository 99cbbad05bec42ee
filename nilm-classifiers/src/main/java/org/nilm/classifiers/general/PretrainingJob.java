package org.nilm.classifiers.general;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.nilm.classifiers.Provenance;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.storage.ArrayArchive;
import org.nilm.data.support.storage.Json;

/**
 * Makes a general model from a seed. After every round it writes a checkpoint beside the model's file, from which the
 * same job goes on after a kill, to the same result.
 */
public record PretrainingJob(long seed, int rounds, int width) {
    /** Those of the built-in network for minutes. */
    public static final int ROUNDS = 320;

    public static final int WIDTH = 48;

    /** Those of the built-in network for smart meters. */
    public static final int SMART_METER_ROUNDS = 320;

    public static final int SMART_METER_WIDTH = 32;

    private record Header(String format, PretrainingJob job, int done, long houses, double seconds) {}

    private static final String FORMAT = "nilm-pretraining-1";
    private static final String SMART_METER_FORMAT = "nilm-smart-meter-pretraining-1";

    public static Path checkpoint(Path out) {
        return out.resolveSibling(out.getFileName() + ".checkpoint");
    }

    /** Makes the network that reads minutes. */
    public void run(Path out, Progress progress) {
        run(new Pretraining(new Pyramid(width), seed, rounds), FORMAT, out, progress);
    }

    /** Makes the network that reads a meter of up to an hour. Its width is a multiple of 8. */
    public void runForSmartMeters(Path out, Progress progress) {
        if (width % 8 != 0) {
            throw new InputException("--width must be a multiple of 8 for smart meters, not " + width + ".");
        }
        run(new SmartMeterRounds(Blueprint.smartMeter(width), seed, rounds), SMART_METER_FORMAT, out, progress);
    }

    private void run(TrainingRounds training, String format, Path out, Progress progress) {
        Path checkpoint = checkpoint(out);
        try (training) {
            Header last = new Header(format, this, 0, 0, 0);
            if (Files.exists(checkpoint)) {
                last = resume(checkpoint, format, training);
                progress.note("Going on from " + checkpoint + ", after round " + last.done + " of " + rounds + ".");
            }
            while (last.done < rounds) {
                progress.update("Pretraining", last.done, rounds);
                long start = System.nanoTime();
                int houses = training.round(last.done);
                double seconds = (System.nanoTime() - start) / 1e9;
                last = new Header(format, this, last.done + 1, last.houses + houses, last.seconds + seconds);
                State state = new State();
                training.optimiser().save(state);
                ArrayArchive.write(checkpoint, last, state);
            }
            progress.update("Pretraining", rounds, rounds);
            Provenance.Seen seen = new Provenance.Seen(last.houses + " generated houses", "", "", training.samples());
            Provenance history = Provenance.of("pretrain", List.of(seen), seed, last.seconds);
            TrainedModel.of(new General(), training.model(), training.period(), List.of(), List.of(history))
                    .save(out);
            Files.deleteIfExists(checkpoint);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot delete " + checkpoint + ": " + AtomicFiles.reason(e) + ".", e);
        }
    }

    private Header resume(Path checkpoint, String format, TrainingRounds training) {
        try {
            ArrayArchive archive = ArrayArchive.read(checkpoint);
            Header header = Json.parse(archive.header(), Header.class);
            if (!FORMAT.equals(header.format) && !SMART_METER_FORMAT.equals(header.format)) {
                throw new IOException("it is another kind of file");
            }
            if (!header.job.equals(this) || !format.equals(header.format)) {
                throw new InputException(checkpoint + " is of an unfinished pretraining with "
                        + (FORMAT.equals(header.format) ? "" : "--period 15min ") + "--seed " + header.job.seed
                        + " --rounds " + header.job.rounds + " --width " + header.job.width
                        + ". Give those to go on with it, or delete it, or choose another --out.");
            }
            training.optimiser().restore(archive.state());
            return header;
        } catch (IOException | IllegalStateException | IndexOutOfBoundsException e) {
            throw new InputException(
                    checkpoint + " is not a checkpoint of this nilm, or is damaged. Delete it to start again.", e);
        }
    }
}
