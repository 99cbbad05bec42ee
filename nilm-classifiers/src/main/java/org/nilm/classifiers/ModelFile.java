package org.nilm.classifiers;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.nilm.classifiers.internal.storage.StoredInputs;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.data.support.Durations;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.storage.ArrayArchive;
import org.nilm.data.support.storage.Json;

/**
 * A trained model with all that its file holds.
 *
 * @param channels the mains channels, beside total power, that training saw
 * @param history the steps that made it, oldest first
 */
record ModelFile(Trainer trainer, Model model, Duration period, List<Channel> channels, List<Provenance> history) {
    private static final String FORMAT = "nilm-model";
    private static final int VERSION = 1;
    private static final int PROBE_SAMPLES = 64;

    record Version(String format, int version) {}

    record Header(
            String format,
            int version,
            JsonNode pipeline,
            long periodMillis,
            List<String> channels,
            List<String> targets,
            List<Provenance> history) {}

    void write(Path file) {
        State state = new State();
        model.save(state);

        ArrayArchive.write(
                file,
                new Header(
                        FORMAT,
                        VERSION,
                        Json.node(Options.choice(trainer)),
                        period.toMillis(),
                        StoredInputs.labels(channels),
                        model.targets(),
                        history),
                state);
    }

    /** Whether a path is meant as a model: by its name, or as a zip file that starts with our header. */
    static boolean isModel(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
            ZipEntry first = zip.getNextEntry();
            return file.toString().endsWith(".nilm")
                    || (first != null && first.getName().equals("header.json"));
        } catch (IOException | IllegalArgumentException e) {
            return file.toString().endsWith(".nilm");
        }
    }

    static ModelFile read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    file + " is not a file. Give a model written by nilm train, or general for the built-in one.");
        }
        try {
            Version version = Json.parse(ArrayArchive.readHeader(file), Version.class);
            if (!FORMAT.equals(version.format())) {
                throw new ZipException("its header is of another kind of file");
            }
            if (version.version() > VERSION) {
                throw new InputException(file + " has model format " + version.version()
                        + ", and this nilm reads up to " + VERSION + ". Upgrade nilm.");
            }
            ArrayArchive archive = ArrayArchive.read(file);
            return rebuild(Json.parse(archive.header(), Header.class), archive.state(), file.toString());
        } catch (JsonProcessingException e) {
            throw damaged(file, "its JSON cannot be read", e);
        } catch (IOException e) {
            throw damaged(file, AtomicFiles.reason(e), e);
        } catch (InputException e) {
            throw e;
        } catch (UnsupportedOperationException e) {
            throw new InputException(
                    file + " has " + e.getMessage() + ", which this nilm does not know. Upgrade nilm.", e);
        } catch (RuntimeException e) {
            throw damaged(file, "its parts do not fit together", e);
        }
    }

    /** A model that ships beside a class. */
    static ModelFile resource(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            ArrayArchive archive = ArrayArchive.read(new BufferedInputStream(in));
            return rebuild(Json.parse(archive.header(), Header.class), archive.state(), name);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the built-in " + name + ". Install nilm again.", e);
        }
    }

    private static ModelFile rebuild(Header header, State state, String file) {
        Trainer trainer = Options.bind(Trainer.class, Json.setting(header.pipeline(), Origin.of(file)), "pipeline");
        ModelFile stored = new ModelFile(
                trainer,
                trainer.load(state),
                Duration.ofMillis(header.periodMillis()),
                StoredInputs.channels(header.channels()),
                List.copyOf(header.history()));
        if (!stored.model.targets().equals(header.targets()) || stored.history.isEmpty()) {
            throw new IllegalStateException("The header does not describe the arrays");
        }
        // Arrays of the wrong size show now, as a damaged file, and not in the middle of a long job.
        Estimation.bounded(
                stored.model,
                Mains.of(new Grid(Instant.EPOCH, stored.period, PROBE_SAMPLES), new float[PROBE_SAMPLES]));
        return stored;
    }

    private static InputException damaged(Path file, String cause, Exception e) {
        return new InputException(
                file + " is not a nilm model, or is damaged: " + cause
                        + ". Copy it again, or make a new one with nilm train.",
                e);
    }

    /** What the model is, where it came from, and what it learnt. */
    List<Table> describe() {
        List<List<Table.Value>> facts = List.of(
                fact("pipeline", trainer.name()),
                fact("options", Options.brief(Options.settings(trainer))),
                fact("period", Durations.format(period)),
                fact("targets", String.join(", ", model.targets())),
                fact(
                        "further channels",
                        channels.isEmpty() ? "none" : String.join(", ", StoredInputs.labels(channels))));
        List<List<Table.Value>> steps = new ArrayList<>();
        for (Provenance step : history) {
            for (Provenance.Seen seen : step.data()) {
                steps.add(List.of(
                        Table.Value.of(step.step()),
                        Table.Value.of(seen.house()),
                        Table.Value.of(seen.from()),
                        Table.Value.of(seen.to()),
                        Table.Value.of(seen.samples()),
                        Table.Value.of(step.seed()),
                        Table.Value.of(step.seconds(), 1),
                        Table.Value.of(step.software().nilm())));
            }
        }
        List<Table> tables = new ArrayList<>();
        tables.add(new Table("Model", "", List.of("property", "value"), facts));
        tables.add(new Table(
                "History", "", List.of("step", "house", "from", "to", "samples", "seed", "seconds", "nilm"), steps));
        tables.addAll(model.describe());
        return tables;
    }

    private static List<Table.Value> fact(String name, String value) {
        return List.of(Table.Value.of(name), Table.Value.of(value));
    }
}
