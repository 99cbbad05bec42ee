package org.nilm.eval.support.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Measures, on simulated errors of known mean, how often intervals cover it and how often equal pipelines are called different. */
class CoverageTest {
    private static final int RUNS = 3000;
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private final Random random = new Random(1);

    /** Errors with a mean of 1, made from standard normal values. Their skewness is 1.75 and 2. */
    private enum Errors {
        LOGNORMAL,
        EXPONENTIAL;

        double of(double normal) {
            return this == LOGNORMAL ? Math.exp(normal / 2 - 0.125) : -Math.log(NORMAL.cumulativeProbability(-normal));
        }
    }

    private double[] normals(int units, double correlation) {
        double[] values = new double[units];
        for (int i = 0; i < units; i++) {
            values[i] = i == 0
                    ? random.nextGaussian()
                    : correlation * values[i - 1] + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
        }
        return values;
    }

    private double[] errors(Errors kind, int units, double correlation) {
        return Arrays.stream(normals(units, correlation)).map(kind::of).toArray();
    }

    private static double percent(BooleanSupplier event) {
        return 100.0
                * IntStream.range(0, RUNS).filter(run -> event.getAsBoolean()).count()
                / RUNS;
    }

    private static boolean covers(AnalysisUnit unit, double[] values, double truth) {
        Interval interval = unit.interval(values).orElseThrow();
        return interval.low() <= truth && truth <= interval.high();
    }

    @ParameterizedTest
    @CsvSource({
        "HOUSE,5,0",
        "HOUSE,10,0",
        "HOUSE,30,0",
        "DAY,6,0",
        "DAY,6,0.5",
        "DAY,10,-0.5",
        "DAY,10,0",
        "DAY,10,0.5",
        "DAY,30,-0.5",
        "DAY,30,0",
        "DAY,30,0.5"
    })
    void intervalsCoverAndEqualPipelinesAreSeldomCalledDifferent(AnalysisUnit unit, int units, double correlation) {
        for (Errors kind : Errors.values()) {
            double covered = percent(() -> covers(unit, errors(kind, units, correlation), 1));
            double different = percent(() -> {
                double[] other = errors(kind, units, correlation);
                return unit.p(MathArrays.ebeSubtract(errors(kind, units, correlation), other)) < Significance.LEVEL;
            });
            assertThat(covered).as("%s", kind).isBetween(92.0, 99.0);
            assertThat(different).as("%s", kind).isLessThanOrEqualTo(7);
        }
    }

    /** So few days cannot show that they alternate, so their interval errs on the wide side. */
    @Test
    void sixAlternatingDaysAreCoveredGenerously() {
        double share = percent(() -> covers(AnalysisUnit.DAY, errors(Errors.LOGNORMAL, 6, -0.5), 1));
        assertThat(share).isBetween(95.0, 99.5);
    }

    @Test
    void fewerUnitsGetNoInterval() {
        assertThat(AnalysisUnit.DAY.interval(errors(Errors.LOGNORMAL, 5, 0))).isEmpty();
        assertThat(AnalysisUnit.HOUSE.interval(errors(Errors.LOGNORMAL, 4, 0))).isEmpty();
    }

    /** Each day has hits of mean 100 and mistakes of mean 50, so F1 is 200 / 250. */
    @ParameterizedTest
    @CsvSource({"10,-0.5", "10,0.5", "30,-0.5", "30,0.5"})
    void theIntervalOfF1Covers(int days, double correlation) {
        double share = percent(() -> {
            double[] hits = MathArrays.scale(200, errors(Errors.EXPONENTIAL, days, correlation));
            double[] mistakes = MathArrays.scale(50, errors(Errors.LOGNORMAL, days, correlation));
            return covers(
                    AnalysisUnit.DAY,
                    Jackknife.pseudoValues(List.of(new Jackknife.Ratio(hits, MathArrays.ebeAdd(hits, mistakes)))),
                    0.8);
        });
        assertThat(share).isBetween(92.0, 99.0);
    }

    @ParameterizedTest
    @CsvSource({"5,3", "5,6", "10,3", "30,6"})
    void friedmansTestHoldsItsLevel(int houses, int pipelines) {
        double share = percent(() -> Friedman.of(Stream.generate(() -> errors(Errors.LOGNORMAL, pipelines, 0))
                                .limit(houses)
                                .toArray(double[][]::new))
                        .p()
                < Significance.LEVEL);
        assertThat(share).isBetween(2.0, 7.0);
    }

    /** A test that never rejects would pass the others. */
    @ParameterizedTest
    @EnumSource(AnalysisUnit.class)
    void twiceTheErrorIsFoundInThirtyUnits(AnalysisUnit unit) {
        double share = percent(() -> unit.p(MathArrays.ebeSubtract(
                        MathArrays.scale(2, errors(Errors.LOGNORMAL, 30, 0)), errors(Errors.LOGNORMAL, 30, 0)))
                < Significance.LEVEL);
        assertThat(share).isGreaterThan(90);
    }
}
