package org.nilm.energy.internal.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.nilm.classifiers.Provenance;
import org.nilm.classifiers.Software;
import org.nilm.classifiers.learners.Tuned;
import org.nilm.classifiers.support.Probabilities;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.storage.ArrayArchive;
import org.nilm.data.support.storage.Json;
import org.nilm.eval.support.run.StoredRun;
import org.nilm.features.FeatureTable;

/** A trained detector: one classifier says whether a row is faulty, and another which fault it is. */
public final class FaultDetector {
    public static final String FILE = "detector.nilm";

    private static final int SNIFFED_BYTES = 256;

    private final DetectorHeader dossier;
    private final Expansion expansion;
    private final List<Tuned.Result> stages;

    private FaultDetector(DetectorHeader dossier, Expansion expansion, List<Tuned.Result> stages) {
        this.dossier = dossier;
        this.expansion = expansion;
        this.stages = stages;
    }

    /** Learns from every labelled row. */
    static FaultDetector train(
            LabelledTable table, int[] rows, FaultsConfig config, Map<String, String> checksums, boolean simulated) {
        long start = System.nanoTime();
        Grid grid = table.sensors().grid();
        List<String> sensors = table.sensors().values().columns();

        int count = config.selected(sensors.size());
        Expansion expansion = Expansion.fit(table.sensors(), table.labels().length, FeatureSet.DERIVED, config);
        List<Tuned.Result> fitted = new ArrayList<>();
        List<DetectorHeader.Stage> stages = new ArrayList<>();
        for (FaultTask question : FaultTask.about(table.classes())) {
            TrainingRows lesson = new TrainingRows(table, rows, question, expansion, count, config);
            Tuned.Result result = lesson.learn(count);
            fitted.add(result);
            stages.add(new DetectorHeader.Stage(question, lesson.ranked(), result.settings()));
        }
        Provenance provenance = new Provenance(
                "train",
                List.of(new Provenance.Seen(
                        "sensor table",
                        grid.start().toString(),
                        grid.range().to().toString(),
                        rows.length)),
                config.seed(),
                Instant.ofEpochSecond(Instant.now().getEpochSecond()).toString(),
                (System.nanoTime() - start) / 1e9,
                Software.current());
        List<Integer> sizes = IntStream.range(0, table.classes().size())
                .mapToObj(table::rowsOf)
                .toList();
        return new FaultDetector(
                new DetectorHeader(
                        DetectorHeader.FORMAT,
                        DetectorHeader.VERSION,
                        Json.node(Options.settings(config.method())),
                        grid.period().toMillis(),
                        sensors,
                        config.derived(),
                        table.classes(),
                        sizes,
                        stages,
                        simulated,
                        checksums,
                        provenance),
                expansion,
                fitted);
    }

    DetectorHeader dossier() {
        return dossier;
    }

    void save(Path file) {
        State state = new State();
        expansion.save(state.child("lags"));
        for (int stage = 0; stage < stages.size(); stage++) {
            stages.get(stage).save(state.child("stage", stage));
        }
        ArrayArchive.write(file, dossier, state);
    }

    /** The detector that a path is, or that the run in that folder made. */
    public static Optional<Path> find(Path path) {
        if (StoredRun.isRun(path)) {
            return DetectorHeader.cellOf(StoredRun.open(path))
                    .map(cell -> cell.folder().resolve(FILE));
        }
        if (!Files.isRegularFile(path)) {
            return Optional.empty();
        }
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(path))) {
            boolean ours = zip.getNextEntry() != null
                    && new String(zip.readNBytes(SNIFFED_BYTES), UTF_8).contains('"' + DetectorHeader.FORMAT + '"');
            return ours ? Optional.of(path) : Optional.empty();
        } catch (IOException | IllegalArgumentException e) {
            // Whoever reads the path as something else says what is wrong with it.
            return Optional.empty();
        }
    }

    record Version(int version) {}

    public static FaultDetector load(Path file) {
        int version;
        try {
            ArrayArchive archive = ArrayArchive.read(file);
            version = Json.parse(archive.header(), Version.class).version();
            if (version <= DetectorHeader.VERSION) {
                return rebuild(Json.parse(archive.header(), DetectorHeader.class), archive.state(), file);
            }
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    file + " is a damaged fault detector: "
                            + (e instanceof InputException
                                    ? String.valueOf(e.getMessage()).replaceFirst("\\.$", "")
                                    : "its parts cannot be read, or do not fit together")
                            + ". Copy it again, or make a new one with nilm run.",
                    e);
        }
        throw new InputException(file + " has detector format " + version + ", and this nilm reads up to "
                + DetectorHeader.VERSION + ". Upgrade nilm.");
    }

    private static FaultDetector rebuild(DetectorHeader dossier, State state, Path file) {
        Tuned method = Options.bind(Tuned.class, Json.setting(dossier.method(), Origin.of(file.toString())), "method");
        FaultDetector detector = new FaultDetector(
                dossier,
                Expansion.load(dossier.sensors(), dossier.derived(), state.child("lags")),
                IntStream.range(0, FaultTask.about(dossier.classes()).size())
                        .mapToObj(stage -> method.load(state.child("stage", stage)))
                        .toList());
        // Parts that do not fit show now, as a damaged file, and not in the middle of a long job.
        SensorTable probe = new SensorTable(
                new Grid(Instant.EPOCH, dossier.period(), 1),
                new FeatureTable(
                        dossier.sensors(), new double[1][dossier.sensors().size()]));
        detector.diagnose(detector.features(probe).apply(new int[1]).rows()[0]);
        detector.describe();
        return detector;
    }

    public List<Table> describe() {
        return Stream.concat(Stream.of(dossier.facts()), dossier.featureTables().stream())
                .toList();
    }

    /**
     * What the detector says of one row.
     *
     * @param score from 0 to 1, and above 0.5 for a fault; it is not a calibrated probability
     * @param likeliest the fault that the row is most like, whether or not it is faulty
     */
    record Diagnosis(double score, String likeliest) {
        boolean faulty() {
            return score > 0.5;
        }
    }

    Function<int[], FeatureTable> features(SensorTable table) {
        return expansion.over(table);
    }

    Diagnosis diagnose(double[] features) {
        double[] kinds = stages.get(stages.size() - 1).probabilities(features);
        return new Diagnosis(
                stages.get(0).probabilities(features)[1],
                dossier.classes()
                        .get(1
                                + Probabilities.best(Arrays.copyOfRange(
                                        kinds, 1, dossier.classes().size()))));
    }

    /** Writes {@code time,fault,score,kind} for a sensor table, with empty cells where no needed sensor has a value. */
    public void apply(List<Path> files, ReadOptions reading, String output, Progress progress) {
        FaultRows.write(this, files, reading, output, progress);
    }
}
