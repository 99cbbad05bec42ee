package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.testing.Fixtures;

class SmartMeterCommandsTest {
    @TempDir
    Path folder;

    private Path meter(int minutes, int days) throws IOException {
        return SmartMeterFile.write(folder.resolve("meter.csv"), minutes, days);
    }

    private static double[] column(Path table, String name) throws IOException {
        List<String> lines = Files.readAllLines(table);
        int column = List.of(lines.get(0).split(",", -1)).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray();
    }

    private static double sum(Path table, String name) throws IOException {
        return Arrays.stream(column(table, name)).sum();
    }

    private static double figure(String text, String row, int index) {
        Matcher line = Pattern.compile("(?m)^ *" + row + " +(.*)").matcher(text);
        assertThat(line.find()).as("%s in %s", row, text).isTrue();
        return Double.parseDouble(line.group(1).split(" +", -1)[index]);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 15, 30, 60})
    void aMeterGetsRowsAtItsOwnPeriodAndASummaryThatAddsUp(int minutes) throws IOException {
        Path meter = meter(minutes, 10);
        Path out = folder.resolve("out.csv");
        Invocation apply = nilm("apply", "general", meter, "--out", out);
        String said = apply.succeeded();

        assertThat(Files.readAllLines(out)).hasSize(1 + 10 * 1440 / minutes);
        assertThat(Files.readAllLines(out).get(0))
                .endsWith("water_heater,air_conditioner,pool_pump,electric_vehicle,pv,always_on");
        assertThat(apply.err()).contains("Left out", "kettle, microwave");
        double consumption = sum(meter, "mains") + sum(out, "pv");
        assertThat(figure(said, "pv", 0)).isCloseTo(sum(out, "pv") * minutes / 60_000, within(0.06));
        assertThat(figure(said, "air_conditioner", 1))
                .isCloseTo(100 * sum(out, "air_conditioner") / consumption, within(0.06));
        double loads = 0;
        for (String name : Files.readAllLines(out).get(0).split(",", -1)) {
            loads += name.matches("time|pv") ? 0 : sum(out, name);
        }
        assertThat(figure(said, "unexplained", 0)).isCloseTo((consumption - loads) * minutes / 60_000, within(0.06));
        assertThat(sum(out, "pv") / sum(meter, "pv")).isBetween(0.7, 1.3);
    }

    @Test
    void measuredSolarPowerIsScoredDrawnAndBenchmarked() throws IOException {
        Path meter = meter(15, 10);
        Path out = folder.resolve("out.csv");
        nilm("apply", "general", meter, "--out", out).succeeded();
        double[] estimate = column(out, "pv");
        double[] truth = column(meter, "pv");
        double[] mains = column(meter, "mains");
        double error = IntStream.range(0, truth.length)
                .mapToDouble(i -> Math.abs(estimate[i] - truth[i]))
                .average()
                .orElseThrow();
        double selfUsed = IntStream.range(0, truth.length)
                .mapToDouble(i -> Math.abs(Math.max(0, -mains[i]) - truth[i]))
                .average()
                .orElseThrow();
        Path config = Files.writeString(
                folder.resolve("c.yaml"),
                "{tasks: {t: {test: {file: meter.csv}, targets: [pv]}}, pipelines: {general: {}, told: {use: general, lacks: [pv]}, export-alone: {}}}");

        String scores = nilm("score", out, meter).succeeded();
        assertThat(figure(scores, "pv", 0)).isCloseTo(error, within(0.06));
        assertThat(figure(scores, "air_conditioner", 0)).isLessThan(0.6 * sum(meter, "heat_pump") / truth.length);
        assertThat(nilm("run", config, "--out", folder.resolve("run")).succeeded())
                .containsPattern("general +" + (int) error + "\\.\\d")
                .containsPattern("told +" + (int) (sum(meter, "pv") / truth.length) + "\\.\\d")
                .containsPattern("export-alone +" + (int) selfUsed + "\\.\\d");
        nilm("view", meter, "--model", "general", "--lacks", "pool", "--out", folder.resolve("page.html"))
                .succeeded();
        assertThat(folder.resolve("page.html")).content().contains("pv estimated by general", "pv, netted off");
    }

    @Test
    void theRuleForHeatPumpsTakesEachDaysLowestReadingAway() throws IOException {
        Path meter = Files.writeString(
                folder.resolve("a.csv"),
                IntStream.range(0, 48)
                        .mapToObj(hour -> Instant.parse("2022-01-01T00:00:00Z").plusSeconds(3600L * hour) + ","
                                + (100 * (1 + hour / 24) + 1000 * (hour % 2)) + "," + 900 * (hour % 2))
                        .collect(Collectors.joining("\n", "time,mains,heat_pump\n", "\n")));
        Path config = Files.writeString(
                folder.resolve("c.yaml"),
                "{tasks: {t: {test: {file: " + meter.getFileName() + "}}}, pipelines: {above-lowest: {}}}");

        assertThat(nilm("run", config, "--out", folder.resolve("run")).succeeded())
                .containsPattern("above-lowest +50\\.0");
    }

    @Test
    void whatTheUserKnowsIsUsedOrRefused() throws IOException {
        Path meter = meter(30, 10);
        Path out = folder.resolve("out.csv");
        nilm("apply", "general", meter, "--has", "solar", "--lacks", "heat_pump,ev", "--out", out)
                .succeeded();

        assertThat(sum(out, "air_conditioner") + sum(out, "electric_vehicle")).isZero();
        nilm("apply", "general", meter, "--has", "sauna", "--out", out).refused("--has must name types", "sauna");
        nilm("apply", "general", meter, "--has", "pv", "--lacks", "pv", "--out", out)
                .refused("--lacks", "--has names");
        nilm("train", meter, "--pipeline", "mean", "--out", folder.resolve("mean.nilm"))
                .succeeded();
        nilm("apply", folder.resolve("mean.nilm"), meter, "--has", "pv", "--out", out)
                .refused("for the built-in model");
    }

    @Test
    void theSunnyHoursOfAMeterThatShowsImportAloneAreNoGaps() throws IOException {
        Path meter = meter(15, 20);
        double[] net = column(meter, "mains");
        Path imported = Files.writeString(
                folder.resolve("imported.csv"),
                IntStream.range(0, net.length)
                        .mapToObj(i ->
                                Instant.parse("2022-01-01T00:00:00Z").plusSeconds(900L * i) + "," + Math.max(0, net[i]))
                        .collect(Collectors.joining("\n", "time,mains\n", "\n")));

        Invocation apply = nilm("apply", "general", imported, "--out", folder.resolve("out.csv"));
        assertThat(apply.succeeded()).contains("consumption is unknown");
        assertThat(apply.err()).contains("shows import alone").doesNotContain("treated as gaps");
        assertThat(sum(folder.resolve("out.csv"), "pv") / sum(meter, "pv")).isBetween(0.4, 1.8);
    }

    @Test
    void dailyTotalsAreRefusedWithTheReason() throws IOException {
        Path daily = Files.writeString(
                folder.resolve("daily.csv"),
                IntStream.range(0, 60)
                        .mapToObj(day -> LocalDate.of(2022, 1, 1).plusDays(day) + "," + (9 + day % 5))
                        .collect(Collectors.joining("\n", "date,consumption (kWh)\n", "\n")));

        nilm("apply", "general", daily, "--out", folder.resolve("out.csv"))
                .refused("daily", "at least every hour", "time of day");
        assertThat(folder.resolve("out.csv")).doesNotExist();
    }

    @Test
    void theYearsAfterAResetClockGetNoRows() throws IOException {
        Path out = folder.resolve("out.csv");

        assertThat(nilm("apply", "general", Fixtures.shared("cases/clock-reset.csv.gz"), "--out", out)
                        .err())
                .contains("no reading from 2000-01-02T00:00:00Z to 2014-07-01T00:00:00Z");
        assertThat(Files.readAllLines(out)).hasSize(1 + 7 * 1440);
    }

    @Test
    void circuitsADiaryAndTheEnsembleAllStartFromIt() throws IOException {
        Path meter = meter(30, 10);
        Path diary = Files.writeString(
                folder.resolve("diary.csv"), "appliance,from,to\nheat pump,2022-01-02 03:00,2022-01-02 06:00\n");
        Path tuned = folder.resolve("tuned.nilm");

        nilm("tune", "general", meter, "--set", "steps=10", "--out", tuned).succeeded();
        assertThat(nilm("inspect", tuned).succeeded())
                .containsPattern("air_conditioner +the built-in air_conditioner +yes")
                .containsPattern("pv +the built-in pv +yes");
        nilm("tune", "general", meter, "--diary", diary, "--set", "steps=10", "--out", tuned)
                .succeeded();
        assertThat(nilm("inspect", tuned).succeeded())
                .containsPattern("air_conditioner +the built-in air_conditioner +yes")
                .containsPattern("pv +the built-in pv +no");
        nilm("tune", "general", meter, "--gross-load", "--set", "steps=10", "--out", folder.resolve("gross.nilm"))
                .succeeded();
        assertThat(nilm("inspect", folder.resolve("gross.nilm")).succeeded())
                .containsPattern("pv +the built-in pv +no");
        nilm("apply", tuned, meter, "--out", folder.resolve("out.csv")).succeeded();
        assertThat(sum(folder.resolve("out.csv"), "air_conditioner") / sum(meter, "heat_pump"))
                .isBetween(0.5, 1.5);
        nilm("train", meter, "--set", "members=[{fine-tuned: {steps: 10}}, general, co]", "--out", tuned)
                .succeeded();
        assertThat(nilm("inspect", tuned).succeeded()).contains("Fine-tuned targets", "Error in real houses");
    }
}
