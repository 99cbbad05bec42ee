package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.testing.ToyHouse;

/** What people type before they have read the manual. */
class SlipsTest {
    @TempDir
    Path folder;

    private Path house;
    private Path model;
    private Path result;

    @BeforeEach
    void trainAModel() {
        house = ToyHouse.write(folder.resolve("house.csv"), 0, 1, 200, "heater", "pump");
        model = folder.resolve("m.nilm");
        result = folder.resolve("out.csv");
        nilm("train", house, "--pipeline", "fhmm", "--targets", "heater,both=heater+pump", "--out", model)
                .succeeded();
    }

    @Test
    void aModelNeverReplacesDataNorDataAModel() throws IOException {
        Path other = Files.copy(house, folder.resolve("other.csv"));
        nilm("train", "--out", other, house, "--pipeline", "mean").refused("not a model");
        assertThat(other).hasSameBinaryContentAs(house);
        nilm("export", house, "--out", model).refused("does not write tables in that format");
        nilm("train", house, "--pipeline", "mean", "--out", model).succeeded();
    }

    @Test
    void aCellThatTheConfigMakesImpossibleIsBadInput() throws IOException {
        Path config = Files.writeString(folder.resolve("c.yaml"), """
    tasks: {t: {train: {file: house.csv, to: 2022-01-01T12:00}, test: {file: house.csv, from: 2022-01-01T12:00}}}
    pipelines: {blind: {detector: {threshold: {min-step: 9000}}}}
    """);
        nilm("run", config, "--out", folder.resolve("run")).refused("blind / seed 1 FAILED", "1 of 5 cells failed");
        assertThat(folder.resolve("run/report.html")).exists();
    }

    @Test
    void anOutputIsNotWrittenUnderAMisleadingName() {
        nilm("apply", model, house, "--out", folder.resolve("out.xlsx")).refused("ends in .csv");
        nilm("apply", model, house, "--out", "").refused("names no file");
        nilm("apply", model, house, "--out", folder + "/new/").refused("names no file");
    }

    @Test
    void argumentsInTheWrongPlaceAreExplained() {
        nilm("apply", house, model, "--out", result).refused("nilm apply " + model + " " + house);
        nilm("tune", house, model, "--out", result).refused("The model comes first");
        nilm("export", model, "--out", result).refused("is a model");
        nilm("export", house, house, "--out", result).refused("one argument too many", "glob in quotes");
        nilm("train", house, "--for-house", "2", "--out", model).refused("Add --for INPUT");
        nilm("train", house, "--seed", "x", "--out", model).refused("'x' is not a whole number");
        nilm("train", house, "--pipeline", "mean", "--targets", "a=pump,a=heater", "--out", model)
                .refused("Two targets are named 'a'");
        nilm("trian").refused("'trian' is not a command");
    }

    @Test
    void aRunIsNotReadAsMeterData() {
        Path config = folder.resolve("c.yaml");
        Path run = folder.resolve("run");
        nilm("init", house, "--out", config).succeeded();
        nilm("run", config, "--set", "pipelines={mean: {}}", "--out", run).succeeded();
        nilm("inspect", run).refused("nilm report " + run);
    }

    @Test
    void mainsThatAreAllGapsGiveNoEmptyResult() throws IOException {
        Files.writeString(house, Files.readString(house).replaceAll("Z,\\d+", "Z,0"));
        nilm("apply", model, house, "--out", result).refused("exactly 0 W", "all gaps");
        nilm("events", house, "--out", result).refused("all gaps");
        assertThat(result).doesNotExist();
    }

    @Test
    void aNameThatTheLocaleGarbledIsExplained() {
        nilm("inspect", "K" + (char) 0xfffd + "che.csv").refused("LC_ALL=C.UTF-8");
    }

    @Test
    void aResultReplacesAnEarlierResultButNeverReadings() throws IOException {
        Path logged = Files.writeString(folder.resolve("log.csv"), "Date/Time,House (kW)\n01/05/2014 01:00,0.16\n");
        nilm("apply", model, house, "--out", logged).refused("not an earlier result");
        nilm("events", house, "--out", logged).refused("not an earlier result");
        nilm("export", house, "--out", logged).refused("not an earlier result");
        assertThat(logged).content().startsWith("Date/Time");
        nilm("apply", model, house, "--out", Files.copy(logged, folder.resolve("not-compressed.csv.gz")))
                .refused("not an earlier result");
        nilm("apply", model, house, "--out", Files.createFile(folder.resolve("empty.csv.gz")))
                .succeeded();
        nilm("apply", model, house, "--out", Files.writeString(result, "to be filled\n"))
                .succeeded();
        for (String ending : List.of(".csv", ".csv.gz")) {
            for (int again = 0; again < 2; again++) {
                nilm("export", house, "--out", folder.resolve("export" + ending))
                        .succeeded();
                nilm("events", house, "--out", folder.resolve("events" + ending))
                        .succeeded();
                nilm("apply", model, house, "--out", folder.resolve("apply" + ending))
                        .succeeded();
            }
            nilm("apply", model, house, "--out", folder.resolve("export" + ending))
                    .refused("not an earlier result");
        }
    }

