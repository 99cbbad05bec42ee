package org.nilm.eval.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.Grid;
import org.nilm.data.targets.Thresholds;

class MetricTest {
    private static final float GAP = Float.NaN;
    private static final Thresholds.Rule PLAIN = new Thresholds.Rule(50, Duration.ZERO, Duration.ZERO);

    /** Hourly samples from 21:00 UTC, so that the fourth starts a new day. */
    private static DailyTallies score(float[] truth, float[] estimate, Thresholds.Rule rule, ZoneId zone, int chunk) {
        Grid grid = new Grid(Instant.parse("2022-01-01T21:00:00Z"), Duration.ofHours(1), truth.length);
        Scorer scorer = new Scorer(grid, zone, rule);
        for (Grid part : grid.chunks(chunk)) {
            int from = (int) grid.indexOf(part.start());
            scorer.add(
                    part,
                    Arrays.copyOfRange(truth, from, from + part.size()),
                    Arrays.copyOfRange(estimate, from, from + part.size()));
        }
        return scorer.finish();
    }

    private static DailyTallies score(float[] truth, float[] estimate) {
        return score(truth, estimate, PLAIN, ZoneOffset.UTC, 100);
    }

    /** Errors are 60, -20, 100, -50, 0 and 10; the true energy is 350 and the estimated 450. MCC is scikit-learn's. */
    @ParameterizedTest
    @CsvSource({
        "MAE,40",
        "RMSE,52.599113",
        "SAE,0.285714",
        "DAILY_ENERGY_ERROR,90",
        "NDE,0.316190",
        "NEP,0.685714",
        "MATCH_RATE,0.538462",
        "TECA,0.657143",
        "PRECISION,0.666667",
        "RECALL,0.666667",
        "F1,0.666667",
        "MCC,0.333333"
    })
    void agreesWithHandCalculation(StandardMetric metric, double expected) {
        DailyTallies tallies =
                score(new float[] {0, 100, 200, 50, 0, 0, GAP, 900}, new float[] {60, 80, 300, 0, 0, 10, 900, GAP});
        assertThat(metric.of(tallies).value()).isCloseTo(expected, within(1e-6));
    }

    @Test
    void aRunThatLastsToTheEndCounts() {
        float[] watts = {0, 50, 0, 100};
        Usage.Meter meter = new Usage.Meter(new Grid(Instant.EPOCH, Duration.ofHours(1), 4), 50);
        meter.add(watts);

        assertThat(score(watts, watts).total().hits()).isEqualTo(2);
        assertThat(meter.finish()).isEqualTo(new Usage(4, 150, 2, 150, 2));
    }

    @Test
    void anUndefinedScoreHasAReasonAndStaysOutOfMeans() {
        DailyTallies neverOn = score(new float[] {0, 0}, new float[] {0, 0});
        DailyTallies missed = score(new float[] {100, 0}, new float[] {0, 0});
        DailyTallies found = score(new float[] {100, 0}, new float[] {100, 0});
        assertThat(StandardMetric.F1.of(neverOn).reason()).isEqualTo("the target is never on");
        assertThat(StandardMetric.NEP.of(neverOn).reason()).isEqualTo("the target used no energy");
        assertThat(StandardMetric.PRECISION.of(missed).reason()).isEqualTo("the estimate is never on");
        assertThat(StandardMetric.F1.over(List.of(neverOn, missed, found)).value())
                .isEqualTo(0.5);
        assertThat(StandardMetric.PRECISION
                        .over(List.of(neverOn, missed, found))
                        .value())
                .isEqualTo(0.5);
    }

    @Test
    void tecaPoolsTargets() {
        List<DailyTallies> both =
                List.of(score(new float[] {300}, new float[] {300}), score(new float[] {100}, new float[] {0}));
        assertThat(StandardMetric.TECA.over(both).value()).isEqualTo(1 - 100.0 / 800);
    }

    @Test
    void daysFollowTheHousesZone() {
        float[] ones = {1, 1, 1, 1};
        assertThat(score(ones, ones, PLAIN, ZoneId.of("Europe/Berlin"), 100)
                        .days()
                        .values())
                .extracting(Tally::samples)
                .containsExactly(2L, 2L);
    }

    @Test
    void shortSpellsAreBridgedAndDroppedOnBothSidesButNotAcrossGaps() {
        Thresholds.Rule rule = new Thresholds.Rule(50, Duration.ofHours(3), Duration.ofHours(2));
        float[] truth = {99, 0, 99, 0, 0, 99, 99, GAP, 99, 0, 0, 0};
        float[] estimate = {99, 99, 99, 0, 0, 0, 0, 0, 0, 99, 0, 99};
        Tally total = score(truth, estimate, rule, ZoneOffset.UTC, 2).total();
        assertThat(new long[] {total.hits(), total.falseAlarms(), total.misses()})
                .containsExactly(3, 3, 0);
    }

    @Property(seed = "1")
    void chunkSizeChangesNothing(
            @ForAll @Size(min = 2, max = 90) List<@IntRange(min = -10, max = 120) Integer> values,
            @ForAll @IntRange(min = 1, max = 30) int chunk) {
        float[] truth = new float[values.size() / 2];
        float[] estimate = new float[truth.length];
        for (int i = 0; i < truth.length; i++) {
            truth[i] = values.get(i) < 0 ? GAP : values.get(i);
            estimate[i] = values.get(truth.length + i);
        }
        Thresholds.Rule rule = new Thresholds.Rule(50, Duration.ofHours(2), Duration.ofHours(2));
        assertThat(score(truth, estimate, rule, ZoneOffset.UTC, chunk))
                .isEqualTo(score(truth, estimate, rule, ZoneOffset.UTC, 100));
    }

    @Test
    void usageJoinsSpellsLessThanAMinuteApart() {
        Usage.Meter meter = new Usage.Meter(new Grid(Instant.EPOCH, Duration.ofSeconds(30), 8), 50);
        meter.add(new float[] {100, 0, 200});
        meter.add(new float[] {0, 0, 300, GAP, GAP});
        Usage usage = meter.finish();
        assertThat(usage.activations()).isEqualTo(2);
        assertThat(usage.onWatts().value()).isCloseTo(200, within(1e-9));
        assertThat(usage.minutesOn().value()).isCloseTo(0.75, within(1e-9));
        assertThat(usage.meanWatts().value()).isCloseTo(100, within(1e-9));
    }
}
