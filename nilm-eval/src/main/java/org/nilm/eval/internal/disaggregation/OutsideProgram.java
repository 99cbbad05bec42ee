package org.nilm.eval.internal.disaggregation;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.nilm.classifiers.Estimation;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.files.Checksums;
import org.nilm.data.support.output.SeriesWriter;
import org.nilm.data.support.storage.Json;
import org.nilm.data.support.tables.TimedTable;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.eval.support.report.FileNames;
import org.nilm.eval.support.run.Workspace;

/** Hands an outside program what a trial's access allows, as files, and reads its estimates. One serves one cell. */
final class OutsideProgram {
    private static final String MODEL = "model";
    private static final String COST = "cpu-seconds.json";

    private final Trial trial;
    private final PipelineEntry.Program entrant;
    private final ProgramConfig config;
    private final long seed;
    private final Workspace workspace;
    private final List<HouseSpan> training;
    private final List<HouseSpan> tuning;
    private final String code;

    /** What the first run of {@code command} and the steps before it took. */
    private CellResult.Cost cost = new CellResult.Cost(0, 0, 0, 0);

    private int runs;

    OutsideProgram(Trial trial, PipelineEntry.Program entrant, long seed, Workspace workspace) {
        this.trial = trial;
        this.entrant = entrant;
        this.config = entrant.config();
        this.seed = seed;
        this.workspace = workspace;
        boolean tunes =
                config.commands().stream().anyMatch(command -> ProgramConfig.mentions(command, ProgramConfig.TUNE));
        // As with nilm's own pipelines, one that cannot be tuned is trained with the labelled days too.
        this.training = entrant.fromScratch()
                ? trial.target()
                : tunes || !isLabelled()
                        ? trial.train()
                        : Stream.concat(trial.train().stream(), trial.target().stream())
                                .toList();
        this.tuning = tunes && !entrant.fromScratch() ? trial.target() : List.of();
        this.code = Json.text(List.of(config.train(), config.tune(), config.command()))
                + sources().stream().map(workspace::checksum).toList();
    }

    private boolean isLabelled() {
        return trial.board().access() == Access.LABELLED;
    }

    /** The listed files, and each argument that names one. An interpreter outside the config's folder is none. */
    private List<Path> sources() {
        Path folder = workspace.configFolder();
        Set<Path> files = new LinkedHashSet<>();
        for (List<String> command : config.commands()) {
            for (int i = 0; i < command.size(); i++) {
                File named = new File(command.get(i).replaceFirst("^--?[\\w-]+=", ""));
                File file = named.isAbsolute() ? named : new File(folder.toFile(), named.getPath());
                if (file.isFile()
                        && (i > 0 || !named.isAbsolute() || file.toPath().startsWith(folder))) {
                    files.add(file.toPath());
                }
            }
        }
        for (Path listed : config.files()) {
            try (Stream<Path> all = Files.walk(listed, FileVisitOption.FOLLOW_LINKS)) {
                all.filter(Files::isRegularFile)
                        .filter(file -> isSource(listed.relativize(file)))
                        .filter(file -> !file.toAbsolutePath()
                                .normalize()
                                .startsWith(workspace.folder().toAbsolutePath().normalize()))
                        .sorted()
                        .forEach(files::add);
            } catch (IOException e) {
                throw config.origin()
                        .error("'files' lists " + listed + ": " + AtomicFiles.reason(e) + ". Check the path.");
            }
        }
        return List.copyOf(files);
    }

    /** Running a program changes caches such as Python's. */
    private static boolean isSource(Path withinListed) {
        return StreamSupport.stream(withinListed.spliterator(), false)
                .map(Path::toString)
                .noneMatch(name -> name.startsWith(".") || name.equals("__pycache__"));
    }

    private List<String> trainingIdentity() {
        return List.of(code, "seed " + seed, trial.view(), workspace.identity(training));
    }

    List<String> identity() {
        return Stream.concat(
                        trainingIdentity().stream(),
                        Stream.of(trial.board().access().key(), workspace.identity(tuning)))
                .toList();
    }

