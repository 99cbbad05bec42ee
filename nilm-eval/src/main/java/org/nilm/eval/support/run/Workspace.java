package org.nilm.eval.support.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.nilm.classifiers.Software;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.Progress;
import org.nilm.data.support.files.Checksums;
import org.nilm.data.support.storage.Json;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.internal.sharing.Memo;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.config.DataConfig;
import org.nilm.eval.support.config.HouseRange;
import org.nilm.simulator.Simulation;

/** What a study has to work with: its config, its data, and what cells share. It is thread-safe. */
public final class Workspace {
    /** The memo may take one part in this many of the heap. */
    private static final int MEMO_PARTS = 6;

    private final Memo memo = new Memo(Runtime.getRuntime().maxMemory() / MEMO_PARTS);
    private final Config config;
    private final Path folder;
    private final Progress progress;
    private final HouseFinder finder;
    private final String reading;
    private final Map<String, Manifest.DataFile> earlierFiles = new HashMap<>();
    private final Map<String, Manifest.DataFile> files = new TreeMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private boolean simulated;

    Workspace(Config config, Path folder, Progress progress) {
        this.config = config;
        this.folder = folder;
        this.progress = progress;
        this.finder = new HouseFinder(config, this::simulated, progress);
        this.reading = Cell.identityOf(config.common().data().reading());
        if (Files.exists(folder.resolve(Manifest.FILE))) {
            Manifest.read(folder).data().forEach(file -> earlierFiles.put(file.path(), file));
        }
    }

    /** The study's own keys. */
    public <C extends Record> C config(Class<C> type) {
        return config.bind(type);
    }

    public DataConfig data() {
        return config.common().data();
    }

    /** The run's folder. */
    public Path folder() {
        return folder;
    }

    public Path configFolder() {
        return config.folder().toAbsolutePath().normalize();
    }

    /** Removes a folder that a cell made, as far as that is possible. */
    public static void delete(Path own) {
        Exclusive.delete(own);
    }

    public Progress progress() {
        return progress;
    }

    /** Tells the user something now, and again in the report. */
    public synchronized void note(String message) {
        notes.add(message);
        progress.note(message);
    }

    /** Makes the report say that its figures come from simulated data. Simulated houses do so by themselves. */
    public synchronized void markSimulated() {
        simulated = true;
    }

    /** The houses of some spans of the config. A range in which a house has no mains is refused. */
    public List<HouseSpan> houses(List<HouseRange> spans) {
        return spans.stream().flatMap(span -> houses(span).stream()).toList();
    }

    public synchronized List<HouseSpan> houses(HouseRange span) {
        return finder.houses(span);
    }

    /** The folder of the data, in which the config names further files. */
    public synchronized Path dataFolder() {
        return finder.folder();
    }

    /** How the config names a house's files. It tells houses of one name apart, and stays when the data moves or changes. */
    public synchronized String place(HouseSpan house) {
        return finder.place(house);
    }

    /** All that decides the values of some houses, as part of a cell's identity. */
    public String identity(List<HouseSpan> houses) {
        return houses.stream()
                .map(house -> house.name() + " (" + house.info().name() + "), " + house.range() + ", content "
                        + Checksums.of(house.info().files().stream()
                                        .map(this::checksum)
                                        .toList()
                                + reading))
                .collect(Collectors.joining("; "));
    }

    /** The SHA-256 of a file that results depend on. The run records it, and {@code nilm verify} checks it. */
    public synchronized String checksum(Path file) {
        String path = file.toAbsolutePath().normalize().toString();
        return files.computeIfAbsent(path, unused -> {
                    long bytes = file.toFile().length();
                    long modified = file.toFile().lastModified();
                    Manifest.DataFile earlier = earlierFiles.get(path);
                    boolean same = earlier != null && earlier.bytes() == bytes && earlier.modifiedMillis() == modified;
                    return same ? earlier : new Manifest.DataFile(path, bytes, modified, Checksums.of(file));
                })
                .sha256();
    }

    /** The model of an identity, trained by whichever cell asks first and kept under {@code models/}. */
    public Path model(List<String> identity, Supplier<TrainedModel> training) {
        Path file = folder.resolve("models").resolve(hash(identity) + ".nilm");
        Exclusive.makeFile(file, own -> training.get().save(own));
        return file;
    }

    /** What the cells of this process share in memory: training sets, events and features. */
    public Memo memo() {
        return memo;
    }

    /** A folder under {@code shared/} that several cells need, filled by whoever asks first. */
    public Path shared(List<String> identity, Consumer<Path> fill) {
        Path place = folder.resolve("shared").resolve(hash(identity));
        Exclusive.makeFolder(place, fill);
        return place;
    }

    private Path simulated(Simulation simulation) {
        return shared(List.of("simulation", Cell.identityOf(simulation)), place -> simulation.writeTo(place, progress));
    }

    private static String hash(List<String> identity) {
        return Checksums.of(CodeFingerprint.current() + Json.text(identity)).substring(0, 20);
    }

    synchronized void noteWarnings() {
        finder.warnings().forEach(this::note);
    }

    synchronized Manifest manifest(Study.Plan plan) {
        Path own = folder.toAbsolutePath().normalize();
        return new Manifest(
                Manifest.FORMAT,
                Manifest.VERSION,
                config.common().name(),
                config.common().study(),
                Json.node(config.resolved(plan.config())),
                config.folder().toAbsolutePath().normalize().toString(),
                simulated || finder.anySimulated(),
                files.values().stream()
                        .filter(file -> !Path.of(file.path()).startsWith(own))
                        .toList(),
                List.copyOf(notes),
                finder.citations(),
                Software.current(),
                CodeFingerprint.current(),
                plan.cells().stream()
                        .map(cell -> new Manifest.Entry(cell.id(), cell.kind(), cell.label()))
                        .toList());
    }
}
