package org.nilm.eval.internal.disaggregation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nilm.eval.internal.disaggregation.ToyRuns.blocks;
import static org.nilm.eval.internal.disaggregation.ToyRuns.column;
import static org.nilm.eval.internal.disaggregation.ToyRuns.houses;
import static org.nilm.eval.internal.disaggregation.ToyRuns.report;
import static org.nilm.eval.internal.disaggregation.ToyRuns.rows;
import static org.nilm.eval.internal.disaggregation.ToyRuns.table;

import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nilm.data.Table;
import org.nilm.data.support.Numbers;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.report.Traces;
import org.nilm.testing.ToyHouse;

/** Holds what a report claims against what its tables show, and its caveats against its files. */
class ReportClaimsTest {
    private static final String HOME =
            "{train: &t {file: both.csv, to: 2022-01-03}, test: {file: both.csv, from: 2022-01-03}}";

    /** A pipeline that misses the given hours on its first days, and the last of those on each further one. */
    private static String missing(String name, int days, int... hours) {
        return name + ": {use: forgetful, hours: "
                + IntStream.range(0, days)
                        .mapToObj(day -> hours[Math.min(day, hours.length - 1)])
                        .toList() + "}";
    }

    private static Chart chart(Report report, String title) {
        return blocks(report, Chart.class)
                .filter(chart -> chart.title().startsWith(title))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> caveats(Report report) {
        return rows(report.exports().get("caveats"), "leaderboard", "caveat", "pipeline", "house", "target").stream()
                .map(row -> row.replaceAll(" +", " ").strip())
                .toList();
    }

    private static Stream<Table> tables(Report report) {
        return blocks(report, Block.Tabular.class).map(Block.Tabular::table);
    }

    /** Twelve houses of one sign have the chance 2 / 4096, and there are ten pairs. b beats c in seven, by too little. */
    @Test
    void theSentenceTheTestsAndTheDiagramAllRestOnHouses() {
        Report report = houses(
                12,
                "{" + missing("a", 12, 1) + ", " + missing("b", 12, 2, 2, 2, 2, 2, 2, 2, 4) + ", " + missing("c", 12, 3)
                        + "}");
        Chart diagram = chart(report, "Critical differences");

        assertThat(report.findings().get(0))
                .contains(
                        "a has the lowest mean error, 5.0 W",
                        "on 12 houses its lead is significant",
                        "Friedman's test finds");
        assertThat(column(table(report, "Leaderboard"), "p against best"))
                .containsExactly("", "0.005", "0.005", "0.005", "0.005");
        assertThat(diagram.categories()).containsExactly("a", "b", "c");
        assertThat(diagram.series()).hasSize(2);
        assertThat(diagram.series().get(1).y()).containsExactly(new double[] {29 / 12.0, 31 / 12.0}, within(1e-9));
    }

    /** The second is an hour better in 20 houses, and loses a whole day in one. Ranks alone would give p = 0.0004. */
    @Test
    void aLeadThatIsOwedToAFewHousesIsCalledSo() {
        Report report = houses(21, "{" + missing("even", 21, 1) + ", " + missing("rash", 21, 24, 0) + "}");

        assertThat(report.findings().get(0))
                .endsWith(
                        "On 21 houses it cannot be told apart from rash. In most of the 21 houses, though, even errs more than rash.");
        // So many houses get a summary: rash has the error ratio 1 in one house of 21, and 0 in the others.
        assertThat(rows(table(report, "Error ratio"), "pipeline", "mean error ratio", "error ratio, median"))
                .containsExactly("even 0.04 0.04", "rash 0.05 0.00");
        assertThat(chart(report, "Distribution").series().get(1).y()[39]).isCloseTo(100 * 20 / 21.0, within(1e-9));
    }

    @Test
    void fewHousesAllowNoClaimAboutHousesWhateverTheirDays() {
        Report report = report(
                14,
                "tasks: {t: {train: {file: a.csv, from: 2022-01-15}, test: [{house: x, file: a.csv, to: 2022-01-08},"
                        + " {house: y, file: a.csv, from: 2022-01-08, to: 2022-01-15}]}}\npipelines: {"
                        + missing("a", 14, 1) + "}");

        assertThat(report.findings())
                .singleElement()
                .asString()
                .endsWith("But 2 houses are too few for any two of 3 pipelines to differ significantly; 7 are needed.");
        assertThat(report.summary().get(0).note())
                .contains(
                        "No 95 % interval or F1 interval is given: 2 houses are too few for an interval that holds; 5 are needed.");
        assertThat(rows(table(report, "Leaderboard of t in y"), "pipeline", "95 % interval", "p against best"))
                .contains("always-off 120.0 to 120.0 0.047");
    }

    /** With the baselines there are 136 pairs, and 136 × 2 / 2¹³ is the first such product under 0.05. */
    @Test
    void aGridOnSixDaysSaysThatTheyAreTooFewAndThatItWasRankedOnThem() {
        Report report = report(
                6,
                "pipelines: {forgetful: {grid: {per-seed: "
                        + IntStream.rangeClosed(1, 15).boxed().toList() + "}}}");

        assertThat(report.findings()).hasSize(2);
        assertThat(report.findings().get(0))
                .endsWith(
                        "6 test days are too few for any two of 17 pipelines to differ significantly; 13 are needed.");
        assertThat(report.findings().get(1)).startsWith("15 settings of forgetful are ranked on the test range");
        assertThat(report.summary().get(0).columns()).doesNotContain("p against best");
        assertThat(tables(report)).noneMatch(table -> table.title().startsWith("Paired"));
        assertThat(caveats(report)).hasSize(15).contains("t ranked_on_test forgetful (per-seed=1)");
    }

    @Test
    void aTieWithAlwaysOffIsNoWin() {
        Report report = report(2, "pipelines: {" + missing("a", 2, 24) + "}");

        assertThat(report.findings())
                .containsExactly(
                        "In task t, no pipeline beats the baseline always-off, at 120.0 W. The nearest, a, has 120.0 W.");
        assertThat(caveats(report)).containsExactly("t nothing_beats_always_off");
    }

    /** One hour's run of 288 is found. */
    @Test
    void aLeadWithinTheMarginIsGivenWithTheMargin() {
        assertThat(report(12, "pipelines: {" + missing("a", 12, 23, 24) + "}").findings())
                .containsExactly(
                        "In task t, no pipeline beats the baseline always-off, at 120.0 W, by more than 0.5 %. The nearest, a, has 119.6 W.");
    }

    @Test
    void anAbsentApplianceDoesNotMakeAHouseWithoutMetersARankedOne() {
        Report report = report(1, """
                period: 3min
                tasks:
                  u:
                    train: {file: both.csv, to: 2022-01-02}
                    test: [{house: m, file: both.csv, from: 2022-01-04}, {house: h, file: bare.csv, to: 2022-01-02, absent: [pump]}]
                """);

        assertThat(table(report, "Leaderboard").note()).contains("2 targets and 1 test day");
        assertThat(rows(table(report, "Leaderboard"), "pipeline", "MAE (W)")).contains("always-off 90.00");
        assertThat(rows(table(report, "Best evidence"), "house", "target", "evidence", "mean"))
                .contains("h pump truth 60.0");
        assertThat(rows(report.exports().get("results"), "pipeline", "metric", "basis", "house", "target", "value"))
                .contains("mean mae absent h pump 60.000000", "always-off mae truth (all) (all) 90.000000");
    }

    /** Only the last of twelve pipelines finds the heater. */
    @Test
    void theEvidenceOfAGridShowsItsWinner() {
        Report report = report(
                1,
                "period: 6min\npipelines: {spy: {grid: {above: "
                        + IntStream.range(9000, 9011).boxed().toList()
                        + "}}, winner: {use: spy}}\ntasks: {t: {train: {file: a.csv}, test: {house: h, file: bare.csv, to: 2022-01-02}, diaries: {h: diary.csv}}}");
        Table evidence = table(report, "Best evidence");

        assertThat(evidence.columns()).hasSize(4 + 10 + 2).element(4).isEqualTo("winner");
        assertThat(evidence.note()).endsWith("a winner of each row are shown.");
    }

    /** Over 15 min the heater's 1,200 W average 480 W, which is under its threshold, and the mains never reach the spy's level. */
    private static Report twoPeriods() {
        return report(
                1,
                "period: [1min, 15min]\nthresholds: {watts: {heater: 1000}}\npipelines: {spy: {}}\ntasks: {t: " + HOME
                        + "}");
    }

    @Test
    void everyPeriodHasItsFindingItsCaveatsItsTablesAndItsTraces() {
        Report report = twoPeriods();

        assertThat(report.findings().get(0)).startsWith("In task t at 1min, spy has the lowest");
        assertThat(report.findings().get(1))
                .startsWith("In task t at 15min, no pipeline beats the baseline always-off, at 90.0 W");
        assertThat(report.findings().get(2))
                .isEqualTo(
                        "Task t at 15min: Means of F1 leave out a target where it never reaches its on-threshold: heater in both.csv.");
        assertThat(table(report, "Leaderboard of t at 15min").note()).startsWith("Means over 2 targets (1 for F1)");
        assertThat(column(table(report, "MAE (W) by target, t at 15min"), "always-off"))
                .containsExactly("120.0", "60.0");
        assertThat(blocks(report, Traces.class).map(Traces::title))
                .containsExactly("Traces in both.csv, t at 1min", "Traces in both.csv, t at 15min");
        assertThat(rows(report.exports().get("results"), "leaderboard", "pipeline", "target", "metric", "caveats"))
                .contains(
                        "t at 1min spy heater f1 ",
                        "t at 15min spy pump f1 nothing_beats_always_off",
                        "t at 15min spy (all) f1 nothing_beats_always_off target_dropped");
    }

    @Test
    void resultsAndCellsJoinAndKeepTheirReleasedTasks() {
        String[] keys = {"leaderboard", "period_s", "access", "labelled_days", "pipeline", "seed", "house"};
        Table results = twoPeriods().exports().get("results");
        Table cells = twoPeriods().exports().get("cells");

        assertThat(rows(cells, keys))
                .hasSize(6)
                .containsExactlyInAnyOrderElementsOf(rows(results, keys).stream()
                        .filter(row -> !row.endsWith("(all)"))
                        .distinct()
                        .toList());
        assertThat(column(results, "task")).containsOnly("t");
        assertThat(column(cells, "task")).containsOnly("t at 1min", "t at 15min");
    }

    /** In a.csv the mean baseline claims the pump's 60 W throughout. Always-off errs by 60 W in each house that has one. */
    @Test
    void anAbsentApplianceIsScoredAgainstZeroAndAnUnmeteredOneIsNot() {
        Report report = report(2, """
                tasks:
                  t:
                    train: {file: both.csv, from: 2022-01-04}
                    test: [{file: a.csv, absent: [pump]}, {file: b.csv, lacks: [pump]}]
                  u: {leave-one-out: [{file: both.csv, to: 2022-01-03}, {file: b.csv, absent: [pump]}, {file: known.csv, from: 2022-01-03}], targets: [pump]}
                """);

        assertThat(rows(table(report, "MAE (W) in each house, t"), "house", "target", "mean", "always-off"))
                .filteredOn(row -> row.contains("pump"))
                .containsExactly("a.csv pump 60.0 0.0");
        assertThat(rows(table(report, "MAE (W) by target, u"), "target", "always-off"))
                .containsExactly("pump 40.0");
        assertThat(caveats(report)).contains("t target_absent a.csv pump", "t target_dropped b.csv pump");
        assertThat(rows(table(report, "The data"), "role", "event distance"))
                .filteredOn(row -> row.contains("test"))
                .hasSizeGreaterThan(3)
                .allMatch(row -> row.matches(".* \\d\\.\\d\\d"));
    }

    /** The diary has 44 of the heater's 48 runs in two days. The implant test finds nothing of the pump's 60 W. */
    @Test
    void eachHouseAndTargetGetsItsBestEvidence() {
        Report report = report(
                1,
                "pipelines: {blind: {use: spy, above: 9000}, spy: {}}\ntasks:\n  home: " + HOME
                        + "\n  away: {train: *t, test: {house: h, file: bare.csv, to: 2022-01-03}, diaries: {h: diary.csv}}");

        assertThat(rows(table(report, "Best evidence"), "house", "target", "evidence", "always-off"))
                .containsExactly(
                        "both.csv heater truth 120.0",
                        "both.csv pump truth 60.0",
                        "h heater diary 0.00",
                        "h pump proxy 30.0");
        assertThat(column(table(report, "Best evidence"), "spy").get(2)).isEqualTo(Numbers.fixed(2 * 44 / 92.0, 2));
        assertThat(chart(report, "Energy by target, away").categories()).containsExactly("spy", "blind");
        assertThat(chart(report, "Energy by target, away").caption()).endsWith("ordered by proxy error.");
    }

    @Test
    void withoutProxiesTheEnergyIsOrderedByTheDiaryAndSaysSo() {
        Report report = report(
                1,
                "pipelines: {blind: {use: spy, above: 9000}, spy: {}, twin: {use: spy}}\ntasks: {t: {train: {file: a.csv}, test: {house: h, file: bare.csv}, diaries: {h: diary.csv}}}");

        assertThat(report.findings().get(0)).endsWith("the diaries agree best with spy and twin alike in h.");
        assertThat(chart(report, "Energy").categories()).containsExactly("spy", "twin", "blind");
        assertThat(chart(report, "Energy").caption()).endsWith("ordered by time F1.");
    }

    @Test
    void sixtyHousesGiveASummaryAndADistributionAndTheirDetailAsFiles() {
        Report report = report(
                2,
                IntStream.range(0, 60)
                        .mapToObj(house -> "{house: h" + house + ", file: bare.csv, from: "
                                + ToyHouse.START.plusSeconds(3600L * house) + ", to: "
                                + ToyHouse.START.plusSeconds(3600L * (house + 1)) + "}")
                        .collect(Collectors.joining(
                                ", ",
                                "period: 6min\npipelines: {spy: {}}\ntasks: {t: {train: {file: a.csv, to: 2022-01-02}, test: [",
                                "]}}")));

        assertThat(report.findings()).singleElement().asString().endsWith("favours spy in 60 houses.");
        assertThat(tables(report))
                .hasSizeLessThan(4)
                .allMatch(table -> table.columns().size() < 8 && table.rows().size() < 8);
        assertThat(column(table(report, "Proxy errors"), "proxy error (W), median"))
                .contains("120.0");
        assertThat(chart(report, "Distribution").series()).hasSize(3);
        assertThat(blocks(report, Block.Attachment.class)
                        .map(file -> file.table().rows().size()))
                .contains(60, 180);
        assertThat(blocks(report, Traces.class)).hasSize(6);
    }

    @Test
    void aPipelineThatLacksATargetDoublesOnlyTheLeaderboardAndItsDesignIsOwnedUpTo() {
        String config =
                "{tasks: {t: {train: {house: %1$s, file: known.csv, to: 2022-01-04}, test: {house: %1$s, file: known.csv, from: 2022-01-04}}}, pipelines: {general: {}, co: {}}}";
        Report report = report(1, config.formatted("REFIT 2"));

        assertThat(tables(report).map(Table::title).filter(title -> title.contains("over kettle")))
                .containsExactly("Leaderboard of t, over kettle");
        assertThat(column(table(report, "MAE (W) by target"), "general").get(1)).isEqualTo("n/a");
        assertThat(caveats(report)).contains("t design_saw_houses general", "t target_not_estimated general pump");
        assertThat(report.findings())
                .anyMatch(finding -> finding.startsWith("The built-in model was designed with houses of REFIT"));
        assertThat(caveats(report(1, config.formatted("Reddington")))).noneMatch(caveat -> caveat.contains("design"));
    }

    @Test
    void aConfigMustChooseAMetric() {
        assertThatThrownBy(() -> report(1, "columns: [p, seed_sd]")).hasMessageContaining("'columns' names no metric");
    }

    @Test
    void aWorstDayLinksToTheFoldThatHoldsIt() {
        Report report = report(
                5,
                "tasks: {t: {forward-chaining: {file: a.csv}, blocks: 3}}\npipelines: {"
                        + missing("a", 6, 0, 0, 0, 0, 0, 9) + "}");
        Traces.Link link = blocks(report, Block.Tabular.class)
                .flatMap(table -> table.links().stream())
                .findFirst()
                .orElseThrow();

        assertThat(List.of(link.from(), link.to()))
                .containsExactly(Instant.parse("2022-01-06T00:00:00Z"), Instant.parse("2022-01-07T00:00:00Z"));
        assertThat(link.traces().title()).isEqualTo("Traces in a.csv from 2022-01-05, t");
    }

    @Test
    void aConfigChoosesTheColumns() {
        Report report = report(2, "columns: [f1, rmse, mae]\npipelines: {" + missing("a", 2, 6) + "}");

        assertThat(table(report, "Leaderboard").columns()).containsExactly("pipeline", "F1", "RMSE (W)", "MAE (W)");
        // A quarter of the heater's tenth is missed: the root of 1200² / 40.
        assertThat(column(table(report, "RMSE (W) by target"), "a")).containsExactly("189.7");
    }
}
