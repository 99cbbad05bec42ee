package org.nilm.energy.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.data.support.Numbers;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.run.Reports;
import org.nilm.eval.support.run.Runner;
import org.nilm.eval.support.run.Shard;
import org.nilm.testing.Fixtures;

class HealthStudyTest {
    private static final String HOUSE = "study: health\ndata: {path: house.csv}\nperiod: 5min\n";

    @TempDir
    Path folder;

    private Report shipped(String name, String data, String... overrides) {
        List<String> all = Stream.concat(Stream.of("data.path=" + Fixtures.shared(data)), Stream.of(overrides))
                .toList();
        Config config = Config.read(Fixtures.project("configs/" + name + ".yaml"), all);
        assertThat(Runner.plan(config, folder.resolve("run"), Progress.SILENT).compute(Shard.ALL, 1))
                .isEmpty();
        return Reports.of(List.of(new Studies(folder).stored())).report();
    }

    /** The days, and how many of them the sub-meters flag, under some injected faults. */
    private static double[] flags(Report report, String... faults) {
        List<List<Table.Value>> rows = report.exports().get("results").rows().stream()
                .filter(row -> row.get(2).text().equals("sub-meter")
                        && List.of(faults).contains(row.get(3).text()))
                .toList();
        return IntStream.of(4, 5)
                .mapToDouble(column -> rows.stream()
                        .mapToDouble(row -> row.get(column).number())
                        .sum())
                .toArray();
    }

    private static void assertTargets(double[] faulty, double[] untouched, int days) {
        assertThat(untouched[0]).isEqualTo(days);
        assertThat(faulty[1] / faulty[0]).isGreaterThanOrEqualTo(0.9);
        assertThat(untouched[1] / untouched[0]).isLessThanOrEqualTo(0.05);
    }

    @Test
    void realFridgesShowNineInTenInjectedFaultDaysAndFewOthers() {
        Report report = shipped("health-fridges", "", "disaggregation.pipelines={mean: {}}");
        assertTargets(
                flags(report, "stuck on for 12 h a day", "cycles 60 % longer", "cycling 3 times as fast"),
                flags(report, "none"),
                17);
        assertThat(report.findings().get(0))
                .contains("sub-meters", "stuck on for 12 h a day, cycles 60 % longer and cycling 3 times as fast");
        assertThat(report.findings()).anyMatch(finding -> finding.contains("estimates of mean"));
    }

    @Test
    void realDishwashersShowADeadHeatingElement() {
        Report report = shipped("health-dishwashers", "data");
        assertTargets(flags(report, "dead heating element"), flags(report, "none"), 122);
    }

    /** A fridge that runs for 20 minutes of each hour, and for 40 from the ninth day. */
    private static int fridge(double hour) {
        return Math.round(hour * 12) % 12 < (hour < 8 * 24 ? 4 : 8) ? 100 : 0;
    }

    @Test
    void theExportOfAPlugIsWatchedAsItIs() throws IOException {
        Studies studies = new Studies(folder);
        studies.table("house.csv", "power", Studies.START, 10, hour -> "" + (fridge(hour) + 1));
        assertThatThrownBy(() -> studies.plan(HOUSE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("fridge=mains");
        assertThat(studies.run(HOUSE + "targets: [fridge=mains]").findings())
                .anyMatch(finding -> finding.contains("2 of 3 days flagged")
                        && finding.contains("on-time 100 % above normal since 9 June"));
    }

    @Test
    void aHouseWithoutASubMeterIsWatchedThroughEstimates() throws IOException {
        Studies studies = new Studies(folder);
        studies.table(
                "known.csv",
                "mains,fridge",
                Studies.START.minus(Duration.ofDays(20)),
                7,
                hour -> 200 + fridge(hour) + "," + fridge(hour));
        studies.table("house.csv", "mains", Studies.START, 10, hour -> "" + (200 + fridge(hour)));
        Report report = studies.run("study: health\nperiod: 5min\nhouses: [{file: house.csv}]\n"
                + "disaggregation: {train: [{file: known.csv}], period: 5min, pipelines: {co: {}}}");
        assertThat(report.findings()).anyMatch(finding -> finding.contains("(co): 2 of 3 days flagged"));
    }

    @Test
    void theTemperatureOfAHouseIsAllowedFor() throws IOException {
        Studies studies = new Studies(folder);
        int[] samples = {3, 4, 5, 3, 4, 5, 4, 8, 8};
        studies.table("house.csv", "mains,fridge,temperature", Studies.START, samples.length, hour -> {
            int own = samples[(int) (hour / 24)];
            int watts = Math.round(hour * 12) % 12 < own ? 100 : 0;
            return 200 + watts + "," + watts + "," + Numbers.fixed(15 * Math.log(own), 2);
        });
        assertThat(studies.run(HOUSE).findings()).anyMatch(finding -> finding.contains("0 of 2 days flagged"));
        studies.table(
                "weather.csv",
                "outside",
                Studies.START,
                samples.length,
                hour -> Numbers.fixed(15 * Math.log(hour < 8 * 24 ? samples[(int) (hour / 24)] : 3), 2));
        assertThat(studies.run(HOUSE + "temperature: {file: weather.csv}").findings())
                .as("a file of temperatures, in which the last day is cold")
                .anyMatch(
                        finding -> finding.contains("1 of 2 days flagged") && finding.contains("for the temperature"));
    }

    @Test
    void whatCannotWorkIsRefusedOrSaid() throws IOException {
        Studies studies = new Studies(folder);
        studies.table("house.csv", "mains,fridge", Studies.START, 10, hour -> 200 + fridge(hour) + "," + fridge(hour));
        assertThatThrownBy(() -> studies.plan(HOUSE + "learn: 10d"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no day to watch");
        assertThatThrownBy(
                        () -> studies.plan(HOUSE + "disaggregation: {train: [{to: 2022-06-09}], pipelines: {co: {}}}"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("overlap");
        assertThat(studies.run(HOUSE + "thresholds: {watts: {fridge: 500}}").findings())
                .anyMatch(finding -> finding.contains("not watched"));
    }
}
