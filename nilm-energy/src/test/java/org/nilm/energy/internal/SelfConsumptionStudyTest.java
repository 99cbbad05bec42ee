package org.nilm.energy.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nilm.energy.internal.Studies.during;
import static org.nilm.energy.internal.Studies.value;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.run.Reports;
import org.nilm.eval.support.run.Runner;
import org.nilm.eval.support.run.Shard;
import org.nilm.eval.support.run.Verification;
import org.nilm.testing.Fixtures;

class SelfConsumptionStudyTest {
    private static final String STUDY = "study: self-consumption\n";

    private Studies studies;

    @BeforeEach
    void writeHouses(@TempDir Path folder) throws IOException {
        studies = new Studies(folder);
        studies.house("a.csv", 1000);
        studies.table("b.csv", "mains", Studies.START, 6, hour -> "" + (300 + during(hour, 20, 21, 50)));
    }

    @Test
    void shiftingAndPoolingMatchAHandCalculationAndRepeat() throws IOException {
        Report report = studies.run(STUDY + "houses: [{house: A, file: a.csv}, {house: B, file: b.csv}]");
        assertThat(value(report, "balances", "of PV (%)", "A")).isCloseTo(20, within(1e-6));
        assertThat(value(report, "results", "optimal (Wh/day)", "A")).isCloseTo(800, within(1e-6));
        assertThat(value(report, "results", "bound (Wh/day)", "A")).isCloseTo(1000, within(1e-6));
        assertThat(value(report, "results", "optimal (EUR/day)", "A")).isCloseTo(0.8 * 0.15, within(1e-6));
        assertThat(value(report, "community", "self-consumed (kWh/day)", "each house alone, shifted"))
                .isCloseTo(1.4, within(1e-6));
        assertThat(value(report, "community", "self-consumed (kWh/day)", "PV pooled"))
                .isCloseTo(1.5, within(1e-6));
        assertThat(value(report, "community", "self-consumed (kWh/day)", "PV pooled, shifted"))
                .isCloseTo(2, within(1e-6));
        assertThat(Verification.of(studies.stored(), List.of(), 0, Progress.SILENT)
                        .differences())
                .isEmpty();
    }

    @Test
    void aGoodEstimateLosesNothingAndABlindOneEverything() throws IOException {
        Report report = studies.run(STUDY + """
                houses: [{file: a.csv, from: 2022-06-05}]
                disaggregation: {train: [{file: a.csv, to: 2022-06-05}], period: 5min, pipelines: {always-off: {}, boosted-trees: {}}}
                """);
        assertThat(value(report, "decision-error", "lost", "boosted-trees")).isCloseTo(0, within(1e-6));
        assertThat(value(report, "decision-error", "lost", "always-off")).isCloseTo(800, within(1e-6));
        assertThat(value(report, "decision-error", "lost (EUR/day)", "always-off"))
                .isCloseTo(0.12, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"a.csv, home", "c.csv, away"})
    void aPipelineIsToldWhenItsModelIsForAnotherHouse(String training, String place) throws IOException {
        studies.house("c.csv", 500);
        studies.run(STUDY + "houses: [{file: a.csv, from: 2022-06-05}]\ndisaggregation: {train: {file: " + training
                + ", to: 2022-06-05}, period: 5min, pipelines: {traveller: {}}}");
        State state = new State();
        try (Stream<Path> models = Files.list(studies.stored().folder().resolve("models"))) {
            models.filter(TrainedModel::isModelFile)
                    .forEach(file -> TrainedModel.load(file).model().save(state));
        }
        assertThat(state.texts("place")).containsExactly(place);
    }

    @Test
    void pvFromOtherDatesIsReplayedByItsOwnMidnight() throws IOException {
        studies.table(
                "sun.csv",
                "ac (kW)",
                Instant.parse("2016-07-01T07:00:00Z"),
                2,
                hour -> hour < 24 ? "" + during(hour, 20, 21, 2) : "-0.003");
        Report report = studies.run(
                STUDY
                        + "houses: [{file: b.csv}]\npv: {measured: {file: sun.csv, scale: 0.5, replay-from: '2016-07-01T00:00-07:00'}}");
        assertThat(value(report, "balances", "PV (kWh/day)")).isCloseTo(0.5, within(1e-6));
        assertThat(value(report, "balances", "self-consumed (kWh/day)")).isCloseTo(0.175, within(1e-6));
    }

    @Test
    void aResumedRunNamesTheNewCurrency() throws IOException {
        String config = STUDY + "houses: [{file: a.csv}]\n";
        studies.run(config);
        assertThat(studies.run(config + "tariff: {currency: GBP}").sections().toString())
                .contains("Prices in GBP/kWh")
                .doesNotContain("EUR");
    }

    @Test
    void behindANetMeterExportsStandForPv() throws IOException {
        studies.table("net.csv", "mains", Studies.START, 6, hour -> "" + (200 - during(hour, 11, 14, 700)));
        Report report = studies.run(STUDY + "houses: [{file: net.csv}, {file: b.csv}]");
        assertThat(value(report, "community", "self-consumed (kWh/day)", "PV pooled"))
                .isCloseTo(0.9, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{file: b.csv}|period: 5min|no house has PV",
                "{file: a.csv}|period: 1min|shorter than the 5min between the readings",
                "{file: a.csv}|targets: [dishwaser2]|is not in a.csv",
                "{file: a.csv}|activations: {washer: {}}|names 'washer', which is not shifted",
                "{file: b.csv}|pv: {panels: {peak-watts: 1, latitude: 1, longitude: 1}}|has no irradiance",
                "{file: b.csv}|pv: {measured: {file: a.csv}}|Choose one with 'column'",
                "{file: a.csv}|disaggregation: {train: [{file: a.csv}], pipelines: {mean: {}}}|overlap",
                "{file: a.csv}|disaggregation: {pipelines: {mean: {}}}|'train' must name a house",
                "{file: a.csv}|disaggregation: {period: 5min, pipelines: {general: {}}}|does not estimate dishwasher"
            })
    void whatCannotWorkIsRefusedWithItsLine(String house, String rest, String message) {
        assertThatThrownBy(() -> studies.plan(STUDY + "houses: [" + house + "]\n" + rest))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("study.yaml, line")
                .hasMessageContaining(message);
    }

    /** The authors' own results for these houses at one minute are 26.2 % and 31.4 %, with other PV of the same yield. */
    @Test
    void onRefitLongerPeriodsOverstateTheGainAsInThePaper() {
        Fixtures.shared("data/refit-30s");
        Config config = Config.read(
                Fixtures.project("configs/self-consumption-refit.yaml"),
                List.of("disaggregation.pipelines={mean: {}}", "period=[1min, 10min]"));
        assertThat(Runner.plan(config, studies.folder().resolve("run"), Progress.SILENT)
                        .compute(Shard.ALL, 1))
                .isEmpty();
        Report report = Reports.of(List.of(studies.stored())).report();
        assertThat(value(report, "balances", "of PV (%)", "REFIT 2")).isCloseTo(26.2, within(3.0));
        assertThat(value(report, "balances", "of PV (%)", "REFIT 20")).isCloseTo(31.4, within(3.0));
        assertThat(value(report, "results", "optimal (Wh/day)", "REFIT 2", "dishwasher", "sub-meters", "10.0"))
                .isGreaterThan(1.1
                        * value(report, "results", "optimal (Wh/day)", "REFIT 2", "dishwasher", "sub-meters", "1.0"));
    }
}
