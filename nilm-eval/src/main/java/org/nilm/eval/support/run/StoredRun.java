package org.nilm.eval.support.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.options.Yaml;
import org.nilm.data.support.storage.Json;
import org.nilm.eval.support.config.Config;

/** A run folder, read back. The name tells it from others in a comparison. */
public record StoredRun(String name, Path folder, Manifest manifest) {
    public static StoredRun open(Path folder) {
        Manifest manifest = Manifest.read(folder);
        return new StoredRun(manifest.name(), folder, manifest);
    }

    public static boolean isRun(Path folder) {
        return Files.isRegularFile(folder.resolve(Manifest.FILE))
                && Files.isDirectory(folder.resolve(CellStore.FOLDER));
    }

    /** A finished cell. */
    public record Stored(String label, Path folder) {
        /** A JSON file that the cell wrote with {@link Json#write}. */
        public <T> T read(String file, Class<T> type) {
            return Json.read(folder.resolve(file), type);
        }

        Map<String, Double> scores() {
            return read(CellStore.RECEIPT, CellStore.Receipt.class).scores();
        }
    }

    /** The finished cells of a kind, in the order of the plan. */
    public List<Stored> cells(String kind) {
        return manifest.cells().stream()
                .filter(cell -> cell.kind().equals(kind))
                .flatMap(cell -> stored(cell).stream())
                .toList();
    }

    Optional<Stored> stored(Manifest.Entry cell) {
        Path place = CellStore.folderOf(folder, cell.id());
        return Files.isDirectory(place) ? Optional.of(new Stored(cell.label(), place)) : Optional.empty();
    }

    /** The labels of the cells that have no result. */
    public List<String> unfinished() {
        return manifest.cells().stream()
                .filter(cell -> stored(cell).isEmpty())
                .map(Manifest.Entry::label)
                .toList();
    }

    public Config config() {
        return config(List.of());
    }

    /** The resolved config, with some {@code KEY=VALUE} changes. */
    Config config(List<String> overrides) {
        Origin origin = new Origin(folder.resolve(Manifest.FILE).toString(), Path.of(manifest.configFolder()));
        Setting.Entries stored = Options.bind(Setting.Entries.class, Json.setting(manifest.config(), origin), "config");
        return Config.of(Yaml.withOverrides(stored, overrides), name);
    }
}
