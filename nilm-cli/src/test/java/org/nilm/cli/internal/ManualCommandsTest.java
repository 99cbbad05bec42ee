package org.nilm.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.support.storage.Json;
import org.nilm.testing.Fixtures;
import org.nilm.testing.ToyHouse;

/**
 * Runs every {@code ./nilm} line of the manual and every shipped config, in a copy of the repository that has a stand-in
 * for each file that they name. Long work is cut short by added flags.
 */
class ManualCommandsTest {
    private static final Map<String, String> BRIEF_TRAINING =
            Map.of("ensemble", "members=[{boosted-trees: {trees: 5}}, co]", "tcn", "epochs=1", "lstm", "epochs=1");

    /** Of the configs that simulate weeks. */
    private static final Map<String, String> LAST_TRAINING_DAY = Map.of(
            "configs/demo.yaml",
            "2022-01-12",
            "configs/proxies-simulated.yaml",
            "2022-01-12",
            "configs/th1-vs-community.yaml",
            "2022-02-28",
            "configs/scheduling.yaml",
            "2022-06-10",
            "configs/self-consumption.yaml",
            "2022-06-10");

    @TempDir
    Path folder;

    @Test
    void everyCommandAndEveryConfigRuns() throws IOException, InterruptedException {
        Path repository = repository();
        List<List<String>> written = new ArrayList<>();
        List<List<String>> script = new ArrayList<>();
        for (Path page : Manual.pages()) {
            // ArchiveIT runs these pages at full length.
            List<List<String>> commands = page.endsWith("getting-started.md") || page.endsWith("mains-only.md")
                    ? List.of()
                    : Manual.commands(page);
            for (List<String> command : commands) {
                if (command.stream().anyMatch(word -> word.startsWith("examples/"))) {
                    assertThat(Files.readString(Fixtures.project(".ci/run")))
                            .contains("./nilm " + String.join(" ", command));
                } else {
                    written.add(command);
                    script.add(shortened(command, commands, script.size()));
                }
            }
        }
        assertThat(written).hasSizeGreaterThan(30);
        for (Path config : Manual.configs()) {
            List<String> command = List.of("run", "configs/" + config.getFileName());
            if (written.stream().noneMatch(other -> other.containsAll(command))) {
                script.add(shortened(command, List.of(), script.size()));
            }
        }
        Json.write(folder.resolve("script.json"), script);
        List<String> process = new ArrayList<>(Invocation.separate(Script.class, folder.resolve("script.json")));
        // It runs for long enough to repay the optimising compiler.
        process.remove("-XX:TieredStopAtLevel=1");
        Invocation.program(repository, process).succeeded();
    }

    private static List<String> shortened(List<String> command, List<List<String>> page, int number) {
        List<String> words = new ArrayList<>(command);
        switch (command.get(0)) {
            case "simulate" -> words.set(words.indexOf("--days") + 1, "1");
            case "pretrain" -> words.addAll(List.of("--rounds", "1", "--width", "8"));
            case "train" -> {
                String pipeline =
                        words.contains("--pipeline") ? words.get(words.indexOf("--pipeline") + 1) : "ensemble";
                if (BRIEF_TRAINING.containsKey(pipeline)) {
                    words.addAll(List.of("--set", BRIEF_TRAINING.get(pipeline)));
                }
            }
            case "tune" -> words.addAll(command.get(1).equals("general") ? List.of("--set", "steps=10") : List.of());
            case "run" -> {
                if (command.get(1).equals("configs/transfer.yaml")) {
                    words.addAll(List.of("--set", "pipelines.boosted-trees.trees=2"));
                }
                if (command.get(1).equals("configs/faults.yaml")) {
                    words.addAll(List.of("--set", "plant.days=12", "--set", "blocks=3", "--set", "method.trials=0"));
                }
                if (LAST_TRAINING_DAY.containsKey(command.get(1))) {
                    words.addAll(List.of(
                            "--set", "data.simulate={start: " + LAST_TRAINING_DAY.get(command.get(1)) + ", days: 3}"));
                }
                BRIEF_TRAINING.forEach((pipeline, setting) -> {
                    if (words.contains("pipelines={" + pipeline + ": {}}")) {
                        words.addAll(List.of("--set", "pipelines." + pipeline + "." + setting));
                    }
                });
                if (!isReadLater(command, page) && !words.contains("--shard")) {
                    // The whole config is checked against its data, and its first cell is computed.
                    words.addAll(List.of("--shard", "1/999999"));
                    words.addAll(words.contains("--out") ? List.of() : List.of("--out", "runs/" + number));
                }
            }
            default -> {}
        }
        return words;
    }

    private static boolean isReadLater(List<String> run, List<List<String>> page) {
        String out = run.contains("--out")
                ? run.get(run.indexOf("--out") + 1)
                : "runs/" + run.get(1).replaceAll("^configs/|\\.yaml$", "");
        return page.stream().anyMatch(other -> !other.get(0).equals("run") && other.contains(out));
    }

    private Path repository() throws IOException {
        Path repository = folder.resolve("nilm");
        Files.createSymbolicLink(folder.resolve("shared"), Fixtures.shared(""));
        for (Path config : Manual.configs()) {
            Files.copy(
                    config,
                    Files.createDirectories(repository.resolve("configs")).resolve(config.getFileName()));
        }
        StandIns.write(repository.resolve("data"), 3);
        ToyHouse.write(repository.resolve("house.csv"), 0, 10, 100, "fridge", "pump");
        for (String labelled : List.of("labelled.csv", "meter.csv", "new-house-week.csv", "logs/2024-01.csv")) {
            ToyHouse.write(repository.resolve(labelled), 0, 2, 200, "fridge", "pump");
        }
        SmartMeterFile.write(repository.resolve("smart-meter.csv"), 15, 3);
        for (String bare : List.of("mains.csv", "mains-only.csv")) {
            ToyHouse.write(repository.resolve(bare), 0, 2, 300);
        }
        Files.writeString(
                repository.resolve("diary.csv"),
                "appliance,from,to\nkettle,2022-01-01 03:00,2022-01-01 03:06\nkettle,2022-01-02 08:00,2022-01-02 08:06\n");
        Files.writeString(
                repository.resolve("study.yaml"),
                "{tasks: {t: {train: {file: labelled.csv}, test: {file: house.csv, from: 2022-01-09}}}, pipelines: {co: {}}}");
        return repository;
    }

    /** Runs commands in one process, whose working directory is theirs, and fails if any does. */
    static final class Script {
        private Script() {}

        public static void main(String[] args) {
            int failed = 0;
            for (String[] command : Json.read(Path.of(args[0]), String[][].class)) {
                ByteArrayOutputStream said = new ByteArrayOutputStream();
                PrintStream both = new PrintStream(said, true, UTF_8);
                int code = Cli.run(command, both, both, false);
                if (code != 0) {
                    System.err.println("nilm " + String.join(" ", command) + "\n" + said.toString(UTF_8));
                    failed++;
                }
            }
            System.exit(Math.min(1, failed));
        }
    }
}
