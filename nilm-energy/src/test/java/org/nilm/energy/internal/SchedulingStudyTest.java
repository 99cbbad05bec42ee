package org.nilm.energy.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nilm.energy.internal.Studies.during;
import static org.nilm.energy.internal.Studies.value;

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
import org.nilm.energy.internal.microgrid.MicrogridFiles;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.run.Verification;

class SchedulingStudyTest {
    private static final String STUDY = "study: scheduling\nfile: a.csv\nfrom: 2022-06-05\n";
    private static final String SAVING = "saving (EUR/day)";

    private Studies studies;

    @BeforeEach
    void writeHouse(@TempDir Path folder) throws IOException {
        studies = new Studies(folder);
        studies.house("a.csv", 1000);
    }

    @Test
    void savingsPaybackAndSensitivityMatchAHandCalculationAndRepeat() throws IOException {
        Report report = studies.run(STUDY + """
                tariff: {price: 0.2, time-of-use: [{from: "22:00", to: "06:00", price: 0.1}], feed-in: 0.05}
                jobs:
                  dishwasher: {}
                  washer: {watts: 1000, duration: 1h, allowed: {from: "19:00", to: "23:00"}}
                  dryer: {watts: 2000, duration: 1h, usual: "20:00", allowed: {from: "19:00", to: "23:00"}, after: washer, max-wait: 0s}
                vehicles:
                  car: {from: "21:00", to: "23:30", watt-hours: 3000, watts: 3000}
                extra-costs: {washer: 50, dryer: 23.05}
                sensitivity: {extra-hours: [-2, 1], cap-watts: 100}
                """);
        assertThat(value(report, "payback", SAVING, "dishwasher")).isCloseTo(0.12, within(1e-3));
        assertThat(value(report, "payback", SAVING, "washer + dryer")).isCloseTo(0.2, within(1e-3));
        assertThat(value(report, "payback", "payback (years)", "washer + dryer"))
                .isCloseTo(1, within(0.01));
        assertThat(value(report, "payback", SAVING, "car")).isCloseTo(0.3, within(1e-3));
        assertThat(value(report, "results", SAVING, "everything")).isCloseTo(0.62, within(2e-3));
        assertThat(value(report, "results", SAVING, "hours added to each end of the jobs' windows 1"))
                .isCloseTo(0.72, within(2e-3));
        assertThat(value(report, "results", SAVING, "hours added to each end of the jobs' windows -2"))
                .isCloseTo(0.42, within(2e-3));
        assertThat(report.exports().get("results").fullNote()).contains("The closest misses the power cap");
        assertThat(Verification.of(studies.stored(), List.of(), 0, Progress.SILENT)
                        .differences())
                .isEmpty();
    }

    @Test
    void aGoodEstimateLosesNothingAndABlindOneTheWholeSaving() throws IOException {
        Report report = studies.run(STUDY + """
                jobs: {dishwasher: {}}
                disaggregation: {train: [{file: a.csv, to: 2022-06-05}], period: 5min, pipelines: {always-off: {}, boosted-trees: {}}}
                """);
        assertThat(value(report, "decision-error", "money lost", "boosted-trees"))
                .isCloseTo(0, within(1e-3));
        assertThat(value(report, "decision-error", "money lost", "always-off")).isCloseTo(0.12, within(1e-3));
        assertThat(value(report, "decision-error", "self-consumption lost (Wh/day)", "always-off"))
                .isCloseTo(800, within(1.0));
    }

    @Test
    void aHouseWithoutSubMetersIsScheduledFromEstimates() throws IOException {
        studies.table(
                "b.csv",
                "mains,pv",
                Studies.START,
                2,
                hour -> (200 + during(hour, 7, 8, 1000)) + "," + during(hour, 11, 14, 1000));
        Report report = studies.run("""
                study: scheduling
                file: b.csv
                jobs: {dishwasher: {}}
                disaggregation: {train: [{file: a.csv, from: 2022-06-03}], period: 5min, pipelines: {boosted-trees: {}}}
                """);
        assertThat(value(report, "results", SAVING, "everything")).isCloseTo(0.12, within(0.01));
    }

    @Test
    void dayAheadPricesAndTemperaturesComeFromTablesAndTheTemperatureCarriesOver() throws IOException {
        studies.table("market.csv", "EUR/MWh,air", Studies.START, 6, hour -> "250,10");
        Report report = studies.run(STUDY + """
                horizon: 12h
                period: 1h
                pv: {panels: {peak-watts: 1, latitude: 0, longitude: 0}, clear-sky: true}
                tariff: {day-ahead: {file: market.csv, column: EUR/MWh, scale: 0.001}}
                temperature: {file: market.csv, column: air}
                thermal: {room: {watts-per-kelvin: 100, watt-hours-per-kelvin: 2000, cop: 2, lowest: 20, highest: 22}}
                """);
        // The house takes 5.8 kWh a day. The room takes 500 W, less 1 kWh in all for cooling from 21 degrees, once.
        assertThat(value(report, "results", "cost (EUR/day)", "everything"))
                .isCloseTo(0.25 * (5.8 + 12 - 0.5), within(0.02));
    }

    @Test
    void aHorizonWithALongGapIsLeftOutAndSaidSo() throws IOException {
        studies.table(
                "a.csv",
                "mains",
                Studies.START,
                6,
                hour -> (hour > 100 && hour < 103) || (hour > 130 && hour < 130.5) ? "" : "" + (200 + hour));
        Report report = studies.run(STUDY + "horizon: 1d\nbattery: {}");
        assertThat(report.exports().get("schedule").rows()).hasSize(288);
        assertThat(studies.stored().manifest().notes())
                .anyMatch(note -> note.contains("is left out: the load or the PV is unknown"));
    }

    @Test
    void aResumedRunNamesTheNewCurrency() throws IOException {
        String config = STUDY + "period: 1h\nbattery: {}\n";
        studies.run(config);
        assertThat(studies.run(config + "tariff: {currency: GBP}").sections().toString())
                .contains("Prices in GBP/kWh")
                .doesNotContain("EUR");
    }

    @Test
    void theMicrogridFileMakesAStudyThatSaysWeHaveNoCopy() throws IOException {
        Files.writeString(studies.folder().resolve("grid.csv"), MicrogridFiles.text());
        Report report = studies.run("study: scheduling\nmicrogrid: {file: grid.csv}");
        assertThat(value(report, "payback", "saving (CHF/day)", "vehicle")).isCloseTo(0.45, within(1e-3));
        assertThat(report.sections().toString()).contains("no copy of Kriett and Salani's file");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "period: 5min|there is nothing to schedule",
                "jobs: {oven: {}}|the target 'oven' is not in a.csv",
                "jobs: {a: {watts: 1, duration: 2h, allowed: {from: '08:00', to: '09:00'}}}|the allowed hours of a leave no unbroken 2h",
                "jobs: {dishwasher: {after: dishwasher}}|leads in a circle",
                "jobs: {dishwasher: {after: washer}}|'washer', which is no job",
                "thermal: {room: {}}|has no air temperature",
                "thermal: {room: {around: 20, watt-hours-per-kelvin: 1}}|within one step",
                "microgrid: {file: grid.csv}|brings its own load"
            })
    void whatCannotWorkIsRefusedWithItsLine(String keys, String message) {
        assertThatThrownBy(() -> studies.plan(STUDY + keys))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("study.yaml, line")
                .hasMessageContaining(message);
    }
}
