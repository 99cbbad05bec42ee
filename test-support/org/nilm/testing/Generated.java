package org.nilm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Holds a committed file against what the code generates. */
public final class Generated {
    private Generated() {}

    /** Under {@code -Dnilm.update} the file is written instead, to be reviewed as a change. */
    public static void matches(String projectPath, String generated) throws IOException {
        Path file = Fixtures.project(projectPath);
        if (Boolean.getBoolean("nilm.update")) {
            Files.writeString(file, generated);
        }
        assertThat(file)
                .as("%s is out of date; run the tests with -Dnilm.update and review the change", projectPath)
                .usingCharset(UTF_8)
                .hasContent(generated);
    }
}
