package org.nilm.eval.support.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.nilm.classifiers.Software;
import org.nilm.data.InputException;
import org.nilm.data.support.storage.Json;

/**
 * The content of a run folder's {@code run.json}.
 *
 * @param config the resolved config
 * @param configFolder what relative names of files in it are relative to
 * @param code a checksum of the classes that computed the cells
 * @param citations the publications of the data
 * @param notes what readers assumed or warned of
 */
public record Manifest(
        String format,
        int version,
        String name,
        String study,
        JsonNode config,
        String configFolder,
        boolean simulated,
        List<DataFile> data,
        List<String> notes,
        List<String> citations,
        Software software,
        String code,
        List<Entry> cells) {
    static final String FILE = "run.json";
    static final String FORMAT = "nilm-run";
    static final int VERSION = 1;

    /** A file that results depend on. Its size and time of change spare a resumed run from reading it all again. */
    public record DataFile(String path, long bytes, long modifiedMillis, String sha256) {}

    /** A planned cell. It is finished if {@code cells/ID} exists. */
    public record Entry(String id, String kind, String label) {}

    record Version(String format, int version) {}

    static Manifest read(Path folder) {
        Path file = folder.resolve(FILE);
        if (!Files.isRegularFile(file)
                || !FORMAT.equals(Json.read(file, Version.class).format())) {
            throw new InputException(folder + " is not a run: it has no " + FILE
                    + " of nilm's. Give a folder that nilm run wrote" + runsNear(folder) + ".");
        }
        int version = Json.read(file, Version.class).version();
        if (version > VERSION) {
            throw new InputException(folder + " has run format " + version + ", and this nilm reads up to " + VERSION
                    + ". Upgrade nilm.");
        }
        return Json.read(file, Manifest.class);
    }

    /** Names the runs that a wrong path was probably meant for: the one that it lies in, or those inside it. */
    private static String runsNear(Path path) {
        for (Path parent = path.getParent(); parent != null; parent = parent.getParent()) {
            if (StoredRun.isRun(parent)) {
                return ", such as " + parent;
            }
        }
        List<String> inside = Stream.of(Objects.requireNonNullElse(path.toFile().list(), new String[0]))
                .map(path::resolve)
                .filter(StoredRun::isRun)
                .map(Path::toString)
                .sorted()
                .limit(3)
                .toList();
        return inside.isEmpty() ? ", by default runs/NAME" : ", such as " + String.join(" or ", inside);
    }
}
