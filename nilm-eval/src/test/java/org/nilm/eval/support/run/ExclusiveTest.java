package org.nilm.eval.support.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.support.files.AtomicFiles;

/** What one process sees while another, which no lock holds back, makes the same thing. */
class ExclusiveTest {
    @TempDir
    Path folder;

    @Test
    void aFolderThatAnotherFinishedFirstStandsEvenIfOursWasClearedAway() {
        Path made = folder.resolve("cell");

        Exclusive.makeFolder(made, partial -> {
            AtomicFiles.writeText(made.resolve("result"), "theirs");
            throw new UncheckedIOException(new NoSuchFileException(partial.toString()));
        });

        assertThat(made.resolve("result")).hasContent("theirs");
    }

    @Test
    void aModelThatAnotherFinishedFirstIsNotReplaced() {
        Path made = folder.resolve("model");

        Exclusive.makeFile(made, own -> {
            AtomicFiles.writeText(made, "theirs");
            AtomicFiles.writeText(own, "ours");
        });

        assertThat(made).hasContent("theirs");
        assertThat(folder.toFile().list()).containsOnly("model", ".locks");
    }
}
