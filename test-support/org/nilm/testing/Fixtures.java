package org.nilm.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;

/** What tests need from outside their module. Its absence skips a test, or fails it under {@code -Dnilm.strict}. */
public final class Fixtures {
    private Fixtures() {}

    /** A path in the repository. */
    public static Path project(String path) {
        return Path.of(System.getProperty("nilm.root", ".."))
                .toAbsolutePath()
                .resolve(path)
                .normalize();
    }

    /** A path in the folder of real data beside the repository. */
    public static Path shared(String path) {
        Path resolved = project("../shared").resolve(path);
        require(Files.exists(resolved), resolved + " is absent");
        return resolved;
    }

    /** The first of some programs that is on the PATH. */
    public static Path program(String... names) {
        Optional<Path> found = Arrays.stream(names)
                .flatMap(name -> Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv("PATH"))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), names[0] + " is not installed");
        return found.orElseThrow();
    }

    private static void require(boolean present, String absence) {
        if (!present && Boolean.getBoolean("nilm.strict")) {
            throw new AssertionError(absence);
        }
        Assumptions.assumeTrue(present, absence);
    }
}