    @Test
    void applySaysWhatItWroteAndHowToJudgeIt() throws IOException {
        assertThat(nilm("apply", model, house, "--out", result).err())
                .contains("Wrote " + result + ": watts of heater, both every 1min")
                .doesNotContain("proxies");
        Path both = Files.createDirectory(folder.resolve("both"));
        Files.copy(house, both.resolve("house.csv"));
        Path bare = ToyHouse.write(both.resolve("bare.csv"), 0, 1, 300);
        assertThat(nilm("apply", model, bare, "--out", result).err()).contains("nilm init FOLDER", "other-houses");
        assertThat(nilm("init", both, "--out", "-").succeeded()).contains("# other-houses:", "[bare]");
    }

    @Test
    void dataConfigsAndRunsAreToldApart() throws IOException {
        Path config = folder.resolve("c.yaml");
        Path run = folder.resolve("runs/first");
        nilm("init", house, "--out", config).succeeded();
        nilm("run", config, "--set", "pipelines={mean: {}}", "--out", run).succeeded();
        nilm("run", house).refused("nilm init " + house);
        nilm("run", run).refused("nilm report " + run);
        nilm("train", config, "--out", model).refused("nilm run " + config);
        nilm("apply", run, house, "--out", result).refused("is a benchmark run", "nilm train");
        nilm("report", folder.resolve("runs")).refused("such as " + run);
        nilm("report", run.resolve("report.html")).refused("such as " + run + ".");
        nilm("report", config).refused("runs/NAME");
        Files.move(house, folder.resolve("moved.csv"));
        nilm("verify", run).refused("does not exist", "--set data.path=PATH");
    }

    @Test
    void latexTablesAreAnnouncedAndSpeakOfNoShadingThatTheyLack() {
        Path config = folder.resolve("c.yaml");
        Path run = folder.resolve("run");
        nilm("init", house, "--out", config).succeeded();
        assertThat(nilm("run", config, "--set", "pipelines={mean: {}}", "--out", run)
                        .succeeded())
                .contains("LaTeX: " + run.resolve("tables.tex"));
        assertThat(run.resolve("tables/mae-w-by-target-same-house.tex"))
                .content()
                .contains("Lower is better")
                .doesNotContain("Darker");
        assertThat(run.resolve("tables/f1-by-target-same-house.tex")).content().doesNotContain("Darker");
    }

    @Test
    void guessedWordsLeadToTheRightOnes() {
        nilm("predict", model, house).refused("Did you mean: nilm apply?");
        nilm("evaluate").refused("Did you mean: nilm run?");
        nilm("aply").refused("nilm apply");
        Path config = folder.resolve("c.yaml");
        nilm("init", house, "--out", config).succeeded();
        nilm("run", config, "--time-zone", "CET").refused("--set data.time-zone=VALUE");
        nilm("run", config, "--seed=2").refused("--set seeds=VALUE");
        nilm("run", config, "--dry-run", "--set", "boosted-trees.trees=5").refused("as pipelines.boosted-trees");
        nilm("run", config, "--dry-run", "--set", "data.path=[a.csv, b.csv]").refused("not a list", "their folder");
    }

    @Test
    void helpIsAlsoAWord() {
        assertThat(nilm("help").succeeded()).isEqualTo(nilm("--help").succeeded());
        assertThat(nilm("help", "apply").succeeded()).startsWith("Usage: nilm apply [OPTIONS] MODEL INPUT");
    }

    @Test
    void tuningNamesTheTargetsThatItCannotFind() {
        Path next = ToyHouse.write(folder.resolve("next.csv"), 1, 1, 300, "heater", "pump");
        Path tuned = folder.resolve("tuned.nilm");
        Invocation partly = nilm("tune", model, next, "--out", tuned);
        partly.succeeded();
        assertThat(partly.err()).contains("Not tuned", ": both.", "both=CIRCUIT+CIRCUIT");
        Invocation wholly = nilm("tune", model, next, "--targets", "heater,both=heater+pump", "--out", tuned);
        wholly.succeeded();
        assertThat(wholly.err()).contains("targets: heater, both.").doesNotContain("Not tuned");
        nilm("tune", model, ToyHouse.write(folder.resolve("bare.csv"), 1, 1, 300), "--out", tuned)
                .refused("train --for");
    }

    @Test
    void configsWrittenLikeFlagsAreExplained() {
        Path config = folder.resolve("c.yaml");
        nilm("init", house, "--out", config).succeeded();
        Function<String, Invocation> with =
                setting -> nilm("run", config, "--dry-run", "--out", folder.resolve("run"), "--set", setting);
        with.apply("targets=heater,pump").refused("write 'targets' as [heater,pump]");
        with.apply("pipelines=[fhmm, co]").refused("{fhmm: {}");
        with.apply("time-zone=CET").refused("data.time-zone");
    }

    @Test
    void aQuotedGlobMayStartInTheHomeFolder() throws IOException, InterruptedException {
        List<String> command = Invocation.separateNilm("inspect", "~/hou*.csv");
        command.add(1, "-Duser.home=" + folder);
        assertThat(Invocation.program(folder, command).succeeded()).contains("House house");
    }

    @Test
    void inspectSaysEachFactOnce() {
        assertThat(nilm("inspect", house).succeeded())
                .containsPattern("Span +1d\n")
                .containsPattern("each of 3 +1440")
                .doesNotContainPattern("pump +pump +\\d");
        assertThat(nilm("inspect", ToyHouse.write(folder.resolve("bare.csv"), 0, 1, 300))
                        .succeeded())
                .doesNotContain("Unmetered");
    }
}
