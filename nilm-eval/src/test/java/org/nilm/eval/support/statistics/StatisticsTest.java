package org.nilm.eval.support.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nilm.eval.metrics.Score;

/** Expected values are SciPy 1.10.1's and NumPy's, except where worked by hand. */
class StatisticsTest {
    @Test
    void wilcoxonIsExactForFewPairs() {
        assertThat(Significance.wilcoxon(new double[] {6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75}))
                .isCloseTo(0.041259765625, within(1e-12));
    }

    @Test
    void wilcoxonWithTiesAndAZeroEqualsThePermutationTest() {
        assertThat(Significance.wilcoxon(new double[] {1, 2, 2, -2, 3, 3, -1, 5, 0, 7}))
                .isCloseTo(0.05078125, within(1e-12));
        assertThat(Significance.wilcoxon(new double[] {0, 0})).isEqualTo(1);
    }

    @Test
    void wilcoxonIsApproximateForManyPairs() {
        assertThat(Significance.wilcoxon(
                        IntStream.range(0, 80).mapToDouble(i -> i * 37 % 23 - 9).toArray()))
                .isCloseTo(0.02688835357211165, within(1e-10));
    }

    @Test
    void theTestsDirectionFollowsRanksAndNotTheMean() {
        assertThat(Significance.leansPositive(new double[] {1, 2, 3, -100, 0})).isTrue();
        assertThat(Significance.leansPositive(new double[] {1, 2, -100})).isFalse();
    }

    @Test
    void holmByHand() {
        assertThat(Significance.holm(new double[] {0.04, 0.01, 0.03, 0.6}))
                .containsExactly(new double[] {0.09, 0.04, 0.09, 0.6}, within(1e-12));
    }

    @Test
    void spearmanHandlesTiesAndLeavesOutUndefinedPairs() {
        List<Score> first =
                DoubleStream.of(1, 2, 3, 4, 5, 6, 7).mapToObj(Score::of).toList();
        List<Score> second = Stream.concat(
                        DoubleStream.of(5, 6, 7, 8, 7, 3).mapToObj(Score::of), Stream.of(Score.undefined("none")))
                .toList();
        assertThat(Significance.spearman(first, second).value()).isCloseTo(0.028988551782622423, within(1e-12));
    }

    private static Optional<BlockBootstrap.Interval> meanInterval(double... days) {
        return BlockBootstrap.interval(
                new int[] {days.length},
                draws -> IntStream.range(0, days.length)
                                .mapToDouble(day -> days[day] * draws[0][day])
                                .sum()
                        / days.length);
    }

    /** NumPy, with 400,000 resamples in circular blocks of three, gives 7.4 to 11.45. Single days would give about 6.6 to 12.8. */
    @Test
    void theBootstrapDrawsBlocks() {
        BlockBootstrap.Interval interval = meanInterval(
                        3, 9, 4, 20, 7, 1, 12, 5, 8, 30, 2, 6, 11, 4, 15, 9, 7, 3, 22, 10)
                .orElseThrow();
        assertThat(interval.low()).isCloseTo(7.4, within(0.2));
        assertThat(interval.high()).isCloseTo(11.45, within(0.2));
    }

    @Test
    void withThreeDaysItIsThePlainBootstrapAndWithFewerNone() {
        assertThat(meanInterval(3, 9, 4)).contains(new BlockBootstrap.Interval(3, 9));
        assertThat(meanInterval(3, 9)).isEmpty();
    }

    /** The figures are those of SciPy's friedmanchisquare and studentized_range. */
    @Test
    void friedmansTestAgreesWithSciPyAlsoWithTies() {
        Friedman test = Friedman.of(
                new double[][] {{3, 5, 9, 9}, {2, 1, 8, 7}, {4, 6, 5, 12}, {1, 1, 3, 4}, {7, 9, 8, 20}, {2, 4, 6, 5}});

        assertThat(test.meanRanks())
                .containsExactly(new double[] {1.25, 2.0833333, 3.0833333, 3.5833333}, within(1e-6));
        assertThat(test.statistic()).isCloseTo(12.103448275862071, within(1e-9));
        assertThat(test.p()).isCloseTo(0.007037062327454048, within(1e-10));
        assertThat(test.criticalDifference()).isCloseTo(2.569031772546482 * Math.sqrt(4 * 5 / 36.0), within(1e-5));
        assertThat(Friedman.criticalRange(2) / Math.sqrt(2)).isCloseTo(1.959964, within(1e-5));
        assertThat(Friedman.criticalRange(30) / Math.sqrt(2)).isCloseTo(3.748578, within(1e-5));
        assertThat(Friedman.of(new double[][] {{1, 1, 1}, {2, 2, 2}}).p()).isEqualTo(1);
    }
}
