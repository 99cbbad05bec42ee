package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.testing.Fixtures;
import org.nilm.testing.ToyHouse;

/** The toy house's heater draws 1,200 W for a tenth of the time. The programs are shell scripts. */
class OutsideProgramTest {
    /** Takes the heater for on whenever the mains are above 1,000 W. */
    private static final String ESTIMATE =
            "awk -F, 'NR == 1 {print \"time,heater\"} NR > 1 {print $1 \",\" ($2 > 1000 ? 1200 : 0)}' ";

    private static final String TASK =
            "tasks: {t: {train: {file: a.csv, to: 2022-01-03}, test: {file: a.csv, from: 2022-01-03}}}\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeHouses() {
        Fixtures.program("awk");
        ToyHouse.write(folder.resolve("a.csv"), 0, 4, 100, "heater");
        ToyHouse.write(folder.resolve("b.csv"), 0, 4, 200, "heater");
    }

    private void script(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text + "\n");
    }

    private Invocation run(String config, Object... more) throws IOException {
        List<String> words = new ArrayList<>(Invocation.texts(
                "run", Files.writeString(folder.resolve("c.yaml"), config), "--out", folder.resolve("run")));
        words.addAll(Invocation.texts(more));
        return nilm(words.toArray());
    }

    private List<String> calls() throws IOException {
        return Files.readAllLines(folder.resolve("calls"));
    }

    @Test
    void aProgramIsScoredForEachSeedAndRunAgainOnlyWhenItsFilesChange() throws IOException {
        script(
                "m.sh",
                "echo \"$4 $(head -qn1 \"$1\"/*) $(cat \"$1\"/* | wc -l) $(head -n1 \"$2\") $(wc -l <\"$2\")\" >>calls; echo said; "
                        + ESTIMATE + "\"$2\" >\"$3\"");
        script("lib.txt", "1");
        String config = TASK
                + "seeds: [4, 5]\npipelines: {mine: {command: [sh, m.sh, '{train}', '{mains}', '{out}', '{seed}'], files: [lib.txt]}}";

        assertThat(run(config, "--dry-run").err())
                .contains("The pipeline mine runs: sh m.sh {train} {mains} {out} {seed}");
        assertThat(folder.resolve("calls")).doesNotExist();
        assertThat(run(config).succeeded()).containsPattern("mine +0.00").containsPattern("always-off +120.00");
        assertThat(calls())
                .containsExactlyInAnyOrder(
                        "4 time,mains,heater 2881 time,mains 2881", "5 time,mains,heater 2881 time,mains 2881");
        try (Stream<Path> files = Files.walk(folder.resolve("run/cells"))) {
            assertThat(files.filter(file -> file.endsWith("program.log")))
                    .hasSize(2)
                    .allSatisfy(log -> assertThat(log).hasContent("said"));
        }
        run(config).succeeded();
        nilm("report", folder.resolve("run")).succeeded();
        assertThat(calls()).hasSize(2);
        script("lib.txt", "two");
        run(config).succeeded();
        Files.writeString(folder.resolve("m.sh"), "# edited\n", StandardOpenOption.APPEND);
        run(config).succeeded();
        assertThat(calls()).hasSize(6);

        Invocation verified = nilm("verify", folder.resolve("run"));
        assertThat(verified.succeeded()).contains("Verified");
        assertThat(verified.err()).contains("runs: sh m.sh");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"labelled | time,mains,heater", "mains | time,mains"})
    void oneTrainingServesSeveralRangesAndTuningSeesWhatAccessAllows(String access, String columns) throws IOException {
        script("train.sh", "echo train >>calls; echo base >\"$1/state\"");
        script("tune.sh", "echo \"tune $(head -qn1 \"$2\"/*)\" >>calls; echo tuned >>\"$1/state\"");
        script("apply.sh", "echo $(cat \"$1/state\") >>calls; echo spoilt >\"$1/state\"; " + ESTIMATE + "\"$2\"");

        run("""
                tasks:
                  plain: {train: {file: a.csv}, test: {file: b.csv, from: 2022-01-02}}
                  tuned:
                    access: %s
                    train: {file: a.csv}
                    tune: {file: b.csv, to: 2022-01-02}
                    test: [{file: b.csv, from: 2022-01-02, to: 2022-01-03}, {file: b.csv, from: 2022-01-04}]
                pipelines:
                  mine:
                    train: [sh, train.sh, '{model}']
                    tune: [sh, tune.sh, '{model}', '{tune}']
                    command: [sh, apply.sh, '{model}', '{mains}']
                """.formatted(access)).succeeded();

        assertThat(calls()).containsExactlyInAnyOrder("train", "tune " + columns, "base", "base tuned", "base tuned");
    }

    @Test
    void theImplantTestRunsItOnMainsWithTheImplant() throws IOException {
        Files.write(
                folder.resolve("bare.csv"),
                Stream.concat(
                                Stream.of("time,mains"),
                                IntStream.range(0, 2880)
                                        .mapToObj(row -> ToyHouse.START.plusSeconds(60L * row) + "," + (200 + row % 5)))
                        .toList());
        script("m.sh", ESTIMATE + "\"$1\"");

        run("{tasks: {t: {train: {file: a.csv, to: 2022-01-03}, test: {file: bare.csv}}}, pipelines: {mine: {command: [sh, m.sh, '{mains}']}}}")
                .succeeded();

        assertThat(Files.readAllLines(folder.resolve("run/results.csv")))
                .anyMatch(line -> line.matches(".*,mine,1,implant proxy,bare.csv,heater,.*,mae,0(\\.0+)?,.*"))
                .anyMatch(line -> line.matches(".*,always-off,1,implant proxy,bare.csv,heater,.*,mae,120(\\.0+)?,.*"));
    }

    @Test
    void eachKindOfFailureFailsItsCellAloneAndLeavesNoProcess() throws IOException {
        script("crash.sh", "(sleep 600 & echo $! >orphan); echo 'out of luck' >&2; exit 3");
        script("slow.sh", "sleep 600 & echo $! >child; wait");
        script("wrong.sh", ESTIMATE + "\"$1\" | sed s/heater/toaster/");
        script("short.sh", ESTIMATE + "\"$1\" | head -n 100");

        Invocation done = run(TASK + """
                pipelines:
                  crash: {command: [sh, crash.sh]}
                  slow: {command: [sh, slow.sh], timeout: 1s}
                  absent: {command: [no-such-program]}
                  silent: {command: [sh, -c, 'true', '{out}']}
                  wrong: {command: [sh, wrong.sh, '{mains}']}
                  short: {command: [sh, short.sh, '{mains}']}
                  co: {}
                """);

        done.refused(
                "exit code 3",
                "    out of luck",
                "stopped after 1s",
                "no-such-program of absent cannot be started",
                "wrote no result",
                "no column 'heater'",
                "no number for 96 %",
                "6 of");
        assertThat(done.out()).containsPattern("co +\\d");
        for (String name : List.of("orphan", "child")) {
            // A killed process has no command line, also while nothing has collected it.
            assertThat(ProcessHandle.of(Long.parseLong(
                                    Files.readString(folder.resolve(name)).strip()))
                            .flatMap(process -> process.info().command()))
                    .isEmpty();
        }
    }

    @Test
    void omittedRowsAndAnEmptyTargetAreToldInTheReportAndTheFiles() throws IOException {
        ToyHouse.write(folder.resolve("a.csv"), 0, 4, 100, "heater", "pump");
        script(
                "holes.sh",
                ESTIMATE
                        + "\"$1\" | awk 'NR == 1 {print $0 \",pump\"} NR > 1 && NR % 5 != 3 && NR % 5 != 4 {print $0 \",0\"}'");
        script("nan.sh", ESTIMATE + "\"$1\" | awk '{print $0 (NR == 1 ? \",pump\" : \",NaN\")}'");

        assertThat(run(TASK
                                + "pipelines: {holes: {command: [sh, holes.sh, '{mains}']}, nan: {command: [sh, nan.sh, '{mains}']}}")
                        .succeeded())
                .contains(
                        "holes gave no estimate for 40 % of the samples of heater and 40 %",
                        "nan gave no estimate for 100 % of the samples of pump.");
        assertThat(Files.readString(folder.resolve("run/caveats.csv")))
                .contains(",nan,a.csv,pump,estimates_missing,")
                .doesNotContain(",nan,a.csv,heater,");
        assertThat(Files.readAllLines(folder.resolve("run/results.csv")))
                .filteredOn(line -> line.contains(",holes,"))
                .isNotEmpty()
                .allMatch(line -> line.endsWith("estimates_missing"));
        assertThat(Files.readString(folder.resolve("run/tables/leaderboard-of-t.tex")))
                .contains("estimates are missing from holes");
    }

    @Test
    void aLongLogKeepsItsStartAndItsEnd() throws IOException {
        script(
                "loud.sh",
                "echo first; yes chatter | head -c 25000000; sleep 0.2; echo; echo last; " + ESTIMATE
                        + "\"$1\" >\"$2\"");

        run(TASK + "pipelines: {loud: {command: [sh, loud.sh, '{mains}', '{out}']}}")
                .succeeded();

        try (Stream<Path> files = Files.walk(folder.resolve("run/cells"))) {
            String log = Files.readString(files.filter(file -> file.endsWith("program.log"))
                    .findFirst()
                    .orElseThrow());
            assertThat(log.length()).isEqualTo(1_000_000);
            assertThat(log.lines().filter(line -> !"chatter".contains(line)))
                    .containsExactly("first", "[output is left out here]", "last");
        }
    }

    @Test
    void theExampleThatReadsARunKeepsItsPeriodsApart() throws IOException, InterruptedException {
        Path python = Fixtures.pythonWith("pandas");
        script("m.sh", ESTIMATE + "\"$1\"");
        run(TASK + "period: [1min, 15min]\npipelines: {mine: {command: [sh, m.sh, '{mains}']}}")
                .succeeded();

        // Over 15 min the mains never reach 1,000 W, so the whole heater is missed.
        assertThat(Invocation.program(
                                folder,
                                Invocation.texts(python, Fixtures.project("examples/python/read_run.py"), "run"))
                        .succeeded())
                .containsPattern("t at 1min +mine +0.0")
                .containsPattern("t at 15min +mine +120.0");
    }

    @Test
    void noNameIsReadByAShell() throws IOException {
        ToyHouse.write(folder.resolve("a.csv"), 0, 4, 100, "$(touch x); `touch x`");
        script(
                "m.sh",
                "cat \"$1\"/* | sed 's/2022-01-01/2022-01-03/; s/2022-01-02/2022-01-04/'; printf %s \"$2\" >calls");

        assertThat(
                        run("{tasks: {t: {train: {house: '$(touch x)', file: a.csv, to: 2022-01-03}, test: {house: '$(touch x)', file: a.csv, from: 2022-01-03}}},"
                                        + " pipelines: {mine: {command: [sh, m.sh, '{train}', '; touch x *']}}}")
                                .succeeded())
                .containsPattern("mine +0.00");

        assertThat(calls()).containsExactly("; touch x *");
        assertThat(folder.resolve("x")).doesNotExist();
    }

    @Test
    void slipsInTheEntryAreNamed() throws IOException {
        run(TASK + "pipelines: {mine: {command: python3 m.py}}").refused("c.yaml", "a list of arguments");
        run(TASK + "pipelines: {mine: {command: [python3, {train}]}}").refused("quotes around");
        run(TASK + "pipelines: {mine: {command: [python3, '{trian}']}}").refused("{trian}", "{train}");
        run(TASK + "pipelines: {mine: {command: [sh], train: [sh, '{mains}']}}").refused("cannot be given {mains}");
        run(TASK + "pipelines: {mine: {command: [sh], files: [gone.py]}}").refused("gone.py");
    }
}
