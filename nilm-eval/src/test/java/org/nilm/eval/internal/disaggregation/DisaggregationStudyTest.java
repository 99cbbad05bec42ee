package org.nilm.eval.internal.disaggregation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.report.ReportFiles;
import org.nilm.eval.support.run.Reports;
import org.nilm.eval.support.run.Runner;
import org.nilm.eval.support.run.Shard;
import org.nilm.eval.support.run.StoredRun;
import org.nilm.eval.support.run.Verification;
import org.nilm.testing.ToyHouse;

class DisaggregationStudyTest {
    private static final String SEEN =
            "{train: [{file: a.csv, to: 2022-01-03}], test: [{file: a.csv, from: 2022-01-03}]}";

    @TempDir
    Path folder;

    @BeforeEach
    void writeHouses() {
        ToyHouse.write(folder.resolve("a.csv"), 0, 6, 100, "heater", "pump");
        ToyHouse.write(folder.resolve("b.csv"), 0, 6, 200, "heater", "pump");
        ToyHouse.write(folder.resolve("c.csv"), 0, 3, 300, "heater");
        ToyHouse.write(folder.resolve("bare.csv"), 0, 3, 400);
    }

    private Runner plan(String task, String pipelines, String out) throws IOException {
        Path file = Files.writeString(
                folder.resolve("c.yaml"), "pipelines: " + pipelines + "\ntasks:\n  t: " + task + "\n");
        return Runner.plan(Config.read(file, List.of()), folder.resolve(out), Progress.SILENT);
    }

    private StoredRun run(String task, String pipelines, String out) throws IOException {
        assertThat(plan(task, pipelines, out).compute(Shard.ALL, 2)).isEmpty();
        return StoredRun.open(folder.resolve(out));
    }

    private StoredRun run(String task) throws IOException {
        return run(task, "{spy: {}}", "run");
    }

    private static List<CellResult> results(StoredRun run, String family) {
        return run.cells(CellResult.KIND).stream()
                .map(cell -> cell.read(CellResult.FILE, CellResult.class))
                .filter(result -> result.family().equals(family))
                .toList();
    }

    private static List<String> shown(StoredRun run) {
        return results(run, "spy").stream()
                .map(result -> result.house() + ", " + result.board().access().key() + ": "
                        + result.learnt().get(0).note())
                .toList();
    }

    private static String cell(Table table, String row, String column) {
        return table.rows().stream()
                .filter(values -> values.get(0).text().equals(row))
                .findFirst()
                .orElseThrow()
                .get(table.columns().indexOf(column))
                .text();
    }

    @Test
    void aResumedRunStillReportsAfterItsFileHasMoved() throws IOException {
        run("{train: [{file: a.csv}], test: [{house: B, file: b.csv}]}", "{}", "run");
        Files.move(
                folder.resolve("b.csv"),
                Files.createDirectory(folder.resolve("moved")).resolve("b.csv"));
        StoredRun resumed = run("{train: [{file: a.csv}], test: [{house: B, file: moved/b.csv}]}", "{}", "run");
        assertThat(Reports.of(List.of(resumed)).report().summary())
                .singleElement()
                .satisfies(leaderboard ->
                        assertThat(cell(leaderboard, "always-off", "MAE (W)")).isEqualTo("90.00"));
    }

