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
    /** Those of the built-in model. */
    public static final int ROUNDS = 320;

    public static final int WIDTH = 48;

    private record Header(String format, PretrainingJob job, int done, long houses, double seconds) {}

    private static final String FORMAT = "nilm-pretraining-1";

    public static Path checkpoint(Path out) {
        return out.resolveSibling(out.getFileName() + ".checkpoint");
    }

    public void run(Path out, Progress progress) {
        Path checkpoint = checkpoint(out);
        try (Pretraining training = new Pretraining(new Pyramid(width), seed, rounds)) {
            Header last = new Header(FORMAT, this, 0, 0, 0);
            if (Files.exists(checkpoint)) {
                last = resume(checkpoint, training);
                progress.note("Going on from " + checkpoint + ", after round " + last.done + " of " + rounds + ".");
            }
            while (last.done < rounds) {
                progress.update("Pretraining", last.done, rounds);
                long start = System.nanoTime();
                int houses = training.round(last.done);
                double seconds = (System.nanoTime() - start) / 1e9;
                last = new Header(FORMAT, this, last.done + 1, last.houses + houses, last.seconds + seconds);
                State state = new State();
                training.save(state);
                ArrayArchive.write(checkpoint, last, state);
            }
            progress.update("Pretraining", rounds, rounds);
            Provenance.Seen seen =
                    new Provenance.Seen(last.houses + " generated houses", "", "", training.samplesPerRound() * rounds);
            Provenance history = Provenance.of("pretrain", List.of(seen), seed, last.seconds);
            TrainedModel.of(
                            new General(),
                            new GeneralModel(training.network()),
                            Pretraining.PERIOD,
                            List.of(),
                            List.of(history))
                    .save(out);
            Files.deleteIfExists(checkpoint);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot delete " + checkpoint + ": " + AtomicFiles.reason(e) + ".", e);
        }
    }

    private Header resume(Path checkpoint, Pretraining training) {
        try {
            ArrayArchive archive = ArrayArchive.read(checkpoint);
            Header header = Json.parse(archive.header(), Header.class);
            if (!FORMAT.equals(header.format)) {
                throw new IOException("it is another kind of file");
            }
            if (!header.job.equals(this)) {
                throw new InputException(checkpoint + " is of an unfinished pretraining with --seed " + header.job.seed
                        + " --rounds " + header.job.rounds + " --width " + header.job.width
                        + ". Give those to go on with it, or delete it, or choose another --out.");
            }
            training.restore(archive.state());
            return header;
        } catch (IOException | IllegalStateException | IndexOutOfBoundsException e) {
            throw new InputException(
                    checkpoint + " is not a checkpoint of this nilm, or is damaged. Delete it to start again.", e);
        }
    }
}
