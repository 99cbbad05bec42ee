package org.nilm.eval.internal.disaggregation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Chart;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.run.Reports;
import org.nilm.eval.support.run.Runner;
import org.nilm.eval.support.run.Shard;
import org.nilm.eval.support.run.StoredRun;
import org.nilm.testing.Fixtures;
import org.nilm.testing.ToyHouse;

/**
 * Holds a report's figures against values worked by hand, or by SciPy 1.10.1 and NumPy where it says so. The heater draws
 * 1,200 W for a tenth of the time. The last day of each house is for training.
 */
class ReportFiguresTest {
    private static final String A = "a: {use: forgetful, hours: [0, 1, 0, 2, 1, 0, 3, 1, 0, 2, 1, 1]}";
    private static final String B = "b: {use: forgetful, hours: [1, 3, 3, 6, 6, 6, 10, 9, 9, 12, 12, 13]}";
    private static final String C = "c: {use: forgetful, hours: [2, 0, 3, 6, 6, 6, 0, 8, 8, 0, 10, 2]}";
    private static final String SPIES = "pipelines: {spy: {grid: {above: [1003, 1303, 2003, 2303]}}}";

    /** Mutation testing runs this class thousands of times in one process, and needs each run computed only once. */
    private static final Map<String, Path> RUNS = new HashMap<>();

    private static String days(int days) {
        String end = LocalDate.of(2022, 1, 1).plusDays(days).toString();
        return "tasks: {t: {train: {file: a.csv, from: " + end + "}, test: {file: a.csv, to: " + end + "}}}\n";
    }

    private static Report report(int days, String config) {
        return Reports.of(List.of(StoredRun.open(RUNS.computeIfAbsent(days + config, unused -> run(days, config)))))
                .report();
    }

