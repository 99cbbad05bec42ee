package org.nilm.testing;

import java.io.File;
import java.io.IOException;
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

    /** The first Python on the PATH that has a package. */
    public static Path pythonWith(String name) throws IOException, InterruptedException {
        for (String folder : System.getenv("PATH").split(File.pathSeparator, -1)) {
            Path python = Path.of(folder, "python3");
            if (Files.isExecutable(python)
                    && new ProcessBuilder(python.toString(), "-c", "import " + name)
                                    .start()
                                    .waitFor()
                            == 0) {
                return python;
            }
        }
        require(false, "no Python has " + name);
        throw new IllegalStateException();
    }

    private static void require(boolean present, String absence) {
        if (!present && Boolean.getBoolean("nilm.strict")) {
            throw new AssertionError(absence);
        }
        Assumptions.assumeTrue(present, absence);
    }
}
