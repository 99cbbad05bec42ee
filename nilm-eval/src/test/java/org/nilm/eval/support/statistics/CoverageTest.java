package org.nilm.eval.support.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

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
        return percent(RUNS, event);
    }

    private static double percent(int runs, BooleanSupplier event) {
        return 100.0
                * IntStream.range(0, runs).filter(run -> event.getAsBoolean()).count()
                / runs;
    }

    private static boolean covers(AnalysisUnit unit, double[] values, double truth) {
        Interval interval = unit.interval(values).orElseThrow();
        return interval.low() <= truth && truth <= interval.high();
    }

    /** Six days that alternate are covered near the upper limit, and six that are alike are called different near the limit. */
    private static int runs(int units, boolean nearTheLimit) {
        return units == 6 && nearTheLimit ? 10 * RUNS : RUNS;
    }

    static Stream<Arguments> samples() {
        return Stream.concat(
                IntStream.of(5, 6, 10, 30).mapToObj(houses -> Arguments.of(AnalysisUnit.HOUSE, houses, 0)),
                IntStream.of(6, 10, 30)
                        .boxed()
                        .flatMap(days -> Stream.of(-0.5, 0.0, 0.5)
                                .map(correlation -> Arguments.of(AnalysisUnit.DAY, days, correlation))));
    }

    static Stream<Arguments> samplesWithATest() {
        return samples().filter(sample -> (int) sample.get()[1] >= ((AnalysisUnit) sample.get()[0]).neededFor(1));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void intervalsCover(AnalysisUnit unit, int units, double correlation) {
        for (Errors kind : Errors.values()) {
            double share =
                    percent(runs(units, correlation < 0), () -> covers(unit, errors(kind, units, correlation), 1));
            assertThat(share).as("%s", kind).isBetween(92.0, 99.0);
        }
    }

    /** Against a rival that errs alike the differences are symmetric, and against a steady one of the same mean they are skewed. */
    @ParameterizedTest
    @MethodSource("samplesWithATest")
    void equalPipelinesAreSeldomCalledDifferent(AnalysisUnit unit, int units, double correlation) {
        double[] steady = DoubleStream.generate(() -> 1).limit(units).toArray();
        for (Errors kind : Errors.values()) {
            for (Supplier<double[]> rival :
                    List.<Supplier<double[]>>of(() -> errors(kind, units, correlation), () -> steady)) {
                double share = percent(
                        runs(units, correlation > 0),
                        () -> unit.p(MathArrays.ebeSubtract(errors(kind, units, correlation), rival.get()))
                                < Significance.LEVEL);
                assertThat(share).as("%s", kind).isLessThanOrEqualTo(7);
            }
        }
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