    private static Path run(int days, String config) {
        try {
            Path folder = Files.createTempDirectory(Fixtures.project("nilm-eval/target"), "figures");
            ToyHouse.write(folder.resolve("a.csv"), 0, days + 1, 100, "heater");
            ToyHouse.write(folder.resolve("b.csv"), 0, 3, 400, "heater");
            ToyHouse.write(folder.resolve("bare.csv"), 0, 3, 400);
            Files.write(
                    folder.resolve("diary.csv"),
                    Stream.concat(
                                    Stream.of("appliance,from,to"),
                                    IntStream.range(0, 44)
                                            .mapToObj(hour -> ToyHouse.START.plusSeconds(3600L * hour))
                                            .map(from -> "heater," + from + "," + from.plusSeconds(360)))
                            .toList());
            ToyHouse.write(folder.resolve("known.csv"), 0, 4, 100, "kettle", "pump");
            Path file = Files.writeString(
                    folder.resolve("c.yaml"), config.contains("tasks") ? config : days(days) + config);
            assertThat(Runner.plan(Config.read(file, List.of()), folder.resolve("run"), Progress.SILENT)
                            .compute(Shard.ALL, 1))
                    .isEmpty();
            return folder.resolve("run");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Report threePipelines() {
        return report(12, "pipelines: {" + B + ", " + A + ", " + C + "}");
    }

    private static Stream<Block> unfolded(List<Block> blocks) {
        return blocks.stream()
                .flatMap(block -> block instanceof Block.Folded folded ? unfolded(folded.blocks()) : Stream.of(block));
    }

    private static <B extends Block> Stream<B> blocks(Report report, Class<B> kind) {
        return report.sections().stream()
                .flatMap(section -> unfolded(section.blocks()))
                .filter(kind::isInstance)
                .map(kind::cast);
    }

    private static Table table(Report report, String title) {
        return blocks(report, Block.Tabular.class)
                .map(Block.Tabular::table)
                .filter(table -> table.title().startsWith(title))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> column(Table table, String name) {
        return table.rows().stream()
                .map(row -> row.get(table.columns().indexOf(name)).text())
                .toList();
    }

    private static double[] numbers(Stream<String> texts) {
        return texts.mapToDouble(Double::parseDouble).toArray();
    }

    private static double[] interval(Table table, String column, int row) {
        return numbers(
                Pattern.compile(" to ").splitAsStream(column(table, column).get(row)));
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
                .isEqualTo("Means over 1 target and 12 test days at 1min, with labelled data of the test house.");
    }

    /** NumPy's, from 400,000 circular resamples in blocks of two days. */
    @Test
    void intervalsAreThoseOfABlockBootstrap() {
        Table board = table(threePipelines(), "Leaderboard");

        assertThat(interval(board, "95 % interval", 0)).containsExactly(new double[] {3.33, 7.08}, within(0.5));
        assertThat(interval(board, "95 % interval", 2)).containsExactly(new double[] {24.58, 50.42}, within(1.0));
        assertThat(interval(board, "F1 interval", 1)).containsExactly(new double[] {0.862, 0.941}, within(0.012));
        assertThat(interval(board, "F1 interval", 2)).containsExactly(new double[] {0.734, 0.886}, within(0.012));
        assertThat(column(board, "95 % interval").get(3)).isEqualTo("120.0 to 120.0");
    }

    /** SciPy gives 0.0239 for a and c, 0.0313 for c and b, and 0.00049 for the other eight pairs, before Holm's steps. */
    @Test
    void everyPairIsTestedUnderHolmsCorrection() {
        Report report = threePipelines();
        Table pairs = table(report, "Paired comparisons");

        assertThat(column(table(report, "Leaderboard"), "p against best"))
                .containsExactly("", "0.048", "0.005", "0.005", "0.005");
        assertThat(column(pairs, "pipeline")).startsWith("1. a", "2. c");
        assertThat(pairs.columns()).endsWith("against 4");
        assertThat(column(pairs, "against 2")).containsExactly("", "", "0.048", "0.005", "0.005");
        assertThat(report.findings())
                .containsExactly(
                        "In task t, a has the lowest mean error, 5.0 W, 96 % below always-off, and its lead is significant.");
    }

    @Test
    void equalPipelinesCannotBeToldApart() {
        Report report = report(12, "pipelines: {" + A + ", " + A.replaceFirst("a", "twin") + "}");

        assertThat(column(table(report, "Leaderboard"), "p against best"))
                .containsExactly("", "1.000", "0.003", "0.003");
        assertThat(report.findings().get(0)).endsWith("always-off. On 12 test days it cannot be told apart from twin.");
    }

    @Test
    void twoDaysGiveNoIntervalAndTellNothingApart() {
        Report report = report(2, "pipelines: {" + A + ", " + B + ", " + C + "}");

        assertThat(column(table(report, "Leaderboard"), "95 % interval")).containsOnly("n/a");
        assertThat(report.findings().get(0)).endsWith("On 2 test days it cannot be told apart from any other.");
    }

    /** The second is an hour better on 19 days, and loses a whole day. SciPy's p is 0.0004, and Holm doubles it at most. */
    @Test
    void aLeadThatIsOwedToAFewDaysIsCalledSo() {
        Report report =
                report(20, "pipelines: {even: {use: forgetful, per-seed: 1}, rash: {use: forgetful, hours: [24]}}");

        assertThat(column(table(report, "Leaderboard"), "p against best").get(1))
                .isEqualTo("<0.001");
        assertThat(report.findings())
                .containsExactly("In task t, even has the lowest mean error, 5.0 W, 96 % below always-off,"
                        + " but it owes that to a few days: on most, rash is significantly better.");
    }

    @Test
    void aBaselineThatWinsIsNamedAsOne() {
        assertThat(report(2, "pipelines: {spy: {above: 0}}").findings().get(0))
                .startsWith("In task t, no pipeline beats the baseline always-off, at 120.0 W. On 2");
    }

    /** The seeds miss 1, 2 and 6 hours: MAEs of 5, 10 and 30 W, whose sample SD is the root of 175. */
    @Test
    void seedsGiveAMeanAndASampleStandardDeviation() {
        Report report = report(3, "seeds: [1, 2, 6]\npipelines: {forgetful: {per-seed: 1}}");
        Table board = table(report, "Leaderboard");

        assertThat(column(board, "MAE (W)")).startsWith("15.00");
        assertThat(column(board, "SD over seeds")).containsExactly("13.23", "", "");
        assertThat(column(board, "F1")).startsWith("0.931");
        assertThat(column(board, "95 % interval")).startsWith("15.0 to 15.0");
        assertThat(report.exports().get("results").rows().stream()
                        .map(row -> String.join(
                                        " ", row.stream().map(Table.Value::text).toList())
                                .strip()))
                .contains(
                        "t 60.000 labelled  forgetful 6 truth a.csv heater 50.0 4320 mae 30.000000",
                        "t 60.000 labelled  forgetful 2 truth (all) (all)  4320 recall 0.916667");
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
                        " ", row.subList(2, 6).stream().map(Table.Value::text).toList()))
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
        assertThat(report.findings()).last().asString().endsWith("correlation of 0.88 over 1 case.");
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

    /** Each house is one of the first five days, so an entry's MAE in it is five times that day's missed hours. */
    private static Report fiveHouses() {
        String houses = IntStream.rangeClosed(1, 5)
                .mapToObj(day -> "{house: h" + day + ", file: a.csv, from: 2022-01-0" + day + ", to: 2022-01-0"
                        + (day + 1) + "}")
                .collect(Collectors.joining(", "));
        return report(
                5,
                "tasks: {t: {train: {file: a.csv, from: 2022-01-06}, test: [" + houses + "]}}\npipelines: {"
                        + "a: {use: forgetful, hours: [0, 0, 0, 0, 5]}, b: {use: forgetful, hours: [2, 2, 2, 2, 2]}, c: {use: forgetful, hours: [3, 3, 3, 3, 3]}}");
    }

    /** A resample holds the one bad house of five at most three times with the chance 0.993, and twice with 0.942. */
    @Test
    void fiveHousesGiveIntervalsOverHouses() {
        Table board = table(fiveHouses(), "Leaderboard");

        assertThat(column(board, "95 % interval")).startsWith("0.0 to 15.0", "10.0 to 10.0");
        assertThat(board.note()).contains("Intervals are over houses.");
    }

    /** The rank sums are 7, 9 and 14, so chi-squared is 326 / 5 - 60 and p is exp(-2.6). Demšar's table has q = 2.343. */
    @Test
    void severalHousesGetFriedmansTest() {
        Report report = fiveHouses();

        assertThat(column(table(report, "Mean ranks"), "mean rank")).containsExactly("1.40", "1.80", "2.80");
        assertThat(report.findings())
                .contains(
                        "Over the 5 houses of task t, Friedman's test does not show that the 3 pipelines rank differently (chi-squared 5.20, p = 0.074).");
        Chart diagram = blocks(report, Chart.class)
                .filter(chart -> chart.kind() == Chart.Kind.RANKS)
                .findFirst()
                .orElseThrow();
        assertThat(diagram.categories()).containsExactly("a", "b", "c");
        assertThat(diagram.series().get(1).y()[0]).isCloseTo(2.343 * Math.sqrt(0.4), within(1e-3));
    }

    private static List<String> rows(Table table, String... columns) {
        return table.rows().stream()
                .map(row -> Stream.of(columns)
                        .map(name -> row.get(table.columns().indexOf(name)).text())
                        .collect(Collectors.joining(" ")))
                .toList();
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
