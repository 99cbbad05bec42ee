package org.nilm.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nilm.testing.Fixtures;

/** The pages that users read, and the commands in them. */
final class Manual {
    private static final Pattern COMMAND = Pattern.compile("(?m)^[# ]*(?:\\w+=\\S+ )?\\./nilm ((?:'[^']*'|[^\n#|>])*)");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");

    private Manual() {}

    static List<Path> pages() throws IOException {
        return Stream.concat(Stream.of(Fixtures.project("README.md")), files("docs", ".md").stream())
                .toList();
    }

    static List<Path> configs() throws IOException {
        return files("configs", ".yaml");
    }

    private static List<Path> files(String folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(Fixtures.project(folder))) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    /** The arguments of each line of a page that runs nilm. */
    static List<List<String>> commands(Path page) throws IOException {
        return COMMAND.matcher(Files.readString(page).replace("\\\n", " "))
                .results()
                .map(line -> WORD.matcher(line.group(1))
                        .results()
                        .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
                        .toList())
                .toList();
    }
}