    /** Names the training that cells share, if there is one. */
    Optional<String> shared() {
        return config.train().isEmpty() ? Optional.empty() : Optional.of(Checksums.of(Json.text(trainingIdentity())));
    }

    CellResult.Cost cost() {
        return cost;
    }

    /**
     * Runs the program on mains that span the test range.
     *
     * @param cell the folder that keeps the log
     * @param scratch a folder that lasts as long as the result is used
     */
    Estimator estimate(Function<Grid, Mains> mains, Path cell, Path scratch, Progress progress) {
        ProgramLog log = new ProgramLog(entrant, cell.resolve(ProgramLog.FILE), workspace, progress);
        Path place = folder(scratch.resolve("run-" + ++runs));
        Optional<Path> trained = trained(progress);
        if (runs == 1) {
            trained.ifPresent(earlier -> copy(earlier.resolve(ProgramLog.FILE), log.file()));
        }
        Map<String, String> words = words(config.command(), place, trained);
        Path input = place.resolve("mains.csv");
        Path output = place.resolve("estimates.csv");
        Grid grid = trial.test().grid(trial.period());
        SeriesWriter.write(
                input.toString(),
                List.of("mains"),
                writer -> grid.chunks(HouseSource.CHUNK_SAMPLES)
                        .forEach(chunk ->
                                writer.append(chunk, List.of(mains.apply(chunk).power()))));
        words.put(ProgramConfig.MAINS, input.toAbsolutePath().toString());
        words.put(ProgramConfig.OUT, output.toAbsolutePath().toString());
        double seconds = log.run(
                config.command(),
                words,
                ProgramConfig.mentions(config.command(), ProgramConfig.OUT) ? Optional.empty() : Optional.of(output));
        if (runs == 1) {
            // A lone command trains and estimates in one.
            cost = trained.map(earlier -> new CellResult.Cost(
                            Json.read(earlier.resolve(COST), Double.class),
                            seconds,
                            grid.size(),
                            bytes(earlier.resolve(MODEL))))
                    .orElse(new CellResult.Cost(seconds, 0, grid.size(), 0));
        }
        return result(output, mains, log, progress);
    }

    private Estimator result(Path output, Function<Grid, Mains> source, ProgramLog log, Progress progress) {
        String command = ProgramConfig.shown(config.command());
        String wanted = "a CSV with the columns time, " + String.join(", ", trial.targetNames());
        if (output.toFile().length() == 0) {
            throw log.failure(command + " wrote no result. It must write {out}: " + wanted + ".");
        }
        try {
            TimedTable table = ImportedPredictions.readUnfilled(output);
            List<String> columns = ImportedPredictions.columns(table, trial, "It", InputException::new);
            Map<String, Long> missing = ImportedPredictions.missing(table, trial, source);
            long missed = missing.values().stream().mapToLong(count -> count).sum();
            long measured = 0;
            for (Grid chunk : trial.test().grid(trial.period()).chunks(HouseSource.CHUNK_SAMPLES)) {
                for (float watts : source.apply(chunk).power()) {
                    measured += Float.isNaN(watts) ? 0 : columns.size();
                }
            }
            // Windowed models lose a little at each end. More than that is a mistake, which would be scored as a
            // result.
            if (2 * missed > measured) {
                throw new InputException(
                        "It has no number for " + 100 * missed / measured + " % of the times of {mains}.");
            }
            if (missed > 0) {
                progress.note(entrant.label() + " gave no number for " + missed + " of " + measured + " estimates in "
                        + trial.label() + "; they count as 0 W.");
            }
            return new Estimator(
                    Duration.ZERO,
                    mains -> columns.stream()
                            .map(column -> bounded(
                                    table.watts(column, mains.grid()).values(),
                                    mains,
                                    ApplianceTypes.isGeneration(column)))
                            .toArray(float[][]::new),
                    () -> missing);
        } catch (InputException e) {
            throw log.failure("the result of " + command + " is not " + wanted + ". "
                    + String.valueOf(e.getMessage()).replace(output.toString(), "{out}"));
        }
    }

