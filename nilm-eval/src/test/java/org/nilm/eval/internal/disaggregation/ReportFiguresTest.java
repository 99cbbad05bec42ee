package org.nilm.eval.internal.disaggregation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nilm.eval.internal.disaggregation.ToyRuns.blocks;
import static org.nilm.eval.internal.disaggregation.ToyRuns.column;
import static org.nilm.eval.internal.disaggregation.ToyRuns.houses;
import static org.nilm.eval.internal.disaggregation.ToyRuns.report;
import static org.nilm.eval.internal.disaggregation.ToyRuns.rows;
import static org.nilm.eval.internal.disaggregation.ToyRuns.table;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nilm.data.Table;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Report;

/**
 * Holds a report's figures against values worked by hand, or by SciPy 1.10.1 and NumPy where it says so. The heater draws
 * 1,200 W for a tenth of the time.
 */
class ReportFiguresTest {
    private static final String A = "a: {use: forgetful, hours: [0, 1, 0, 2, 1, 0, 3, 1, 0, 2, 1, 1]}";
    private static final String B = "b: {use: forgetful, hours: [1, 3, 3, 6, 6, 6, 10, 9, 9, 12, 12, 13]}";
    private static final String C = "c: {use: forgetful, hours: [2, 0, 3, 6, 6, 6, 0, 8, 8, 0, 10, 2]}";
    private static final String SPIES = "pipelines: {spy: {grid: {above: [1003, 1303, 2003, 2303]}}}";

    private static Report threePipelines() {
        return report(12, "pipelines: {" + B + ", " + A + ", " + C + "}");
    }

    private static double[] numbers(Stream<String> texts) {
        return texts.mapToDouble(Double::parseDouble).toArray();
    }

    /** Missing k hours a day gives an MAE of 5k W, NEP and SAE of k / 24, and an F1 of 2 (24 - k) / (48 - k). */
    @Test
    void theLeaderboardRanksByMeanError() {
        Table board = table(threePipelines(), "Leaderboard");

        assertThat(column(board, "pipeline")).containsExactly("a", "c", "b", "always-off", "mean");
        assertThat(column(board, "MAE (W)")).startsWith("5.00", "21.25", "37.50", "120.00");
        assertThat(column(board, "F1")).startsWith("0.979", "0.903", "0.815", "0.000");
        assertThat(column(board, "NEP")).startsWith("0.042", "0.177", "0.313", "1.000");
        assertThat(column(board, "SAE")).startsWith("0.042", "0.177", "0.313", "1.000");
        assertThat(board.columns()).doesNotContain("SD over seeds");
        assertThat(board.note())
                .isEqualTo(
                        "Means over 1 target and 12 test days at 1min, with labelled data of the test house. The unit of analysis is the test day. Caveats: settings are ranked on the test range.");
    }

    /** NumPy's. The errors of b grow from day to day, so its days say little. */
    @Test
    void intervalsRestOnTheDays() {
        Table board = table(threePipelines(), "Leaderboard");

        assertThat(rows(board, "pipeline", "95 % interval"))
                .contains("a 2.5 to 8.2", "b 0.0 to 78.3", "always-off 120.0 to 120.0");
        assertThat(column(board, "F1 interval")).startsWith("0.97 to 0.99", "0.85 to 0.96");
    }

    /** NumPy gives 0.00518 for a and c, 0.0817 for a and b, 0.0796 for b and c, and under 0.001 for the other seven pairs. */
    @Test
    void everyPairIsTestedUnderHolmsCorrection() {
        Report report = threePipelines();
        Table pairs = table(report, "Paired comparisons");

        assertThat(column(table(report, "Leaderboard"), "p against best"))
                .containsExactly("", "0.016", "0.159", "0.005", "0.005");
        assertThat(column(pairs, "pipeline")).startsWith("1. a", "2. c");
        assertThat(pairs.columns()).endsWith("against 4");
        assertThat(column(pairs, "against 2")).containsExactly("", "", "0.159", "0.005", "0.005");
        assertThat(report.findings().get(0))
                .isEqualTo(
                        "In task t, a has the lowest mean error, 5.0 W, 96 % below always-off. On 12 test days it cannot be told apart from b.");
    }

    @Test
    void equalPipelinesShareTheLead() {
        Report report = report(12, "pipelines: {" + A + ", " + A.replaceFirst("a", "twin") + "}");

        assertThat(column(table(report, "Leaderboard"), "p against best"))
                .containsExactly("", "1.000", "0.003", "0.003");
        assertThat(report.findings())
                .containsExactly(
                        "In task t, a and twin share the lowest mean error, 5.0 W, 96 % below always-off. On 12 test days a cannot be told apart from twin.");
    }

    @Test
    void aBaselineThatWinsIsNamedAsOne() {
        assertThat(report(2, "pipelines: {spy: {above: 0}}").findings().get(0))
                .startsWith("In task t, no pipeline beats the baseline always-off, at 120.0 W, or mean, at 207.5 W.");
    }