    @Test
    void baselinesAreAlwaysScored() throws IOException {
        Table leaderboard =
                Reports.of(List.of(run(SEEN, "{}", "run"))).report().summary().get(0);
        assertThat(cell(leaderboard, "always-off", "MAE (W)")).isEqualTo("90.00");
        // 60 W for the pump is 240 W short for a fifth of the time and 60 W over for the rest: 96 W. The heater's 120 W
        // is 1,080 W short for a tenth, over by 120 W for four tenths, and capped at 103 W of mains for half: 207.5 W.
        assertThat(Double.parseDouble(cell(leaderboard, "mean", "MAE (W)"))).isCloseTo((96 + 207.5) / 2, within(0.02));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{train: [{file: a.csv, to: 2022-01-04}], test: [{file: a.csv, from: 2022-01-03}]}|'train' and 'test' overlap in a.csv from 2022-01-03T00:00:00Z to 2022-01-04",
                "{train: [{file: a.csv}], test: [{file: copy.csv}]}|'train' and 'test' overlap in copy.csv",
                "{train: [{file: a.csv}], test: [{file: b.csv, from: 2023-01-01}]}|b.csv has no data in this range. Its data runs from 2022-01-01",
                "{train: [{file: a.csv}], test: [{file: c.csv}]}|the target 'pump' is not in c.csv",
                "{train: [{file: a.csv}], test: [{file: b.csv, absent: [pump]}]}|'absent' names 'pump', but b.csv has readings of it",
                "{train: [{file: a.csv}], test: [{file: bare.csv, absent: [pupm]}]}|Did you mean 'pump'?",
                "{train: [{file: a.csv}], test: [{file: c.csv, absent: [pump], lacks: [pump]}]}|repeats a target of 'lacks'",
                "{train: [{file: a.csv}], tset: [{file: b.csv}]}|unknown key 'tset'. Did you mean 'test'?",
                "{access: none, train: [{file: a.csv, to: 2022-01-03}], test: [{file: a.csv, from: 2022-01-03}]}|the test house a.csv is also trained on",
                "{access: none, train: [{file: a.csv}], tune: [{file: b.csv}], test: [{file: b.csv}]}|which access none forbids",
                "{train: [{file: a.csv}], tune: [{file: b.csv, to: 2022-01-03}], test: [{file: b.csv}]}|'tune' and 'test' overlap",
                "{train: [{file: a.csv}], implant: [{file: a.csv}], test: [{file: bare.csv}]}|'train' and 'implant' overlap",
                "{train: [{file: a.csv}], test: [{file: b.csv}], pipelines: [spi]}|Did you mean 'spy'?"
            })
    void refusesBeforeAnyTraining(String task, String message) throws IOException {
        Files.copy(folder.resolve("a.csv"), folder.resolve("copy.csv"));
        assertThatThrownBy(() -> plan(task, "{spy: {}}", "run"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("c.yaml, line 3", message);
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @Test
    void aThresholdForNoTargetIsRefused() {
        assertThatThrownBy(() -> plan(SEEN, "{}\nthresholds: {watts: {haeter: 500}}", "run"))
                .hasMessageContainingAll("'haeter'", "Did you mean 'heater'?");
    }

    @Test
    void anUnknownColumnIsRefused() {
        assertThatThrownBy(() -> plan(SEEN, "{}\ncolumns: [mae, rsme]", "run"))
                .hasMessageContainingAll("c.yaml", "'rsme'", "Did you mean 'rmse'?");
    }

    @Test
    void predictionsThatStopEarlySaySoInTheFindings() throws IOException {
        ToyHouse.write(folder.resolve("theirs.csv"), 2, 3, 100, "heater", "pump");

        assertThat(Reports.of(List.of(run(SEEN, "{theirs: {predictions: theirs.csv}}", "run")))
                        .report()
                        .findings())
                .last()
                .asString()
                .startsWith(
                        "The pipeline theirs gave no estimate for 25 % of the samples of heater and 25 % of the samples of pump.");
    }

    @Test
    void declaringAnApplianceAbsentComputesItsCellsAgain() throws IOException {
        run("{train: {file: a.csv}, test: {file: c.csv, lacks: [pump]}}");

        assertThat(results(run("{train: {file: a.csv}, test: {file: c.csv, absent: [pump]}}"), "spy")
                        .get(0)
                        .scores())
                .containsOnlyKeys("heater", "pump");
    }

    /** The pump draws 60 W on five days of six, and the heater 120 W on all. */
    @Test
    void anAbsenceHoldsOnlyForItsOwnRange() throws IOException {
        Path house = folder.resolve("b.csv");
        Files.writeString(house, Files.readString(house).replaceAll("(?m)^(2022-01-01.*,)\\d+$", "$1"));
        StoredRun run = run(
                "{train: {file: a.csv}, test: [{file: b.csv, to: 2022-01-02, absent: [pump]}, {file: b.csv, from: 2022-01-02}]}",
                "{}",
                "run");

        assertThat(cell(Reports.of(List.of(run)).report().summary().get(0), "always-off", "MAE (W)"))
                .isEqualTo("85.00");
    }

    /** The spy finds the pump, which general does not know. Nothing finds a kettle of 300 W. */
    @Test
    void aCaveatOfTheRankingOverSomeTargetsStaysWithThem() throws IOException {
        ToyHouse.write(folder.resolve("k.csv"), 0, 2, 100, "pump", "kettle");
        StoredRun run = run(
                "{train: {file: k.csv, to: 2022-01-02}, test: {file: k.csv, from: 2022-01-02}}",
                "{spy: {}, general: {}}",
                "run");

        assertThat(ToyRuns.rows(
                        Reports.of(List.of(run)).report().exports().get("results"),
                        "metric",
                        "caveats",
                        "pipeline",
                        "target"))
                .filteredOn(row -> row.startsWith("mae nothing_beats_always_off"))
                .extracting(row -> row.substring(row.lastIndexOf(' ') + 1))
                .containsOnly("kettle", "(kettle)");
    }

    @Test
    void twoCopiesOfAHouseAreDescribedApart() throws IOException {
        StoredRun run = run(
                "{train: {file: a.csv}, test: {house: X, file: b.csv}}\n  u: {train: {file: a.csv}, test: {house: X, file: "
                        + ToyHouse.write(folder.resolve("noisy.csv"), 0, 6, 900, "heater", "pump")
                                .getFileName() + "}}");
        assertThat(results(run, "spy")).extracting(CellResult::data).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void accessToMainsShowsNoTruth() throws IOException {
        assertThat(shown(run("{access: mains, train: [{file: a.csv}], test: [{file: b.csv, from: 2022-01-05}]}")))
                .containsExactly("b.csv, mains: train [a.csv] 6 days [heater, pump]; adapt [b.csv] 2 days []");
    }

    @Test
    void labelledDaysAreTunedOnAndTrainedOnFromScratch() throws IOException {
        StoredRun run = run(
                "{train: [{file: a.csv}], tune: [{file: b.csv, to: 2022-01-04}], test: [{file: b.csv, from: 2022-01-04}], labelled-days: [0, 2]}");
        assertThat(shown(run))
                .containsExactly(
                        "b.csv, none: train [a.csv] 6 days [heater, pump]; adapt [] 0 days []",
                        "b.csv, labelled: train [a.csv] 6 days [heater, pump]; tune [b.csv] 2 days [heater, pump]",
                        "b.csv, labelled: train [b.csv] 2 days [heater, pump]");
        assertThat(Reports.of(List.of(run)).report().summary())
                .extracting(Table::title)
                .containsExactly("Leaderboard of t, 0 labelled days", "Leaderboard of t, 2 labelled days");
    }

    @Test
    void leavesEachHouseOut() throws IOException {
        assertThat(shown(run("{leave-one-out: [{file: a.csv}, {file: b.csv}, {file: c.csv, lacks: [pump]}]}")))
                .containsExactly(
                        "a.csv, none: train [b.csv, c.csv] 9 days [heater, pump]",
                        "b.csv, none: train [a.csv, c.csv] 9 days [heater, pump]",
                        "c.csv, none: train [a.csv, b.csv] 12 days [heater, pump]");
    }

    @Test
    void forwardChainingPoolsItsFolds() throws IOException {
        StoredRun run = run("{forward-chaining: {file: a.csv}, blocks: 3}");
        assertThat(shown(run))
                .containsExactly(
                        "a.csv, labelled: train [a.csv] 2 days [heater, pump]",
                        "a.csv, labelled: train [a.csv] 4 days [heater, pump]");
        assertThat(Reports.of(List.of(run)).report().summary().get(0).note()).contains("2 targets and 4 test days");
    }

    /**
     * The spy claims mains above 1,000 W. The host's 400 W background and the implanted heater's 1,200 W coincide with the
     * host's own heater, so the estimate rises by exactly the implant. With the pump implanted too, the host's mains reach
     * 1,003 W on average, which is 3 W too much for a fifth of the time.
     */
    @Test
    void theImplantTestScoresTheRiseInTheEstimate() throws IOException {
        StoredRun run = run("{train: [{file: a.csv, to: 2022-01-05}], test: [{file: bare.csv}]}");
        CellResult result = results(run, "spy").get(0);
        assertThat(result.scores()).isEmpty();
        assertThat(StandardMetric.MAE
                        .of(result.implant().get("heater").tallies())
                        .value())
                .isCloseTo(0.6, within(0.02));
        assertThat(StandardMetric.MAE.of(result.implant().get("pump").tallies()).value())
                .isEqualTo(60);
        Report report = Reports.of(List.of(run)).report();
        assertThat(cell(report.summary().get(0), "always-off", "bare.csv: proxy error (W)"))
                .isEqualTo("90.0");
        assertThat(report.findings())
                .singleElement()
                .asString()
                .contains("no ground truth", "not an accuracy", "spy in bare.csv");
    }

    /** The spy finds 1,303 W less its level of the heater's 1,200 W, for a tenth of the time, and none of the pump's 60 W. */
    @Test
    void anOptionThatIsSweptIsPlotted() throws IOException {
        Report report = Reports.of(List.of(run(SEEN, "{spy: {grid: {above: [1103, 503]}}}", "run")))
                .report();
        Chart chart = (Chart) report.sections().stream()
                .filter(section -> section.title().equals("Options"))
                .findFirst()
                .orElseThrow()
                .blocks()
                .get(0);
        assertThat(chart.series().get(0).x()).containsExactly(503, 1103);
        assertThat(chart.series().get(0).y())
                .containsExactly(new double[] {(40 + 60) / 2.0, (100 + 60) / 2.0}, within(0.02));
    }

    @Test
    void aFailingCellDoesNotStopTheOthersAndIsReported() throws IOException {
        assertThat(plan(SEEN, "{spy: {grid: {fails: [true, false]}}}", "run").compute(Shard.ALL, 2))
                .hasSize(1);
        Report report =
                Reports.of(List.of(StoredRun.open(folder.resolve("run")))).report();
        assertThat(report.summary().get(0).rows())
                .extracting(row -> row.get(0).text())
                .containsExactly("spy (fails=false)", "always-off", "mean");
        assertThat(report.findings()).last().asString().contains("incomplete: 1 cells");
        assertThat(ToyRuns.column(report.exports().get("caveats"), "caveat")).containsExactly("incomplete");
    }

    @Test
    void shardsAddUpAndOnlyWhatChangedIsComputedAgain() throws IOException {
        assertThat(plan(SEEN, "{spy: {}}", "run").compute(Shard.parse("1/2"), 1))
                .isEmpty();
        assertThat(StoredRun.open(folder.resolve("run")).unfinished()).hasSize(2);
        assertThat(plan(SEEN, "{spy: {}}", "run").compute(Shard.parse("2/2"), 1))
                .isEmpty();
        assertThat(StoredRun.open(folder.resolve("run")).unfinished()).isEmpty();
        assertThat(plan(SEEN, "{spy: {above: 900}}", "run").stored().unfinished())
                .containsExactly("t / a.csv / spy / seed 1");
        assertThat(StoredRun.open(folder.resolve("run")).unfinished())
                .as("planning alone changes nothing")
                .isEmpty();
        ToyHouse.write(folder.resolve("a.csv"), 0, 6, 90, "heater", "pump");
        assertThat(plan(SEEN, "{spy: {}}", "run").stored().unfinished()).hasSize(5);
    }

    @Test
    void verifyFindsChangedDataAndMovedScores() throws IOException {
        StoredRun run = run(SEEN, "{spy: {grid: {above: [900, 1000]}}}", "run");
        assertThat(Verification.of(run, List.of(), 0, Progress.SILENT).differences())
                .isEmpty();
        ToyHouse.write(folder.resolve("a.csv"), 0, 6, 200, "heater", "pump");
        // The heater's estimate was 303 W of 1,200 W for a tenth of the time, and is now 403 W.
        assertThat(Verification.of(run, List.of(), 0.01, Progress.SILENT).differences())
                .anyMatch(line -> line.contains("a.csv has changed"))
                .anyMatch(line -> line.matches(".*above=1000.*heater MAE \\(W\\) moved from 89\\.\\d+ to 79\\.\\d+\\."))
                .noneMatch(line -> line.contains("always-off"));
    }

    @Test
    void runsShareALeaderboardOnlyUnderTheSameProtocol() throws IOException {
        List<StoredRun> runs = List.of(
                run(SEEN, "{spy: {}}", "one"),
                run(SEEN, "{spy: {above: 400}}", "two"),
                run(SEEN.replace("01-03", "01-04"), "{}", "three"));
        List<Table> boards = Reports.of(runs).report().summary();
        assertThat(boards).extracting(Table::title).containsExactly("Leaderboard of t", "Leaderboard of t of three");
        assertThat(boards.get(0).rows())
                .extracting(row -> row.get(0).text())
                .containsExactly("two: spy", "one: spy", "always-off", "mean");
    }

    @Test
    void generalNeedsNoTraining() throws IOException {
        ToyHouse.write(folder.resolve("x.csv"), 0, 3, 100, "oven", "fridge");
        ToyHouse.write(folder.resolve("y.csv"), 0, 3, 200, "oven");
        StoredRun run = run("{test: [{file: x.csv}, {file: y.csv}]}", "{general: {}}", "run");
        List<Table> summary = Reports.of(List.of(run)).report().summary();

        assertThat(summary.get(0).rows())
                .extracting(row -> row.get(0).text())
                .containsExactlyInAnyOrder("general", "always-off");
        assertThat(cell(summary.get(0), "always-off", "MAE (W)")).isEqualTo("100.00");
        assertThat(summary.get(1).title()).isEqualTo("Error ratio by house, t");
    }

    /** The spy is 897 W short of the heater's 1,200 W for a tenth of the time in x, and 797 W in y; it finds no pump. */
    @Test
    void theErrorRatioIsThatOfEachHousesSummedErrors() throws IOException {
        ToyHouse.write(folder.resolve("x.csv"), 0, 3, 100, "heater", "pump");
        ToyHouse.write(folder.resolve("y.csv"), 0, 3, 200, "heater");
        Table ratios = Reports.of(
                        List.of(
                                run(
                                        "{train: {file: b.csv, from: 2022-01-05}, test: [{file: x.csv}, {file: y.csv, lacks: [pump]}]}")))
                .report()
                .summary()
                .get(1);

        assertThat(ratios.rows())
                .extracting(
                        row -> row.get(0).text(),
                        row -> row.get(1).text(),
                        row -> row.get(2).text())
                .containsExactly(
                        tuple("x.csv", "0.83", "0.50"), tuple("y.csv", "0.66", "1.00"), tuple("mean", "0.75", "0.75"));
    }

    @Test
    void aPipelineThatLacksATargetIsRankedOnlyOverTheOthers() throws IOException {
        ToyHouse.write(folder.resolve("a.csv"), 0, 6, 100, "heater", "fridge");
        StoredRun run = run(SEEN, "{spy: {}, general: {}}", "run");
        Report report = Reports.of(List.of(run)).report();

        assertThat(run.manifest().notes()).anyMatch(note -> note.contains("general does not estimate heater"));
        assertThat(results(run, "general").get(0).scores()).containsOnlyKeys("fridge");
        assertThat(report.summary())
                .extracting(Table::title)
                .containsExactly("Leaderboard of t", "Leaderboard of t, over fridge");
        assertThat(report.summary().get(0).rows())
                .extracting(row -> row.get(0).text())
                .containsExactly("spy", "always-off", "mean");
        assertThat(report.summary().get(1).rows())
                .extracting(row -> row.get(0).text())
                .contains("general", "spy");
        assertThat(cell(report.summary().get(0), "always-off", "MAE (W)")).isEqualTo("90.00");
        assertThat(cell(report.summary().get(1), "always-off", "MAE (W)")).isEqualTo("60.00");
        assertThat(report.findings())
                .contains("The pipeline general does not estimate heater, so it is ranked only over the other targets.")
                .noneMatch(finding -> finding.contains("kin"));
    }

    @Test
    void generalIsLeftOutOfAPeriodThatItCannotReadAndRefusedIfNothingElseRuns() throws IOException {
        ToyHouse.write(folder.resolve("a.csv"), 0, 6, 100, "oven");
        StoredRun run = plan(SEEN, "{general: {}}\nperiod: [1min, 2h]", "run").stored();

        assertThat(run.unfinished())
                .filteredOn(cell -> cell.contains("general"))
                .containsExactly("t at 1min / a.csv / general / seed 1");
        assertThat(run.manifest().notes()).anyMatch(note -> note.contains("t at 2h: general is left out"));
        assertThatThrownBy(() -> plan("{test: {file: a.csv}, period: 2h}", "{general: {}}", "other"))
                .hasMessageContainingAll("c.yaml, line 3", "at least every hour");
        assertThatThrownBy(() -> plan("{test: {file: a.csv}}", "{general: {}, spy: {}}", "other"))
                .hasMessageContainingAll("c.yaml, line 3", "'train' must name a house", "for spy");
    }

    @Test
    void inAHouseWithMainsAloneGeneralEstimatesAllItsTypes() throws IOException {
        StoredRun run = run("{test: {file: bare.csv}}", "{general: {}}", "run");

        assertThat(results(run, "general").get(0).usage()).hasSize(11).containsKey("pool_pump");
        assertThat(Reports.of(List.of(run)).report().findings())
                .singleElement()
                .asString()
                .contains("not ranked");
    }

    @Test
    void theReportNamesNoFolderOfThisMachine(@TempDir Path elsewhere) throws IOException {
        Path outside = ToyHouse.write(elsewhere.resolve("private/away.csv"), 0, 3, 250, "heater", "pump");
        Files.copy(folder.resolve("b.csv"), folder.resolve("theirs.csv"));
        StoredRun run = run(
                "{train: {file: a.csv}, test: {house: away, file: '" + outside + "'}}\ndata: {path: .}",
                "{theirs: {predictions: theirs.csv}}",
                "run");
        ReportFiles.write(Reports.of(List.of(run)), run.folder(), Progress.SILENT);

        for (String page : List.of("report.html", "report.md")) {
            assertThat(Files.readString(run.folder().resolve(page)))
                    .contains("predictions: theirs.csv", ".../away.csv")
                    .doesNotContain(folder.toString(), elsewhere.toString());
        }
    }

    @Test
    void aFolderOfTheUsersIsNotWrittenInto() {
        assertThatThrownBy(() -> plan(SEEN, "{}", ".")).hasMessageContaining("holds something other than a run");
    }
}