    private static float[] bounded(float[] watts, Mains mains, boolean generation) {
        float[] power = mains.power();
        for (int i = 0; i < watts.length; i++) {
            watts[i] = Float.isNaN(power[i])
                    ? Float.NaN
                    : Float.isFinite(watts[i]) ? Estimation.bounded(watts[i], power[i], generation || mains.net()) : 0;
        }
        return watts;
    }

    /** The folder of the latest of the steps before {@code command}, made by whichever cell asks first. */
    private Optional<Path> trained(Progress progress) {
        Optional<Path> first = config.train().isEmpty()
                ? Optional.empty()
                : Optional.of(step(config.train(), trainingIdentity(), Optional.empty(), progress));
        return config.tune().isEmpty() || tuning.isEmpty()
                ? first
                : Optional.of(step(config.tune(), identity(), first, progress));
    }

    private Path step(List<String> command, List<String> identity, Optional<Path> earlier, Progress progress) {
        return workspace.shared(identity, place -> {
            ProgramLog log = new ProgramLog(entrant, place.resolve(ProgramLog.FILE), workspace, progress);
            earlier.ifPresent(before -> copy(before.resolve(ProgramLog.FILE), log.file()));
            double seconds = log.run(command, words(command, place, earlier), Optional.empty());
            Json.write(
                    place.resolve(COST),
                    seconds
                            + earlier.map(before -> Json.read(before.resolve(COST), Double.class))
                                    .orElse(0.0));
            Workspace.delete(place.resolve("train"));
            Workspace.delete(place.resolve("tune"));
        });
    }

    /** Each command gets copies, so that none can spoil what another cell is given. */
    private Map<String, String> words(List<String> command, Path place, Optional<Path> earlier) {
        Map<String, String> words = new HashMap<>(Map.of(ProgramConfig.SEED, Long.toString(seed)));
        Path model = folder(place.resolve(MODEL));
        earlier.ifPresent(before -> copy(before.resolve(MODEL), model));
        words.put(ProgramConfig.MODEL, model.toAbsolutePath().toString());
        if (ProgramConfig.mentions(command, ProgramConfig.TRAIN)) {
            words.put(ProgramConfig.TRAIN, export(training, trial.targets(), place.resolve("train")));
        }
        if (ProgramConfig.mentions(command, ProgramConfig.TUNE)) {
            words.put(
                    ProgramConfig.TUNE,
                    export(tuning, isLabelled() ? trial.targets() : List.of(), place.resolve("tune")));
        }
        return words;
    }

    private String export(List<HouseSpan> ranges, List<TargetSpec> targets, Path place) {
        Path folder = folder(place);
        List<String> names = Stream.concat(Stream.of("mains"), targets.stream().map(TargetSpec::name))
                .toList();
        for (int i = 0; i < ranges.size(); i++) {
            HouseSpan range = ranges.get(i);
            String name = String.format(Locale.ROOT, "%03d-%s.csv", i + 1, FileNames.of(range.name()));
            SeriesWriter.write(folder.resolve(name).toString(), names, writer -> {
                for (Grid chunk : range.grid(trial.period()).chunks(HouseSource.CHUNK_SAMPLES)) {
                    HouseSpan.Labelled data = range.read(chunk, List.of(), targets);
                    writer.append(
                            chunk,
                            Stream.concat(Stream.of(data.mains().power()), Arrays.stream(data.truth()))
                                    .toList());
                }
            });
        }
        return folder.toAbsolutePath().toString();
    }

    private static Path folder(Path place) {
        try {
            return Files.createDirectories(place);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + place + ": " + AtomicFiles.reason(e) + ".", e);
        }
    }

    private static void copy(Path from, Path to) {
        try (Stream<Path> all = Files.walk(from)) {
            for (Path path : all.toList()) {
                Files.copy(path, to.resolve(from.relativize(path)), StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot copy " + from + ": " + AtomicFiles.reason(e) + ".", e);
        }
    }

    private static long bytes(Path folder) {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        } catch (IOException e) {
            throw AtomicFiles.unreadable(folder, e);
        }
    }
}