    /** The seeds miss 1, 2 and 6 hours: MAEs of 5, 10 and 30 W, whose sample SD is the root of 175. */
    @Test
    void seedsGiveAMeanAndASampleStandardDeviation() {
        Report report = report(3, "seeds: [1, 2, 6]\npipelines: {forgetful: {per-seed: 1}}");
        Table board = table(report, "Leaderboard");

        assertThat(column(board, "MAE (W)")).startsWith("15.00");
        assertThat(column(board, "SD over seeds")).containsExactly("13.23", "", "");
        assertThat(column(board, "F1")).startsWith("0.931");

        assertThat(report.exports().get("results").rows().stream()
                        .map(row -> String.join(
                                        " ", row.stream().map(Table.Value::text).toList())
                                .strip()))
                .contains(
                        "t 60.000 labelled  forgetful 6 truth a.csv heater 50.0 4320 mae 30.000000  t",
                        "t 60.000 labelled  forgetful 2 truth (all) (all)  4320 recall 0.916667  t");
    }

    @Test
    void theOtherTablesAndChartsShowTheSameRun() {
        Report report = threePipelines();
        Table worst = table(report, "Worst days of a");
        Chart energy = blocks(report, Chart.class)
                .filter(chart -> chart.title().startsWith("Energy"))
                .findFirst()
                .orElseThrow();

        assertThat(column(table(report, "All metrics"), "RMSE (W)")).startsWith("77.5", "159.7");
        assertThat(column(table(report, "MAE (W) by target"), "c")).containsExactly("21.3");
        assertThat(column(worst, "day")).startsWith("2022-01-07", "2022-01-04", "2022-01-10");
        assertThat(worst.rows().get(0))
                .extracting(Table.Value::text)
                .containsExactly("2022-01-07", "heater", "15.0", "2880", "2520");
        assertThat(energy.series().get(0).y()).containsExactly(new double[] {2.88, 2.76, 2.37, 1.98}, within(1e-9));
        // The mains are 100 W, a ripple of 3 W, the heater's 120 W and as much of other loads; six steps an hour.
        assertThat(table(report, "The data").rows().get(1).subList(4, 10))
                .extracting(Table.Value::text)
                .containsExactly("12.0", "0.0", "0.0", "8.2", "0.65", "144");
    }

    /**
     * The host reaches 1,603 W, and 2,803 W with the implant, so the spies find 600, 300, 0 and 0 W in it, and a rise of
     * 1,200, 1,200, 800 and 500 W. Each is compared with the median of the three best others.
     */
    @Test
    void proxiesJudgeAHouseWithoutItsTruth() {
        Report report =
                report(3, "tasks: {t: {train: {file: a.csv, to: 2022-01-03}, test: {file: bare.csv}}}\n" + SPIES);
        Table proxies = table(report, "Proxies in");

        assertThat(column(proxies, "pipeline").stream().map(name -> name.replaceAll("spy .above=|\\)", "")))
                .containsExactly("1303", "1003", "2003", "2303", "always-off", "mean");
        assertThat(column(proxies, "implant MAE (W)")).containsExactly("0.0", "0.0", "40.0", "70.0", "120.0", "120.0");
        assertThat(column(proxies, "disagreement (W)"))
                .containsExactly("30.0", "60.0", "30.0", "30.0", "30.0", "126.0");
        assertThat(column(proxies, "proxy error (W)")).containsExactly("15.0", "30.0", "35.0", "50.0", "75.0", "123.0");
        assertThat(column(proxies, "implant recall")).startsWith("1.00", "1.00", "1.00", "1.00", "0.00");
        assertThat(column(proxies, "implant SAE")).startsWith("0.00", "0.00", "0.33", "0.58", "1.00");
        assertThat(column(proxies, "explained share")).containsExactly("0.05", "0.09", "0.00", "0.00", "0.00", "0.19");
        assertThat(column(proxies, "over-assigned share")).containsOnly("0.000");
        // Only the power differs from training, by 4 and by 2, and the factor is the geometric mean of three.
        assertThat(column(proxies, "implausibility")).startsWith("1.6", "1.3", "10.0");
        assertThat(table(report, "Estimated activations").rows().subList(0, 2))
                .extracting(row -> String.join(
                        " ", row.subList(3, 7).stream().map(Table.Value::text).toList()))
                .containsExactly("1200 6.0 24.0 120.0", "300 6.0 24.0 30.0");
        assertThat(report.findings().get(0)).endsWith("favours spy (above=1303) in bare.csv.");
    }

    /** The true errors of those six are 90, 60, 120, 120, 120 and 216 W. The correlations are SciPy's. */
    @Test
    void proxiesAreCheckedAgainstHiddenTruth() {
        Report report = report(
                3,
                "tasks: {t: {train: {file: a.csv, to: 2022-01-03}, test: {file: b.csv}, check-proxies: true}}\n"
                        + SPIES);
        Table check = table(report, "How well");

        assertThat(check.rows().get(0)).extracting(Table.Value::text).startsWith("b.csv, t", "6", "0.88", "0.74");
        assertThat(report.findings().get(1)).endsWith("correlation of 0.88 over 1 case.");
    }

