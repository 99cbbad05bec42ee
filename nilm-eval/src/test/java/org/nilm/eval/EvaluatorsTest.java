package org.nilm.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Training;
import org.nilm.classifiers.baselines.AlwaysOff;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.Progress;
import org.nilm.data.Series;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.data.targets.Thresholds;
import org.nilm.eval.contract.MetricContract;
import org.nilm.eval.metrics.EventScores;
import org.nilm.eval.metrics.Score;
import org.nilm.events.Detector;
import org.nilm.events.Event;
import org.nilm.events.detectors.Threshold;
import org.nilm.testing.ToyHouse;

class EvaluatorsTest {
    private static final float GAP = Float.NaN;

    @TempDir
    Path folder;

    /** Errors of 20, 100, 60 and 0 W count; the last two samples lack a value. On is 50 W: one each of hit, miss, false alarm and rest. */
    @Test
    void arraysAreScoredAsByHand() {
        PowerScores scores = new PowerEvaluator()
                .withMetrics(List.of(new LargestError()))
                .evaluate(
                        "pump",
                        new float[] {100, 100, 0, 0, GAP, 900},
                        new float[] {80, 0, 60, 0, 500, GAP},
                        Duration.ofMinutes(30));

        assertThat(Stream.of(
                                scores.mae(),
                                scores.rmse(),
                                scores.sae(),
                                scores.dailyEnergyError(),
                                scores.nde(),
                                scores.nep(),
                                scores.matchRate(),
                                scores.teca(),
                                scores.precision(),
                                scores.recall(),
                                scores.f1(),
                                scores.mcc(),
                                scores.of(new LargestError()))
                        .mapToDouble(Score::value)
                        .toArray())
                .containsExactly(
                        new double[] {45, Math.sqrt(3500), 0.3, 30, 0.7, 0.9, 80.0 / 260, 0.55, 0.5, 0.5, 0.5, 0, 100},
                        within(1e-9));
    }

    @Test
    void thresholdsAndZoneAreHeeded() {
        PowerEvaluator evaluator = new PowerEvaluator();
        Grid night = new Grid(Instant.parse("2022-01-01T23:00:00Z"), Duration.ofHours(1), 2);
        Series truth = new Series(night, new float[] {100, 0});
        Series late = new Series(night, new float[] {0, 100});

        assertThat(evaluator.evaluate("pump", truth, late).dailyEnergyError().value())
                .isEqualTo(100);
        assertThat(evaluator
                        .withZone(ZoneId.of("Europe/Berlin"))
                        .evaluate("pump", truth, late)
                        .dailyEnergyError()
                        .value())
                .isZero();
        assertThat(evaluator.evaluate("kettle", truth, truth).f1().reason()).isEqualTo("the target is never on");
        assertThat(evaluator
                        .withThresholds(new Thresholds().withWatts(Map.of("kettle", 90.0)))
                        .evaluate("kettle", truth, truth)
                        .f1()
                        .value())
                .isEqualTo(1);
        assertThat(evaluator.evaluate("pump", Series.missing(night), late).mae().isDefined())
                .isFalse();
        assertThatThrownBy(() -> evaluator.evaluate("pump", truth, late.slice(0, 1)))
                .isInstanceOf(IllegalArgumentException.class);
    }

    /** The heater draws 120 W on average and the pump 60 W, which are always-off's errors. */
    @Test
    void aModelIsScoredInAHouse() {
        HouseSpan house = house("a.csv", "heater", "pump");
        TrainedModel off = Training.on(house).train(new AlwaysOff());
        PowerEvaluation result = new PowerEvaluator().evaluate(off, house);

        assertThat(result.target("pump").mae().value()).isEqualTo(60);
        assertThat(result.mean().mae().value()).isEqualTo(90);
        assertThat(result.toString()).startsWith("heater: MAE 120.000 W, F1 0.000");
        assertThat(new PowerEvaluator().evaluate(off, house("b.csv", "heater")).targets())
                .containsExactly("heater");
        assertThat(new PowerEvaluator()
                        .evaluate(off, house, TargetSpec.of(List.of("pump=heater+pump")))
                        .mean()
                        .mae()
                        .value())
                .isEqualTo(180);
        assertThatThrownBy(() -> new PowerEvaluator().evaluate(off, house("bare.csv")))
                .hasMessageContaining("nothing to score against");
    }

    @Test
    void eventsMatchOneToOneByDirectionAndTime() {
        List<Event> truth = List.of(event(100, -500), event(0, 500), event(200, 80));
        List<Event> detected = List.of(event(5, 490), event(6, 30), event(100, 500), event(210, 80));

        assertThat(new EventEvaluator().evaluate(truth, detected)).isEqualTo(new EventScores(1, 2, 3, 580, 610));
        assertThat(new EventEvaluator()
                        .withTolerance(Duration.ofSeconds(10))
                        .evaluate(truth, detected)
                        .f1()
                        .value())
                .isEqualTo(4.0 / 7);
    }

    @Test
    void aColumnHeadedByANamedSumIsScoredAsThatSum() throws IOException {
        Path estimates = Files.writeString(
                folder.resolve("e.csv"), "time,both=heater+pump\n2022-01-01T00:00:00Z,0\n2022-01-01T01:00:00Z,0\n");

        assertThat(new PowerEvaluator()
                        .evaluate(estimates, house("a.csv", "heater", "pump"), Progress.SILENT)
                        .mean()
                        .mae()
                        .value())
                .isEqualTo(180);
    }

    /** In two days the heater rises 47 times after the first sample and falls 48 times; an unmetered load's 192 steps are false. */
    @Test
    void aDetectorIsScoredAgainstTheCircuits() {
        HouseSpan house = house("a.csv", "heater");
        Detector.Fitted detector = new Threshold()::scan;
        List<Event> events = detector.detect(house.read(house.grid(Duration.ofMinutes(1)), List.of(), List.of())
                .mains());

        assertThat(new EventEvaluator().evaluate(house, events))
                .extracting(EventScores::hits, EventScores::misses, EventScores::falseAlarms)
                .containsExactly(95L, 0L, 192L);
        assertThat(new EventEvaluator()
                        .withMinStep(2000)
                        .evaluate(house, events)
                        .trueEvents())
                .isZero();
    }

    @Test
    void theSuitePassesASoundMetricAndRejectsAConstantAndNotANumber() {
        MetricContract.checks(new LargestError()).forEach(check -> check.body().run());
        assertThatThrownBy(() -> MetricContract.checks(new LargestError(0))
                        .forEach(check -> check.body().run()))
                .hasMessageContaining("a perfect estimate scores");
        assertThatThrownBy(MetricContract.checks(new LargestError(Double.NaN))
                        .get(3)
                        .body()::run)
                .hasMessageContaining("Score.undefined");
        assertThatThrownBy(() -> new PowerEvaluator().withMetrics(List.of(new LargestError(), new LargestError(2))))
                .hasMessageContaining("name of another metric");
    }

    private HouseSpan house(String file, String... circuits) {
        return HouseSpan.whole(DataSet.open(ToyHouse.write(folder.resolve(file), 0, 2, 100, circuits))
                .house());
    }

    private static Event event(int second, double watts) {
        return new Event(Instant.ofEpochSecond(second), watts);
    }

    @Test
    void eventScoresAddUpAcrossHouses() {
        assertThat(new EventScores(5, 4, 3, 200, 100).plus(new EventScores(1, 2, 7, 30, 40)))
                .isEqualTo(new EventScores(6, 6, 10, 230, 140));
    }
}
