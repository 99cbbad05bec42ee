package org.nilm.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The archive that the build has just made. */
public final class Archives {
    private Archives() {}

    /** Unpacks it as a user would, and returns the folder that holds {@code bin} and {@code lib}. */
    public static Path unpack(Path into) throws IOException {
        try (var archives = Files.newDirectoryStream(Fixtures.project("nilm-cli/target"), "nilm-*.zip")) {
            Process unzip = new ProcessBuilder(
                            Fixtures.program("unzip").toString(),
                            "-q",
                            archives.iterator().next().toString(),
                            "-d",
                            into.toString())
                    .inheritIO()
                    .start();
            if (unzip.onExit().join().exitValue() != 0) {
                throw new IOException("The archive cannot be unpacked");
            }
        }
        try (var folders = Files.newDirectoryStream(into, "nilm-*")) {
            return folders.iterator().next();
        }
    }
}