    /** The spy finds 300 W of the heater at home and 600 W in the other house: errors of 90 and 60 W. */
    @Test
    void theGeneralisationLossComparesTwoHouses() {
        Report report = report(3, """
                pipelines: {spy: {above: 1003}}
                tasks:
                  home: {train: &t {file: a.csv, to: 2022-01-03}, test: {file: a.csv, from: 2022-01-03}}
                  away: {train: *t, test: {file: b.csv}}
                """);

        assertThat(table(report, "Generalisation loss").rows().get(0))
                .extracting(Table.Value::text)
                .containsExactly("spy", "90.0", "60.0", "-33", "1.00", "1.00", "0");
    }

    private static Report fiveHouses() {
        return houses(
                5,
                "{a: {use: forgetful, hours: [0, 0, 0, 0, 5]}, b: {use: forgetful, hours: [2, 2, 2, 2, 2]}, c: {use: forgetful, hours: [3, 3, 3, 3, 3]}}");
    }

    /** Student's interval of 0, 0, 0, 0 and 25 W ends at 18.9, and NumPy's correction for skewness at 38.7. */
    @Test
    void fiveHousesGiveIntervalsOverHouses() {
        Table board = table(fiveHouses(), "Leaderboard");

        assertThat(column(board, "95 % interval")).startsWith("0.0 to 38.7", "10.0 to 10.0");
        assertThat(board.note()).contains("and 5 houses", "The unit of analysis is the house.");
    }

    /** The rank sums are 7, 9 and 14, so chi-squared is 5.2 and F is 4 × 5.2 / 4.8. SciPy's p is 0.0531. */
    @Test
    void noDiagramIsDrawnUnlessFriedmansTestRejects() {
        Report report = fiveHouses();

        assertThat(column(table(report, "Mean ranks"), "mean rank")).containsExactly("1.40", "1.80", "2.80");
        assertThat(report.findings().get(0)).contains("Friedman's test does not show", "(F = 4.33, p = 0.053)");
        assertThat(blocks(report, Chart.class)).noneMatch(chart -> chart.kind() == Chart.Kind.RANKS);
    }

    /** The diary has the first 44 of 48 hourly runs. Five of those are forgotten, and the last four count as invented. */
    @Test
    void aDiarysCountsAddUpOverTestRanges() {
        Report report = report(2, """
      tasks:
        t:
          train: {file: a.csv, from: 2022-01-03}
          test: [{house: h, file: bare.csv, to: 2022-01-02}, {house: h, file: bare.csv, from: 2022-01-02, to: 2022-01-03}]
          diaries: {h: diary.csv}
      seeds: [7]
      pipelines: {a: {use: forgetful, hours: [2, 3]}}
      """);

        assertThat(rows(report.exports().get("results"), "pipeline", "basis", "seed", "samples", "metric", "value"))
                .filteredOn(row -> row.startsWith("a diary"))
                .containsExactly(
                        "a diary 7 2880 found 39.000000",
                        "a diary 7 2880 missed 5.000000",
                        "a diary 7 2880 invented 4.000000",
                        "a diary 7 2880 run_f1 0.896552",
                        "a diary 7 2880 time_f1 0.896552");
    }

    @Test
    void eachCellIsListedWithItsFiles() {
        Table cells = threePipelines().exports().get("cells");

        assertThat(rows(cells, "task", "house", "from", "pipeline", "seed"))
                .hasSize(5)
                .startsWith("t a.csv 2022-01-01T00:00:00Z a 1");
        assertThat(rows(cells, "estimates", "model"))
                .allMatch(row -> row.matches("cells/\\w{20}/estimates.csv.gz models/\\w{20}.nilm"));
        assertThat(numbers(Stream.concat(column(cells, "training_s").stream(), column(cells, "inference_s").stream())))
                .hasSize(10);
    }

    /** Missing k of 24 hours is an error ratio of k / 24. */
    @Test
    void theErrorRatioIsGivenForEachHouse() {
        assertThat(rows(table(fiveHouses(), "Error ratio"), "house", "a: error ratio", "a: F1", "c: error ratio"))
                .containsExactly(
                        "h1 0.00 1.00 0.13",
                        "h2 0.00 1.00 0.13",
                        "h3 0.00 1.00 0.13",
                        "h4 0.00 1.00 0.13",
                        "h5 0.21 0.88 0.13",
                        "mean 0.04 0.98 0.13");
    }

    /** Always-off misses 120 W of kettle and 60 W of pump. */
    @Test
    void aPipelineThatLacksATargetIsRankedOnlyOverTheOthers() {
        Report report = report(
                1,
                "{tasks: {t: {train: {file: known.csv, to: 2022-01-03}, test: {file: known.csv, from: 2022-01-03}}}, pipelines: {general: {}, co: {}}}");
        Table some = table(report, "Leaderboard of t, over kettle");

        assertThat(rows(table(report, "Leaderboard of t"), "pipeline", "MAE (W)"))
                .hasSize(3)
                .contains("always-off 90.00");
        assertThat(rows(some, "pipeline", "MAE (W)")).hasSize(4).contains("always-off 120.00");
        assertThat(some.note()).endsWith("Pretrained on generated houses: general.");
    }
}
