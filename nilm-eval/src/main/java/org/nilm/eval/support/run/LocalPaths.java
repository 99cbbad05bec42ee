package org.nilm.eval.support.run;

import java.io.File;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nilm.data.support.options.Setting;

/** Keeps the folders of the author's machine out of a report, which is meant for publishing. The run's manifest has them. */
final class LocalPaths {
    private static final Pattern ABSOLUTE = Pattern.compile("(/|[A-Za-z]:/).+");

    private final String configFolder;
    private final List<String> folders;

    LocalPaths(StoredRun run) {
        configFolder = slashed(run.manifest().configFolder()) + "/";
        folders = Stream.concat(
                        run.manifest().data().stream().map(file -> file.path().replaceFirst("[^/\\\\]*$", "")),
                        Stream.of(
                                        run.manifest().configFolder(),
                                        run.folder()
                                                .toAbsolutePath()
                                                .normalize()
                                                .toString())
                                .map(folder -> folder + File.separator))
                .filter(folder -> folder.length() > 3)
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    private static String slashed(String path) {
        return path.replace('\\', '/');
    }

    /** A sentence with files named by what follows their folder. */
    String in(String sentence) {
        String shown = sentence;
        for (String folder : folders) {
            shown = shown.replace(folder, "");
        }
        return shown;
    }

    Setting in(Setting setting) {
        if (setting instanceof Setting.Items list) {
            return new Setting.Items(list.items().stream().map(this::in).toList(), list.origin());
        }
        if (setting instanceof Setting.Entries map) {
            Map<String, Setting> entries = new LinkedHashMap<>(map.entries());
            entries.replaceAll((key, value) -> in(value));
            return new Setting.Entries(entries, map.origin());
        }
        String text = ((Setting.Scalar) setting).text();
        return text != null && ABSOLUTE.matcher(slashed(text)).matches()
                ? new Setting.Scalar(path(text), setting.origin())
                : setting;
    }

    /** Relative to the config where it lies under its folder, and else by its last name alone. */
    private String path(String absolute) {
        String path = slashed(absolute);
        if (configFolder.equals(path + "/")) {
            return ".";
        }
        return path.startsWith(configFolder)
                ? path.substring(configFolder.length())
                : ".../" + path.substring(path.lastIndexOf('/') + 1);
    }
}
