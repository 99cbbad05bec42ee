package org.nilm.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.testing.Fixtures;
import org.nilm.testing.ToyHouse;

/** Whatever happens to a run's process, the folder ends with the results of an undisturbed run. */
class InterruptedRunTest {
    @TempDir
    static Path folder;

    private static Path config;
    private static String expected;

    @BeforeAll
    static void runUndisturbed() throws IOException {
        ToyHouse.write(folder.resolve("a.csv"), 0, 5, 100, "heater", "pump");
        config = Files.writeString(folder.resolve("c.yaml"), """
                seeds: [1, 2, 3, 4, 5, 6]
                tasks: {t: {train: {file: a.csv, to: 2022-01-03}, test: {file: a.csv, from: 2022-01-03}}}
                pipelines: {event-forest: {}}
                """);
        nilm("run", config, "--out", folder.resolve("whole")).succeeded();
        expected = Files.readString(folder.resolve("whole/results.csv"));
    }

    private static Process start(Object... arguments) throws IOException {
        return new ProcessBuilder(Invocation.separateNilm(arguments))
                .redirectErrorStream(true)
                .start();
    }

    @Test
    void aKilledRunIsFinishedByTheNext() throws IOException, InterruptedException {
        Path run = folder.resolve("killed");
        for (String moment : List.of("[1/", "Resuming")) {
            Process process = start("run", config, "--out", run);
            try (BufferedReader output = process.inputReader(UTF_8)) {
                assertThat(output.lines().anyMatch(line -> line.startsWith(moment)))
                        .isTrue();
                process.destroyForcibly().waitFor();
            }
        }
        assertThat(run.resolve("results.csv")).doesNotExist();
        nilm("run", config, "--out", run).succeeded();
        assertThat(run.resolve("results.csv")).hasContent(expected);
        assertThat(run.resolve("cells").toFile().list()).noneMatch(name -> name.contains("partial"));
    }

    @Test
    void twoRunsOnOneFolderDoNotCorruptIt() throws IOException, InterruptedException {
        Path run = folder.resolve("twice");
        for (Process process : List.of(start("run", config, "--out", run), start("run", config, "--out", run))) {
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor()).as(output).isZero();
        }
        assertThat(run.resolve("results.csv")).hasContent(expected);
    }

    @Test
    void aRunThatCouldNotWriteIsFinishedOnceItCan() throws IOException, InterruptedException {
        Path run = folder.resolve("full");
        // A limit on file size makes writes fail part-way, as a full disk does.
        List<String> command =
                new ArrayList<>(Invocation.texts(Fixtures.program("sh"), "-c", "ulimit -f 16; exec \"$@\"", "sh"));
        command.addAll(Invocation.separateNilm("run", config, "--out", run));
        Invocation cramped = Invocation.program(folder, command);
        assertThat(cramped.code()).as(cramped.err()).isEqualTo(1);
        assertThat(cramped.err()).contains("Cannot write").doesNotContain("\tat ");
        nilm("run", config, "--out", run).succeeded();
        assertThat(run.resolve("results.csv")).hasContent(expected);
    }

    @Test
    void theLastShardWritesTheReport() {
        Path run = folder.resolve("shards");
        assertThat(nilm("run", config, "--out", run, "--shard", "2/2").succeeded())
                .contains("5 cells are not finished");
        assertThat(nilm("run", config, "--out", run, "--shard", "1/2").succeeded())
                .contains("Report: ");
        assertThat(run.resolve("results.csv")).hasContent(expected);
        nilm("run", config, "--out", run, "--shard", "0/2").refused("from 1 to N");
    }

    @Test
    void twoProcessesShareAFolderWithoutLocks() throws IOException, InterruptedException {
        Path run = folder.resolve("unlocked");
        // Each waits in its cell until the other is in the same one, so both have a partial folder at once.
        Files.writeString(
                folder.resolve("meet.sh"),
                "touch here-$$; until [ $(ls here-* | wc -l) -ge 2 ]; do sleep 0.1; done; sed 's/mains/heater/' \"$1\"\n");
        Path meeting = Files.writeString(folder.resolve("meet.yaml"), """
       targets: [heater]
       tasks: {t: {train: {file: a.csv, to: 2022-01-03}, test: {file: a.csv, from: 2022-01-03}}}
       pipelines: {meet: {command: [sh, meet.sh, '{mains}'], timeout: 2min}, event-forest: {}}
       """);
        List<String> command = new ArrayList<>(Invocation.separateNilm("run", meeting, "--out", run, "--jobs", 1));
        command.add(1, "-Dnilm.locks=false");
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);

        for (Process process : List.of(builder.start(), builder.start())) {
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor()).as(output).isZero();
        }

        nilm("run", meeting, "--out", folder.resolve("alone")).succeeded();
        assertThat(run.resolve("results.csv")).hasSameTextualContentAs(folder.resolve("alone/results.csv"));
        assertThat(run.resolve("cells").toFile().list()).noneMatch(name -> name.contains("partial"));
    }

    @Test
    void aResubmittedPartOfAJobArrayKeepsItsShards() throws IOException, InterruptedException {
        assertThat(job(7, 7).succeeded()).isEqualTo("run c.yaml --out out --shard 7/16\n");
        assertThat(job(3, 7, 40).succeeded()).endsWith("--shard 3/40\n");
        job(3, 40).refused("fourth argument");
    }

    private static Invocation job(int index, int highest, Object... more) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(Invocation.texts(
                Fixtures.program("env"),
                "SLURM_ARRAY_TASK_ID=" + index,
                "SLURM_ARRAY_TASK_MAX=" + highest,
                "sh",
                Fixtures.project("examples/slurm.sh"),
                "echo",
                "c.yaml",
                "out"));
        command.addAll(Invocation.texts(more));
        return Invocation.program(folder, command);
    }
}
