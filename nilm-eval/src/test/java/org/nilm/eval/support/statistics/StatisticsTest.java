package org.nilm.eval.support.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.stat.StatUtils;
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

    private static double[] ends(Optional<Interval> interval) {
        return new double[] {
            interval.orElseThrow().low(), interval.orElseThrow().high()
        };
    }

    /** Student's is 19 ± 2.5706 √6, or 13.3 to 24.7. NumPy narrows it by 4 % for a correlation of -0.04. */
    @Test
    void alternatingDaysGetNearlyStudentsInterval() {
        assertThat(ends(AnalysisUnit.DAY.interval(new double[] {24, 14, 24, 14, 24, 14})))
                .containsExactly(new double[] {13.476, 24.524}, within(1e-3));
    }

    /** NumPy's, with the variance from the matrix of correlations and Hall's cubic solved numerically. */
    @Test
    void intervalsAndTheTestOfDaysAgreeWithNumPy() {
        double[] values = {3, 9, 4, 20, 7, 1, 12, 5, 8, 30, 2, 6, 11, 4, 15, 9, 7, 3, 22, 10};

        assertThat(ends(AnalysisUnit.DAY.interval(values)))
                .containsExactly(new double[] {6.4926105, 13.6116673}, within(1e-6));
        assertThat(ends(AnalysisUnit.HOUSE.interval(values)))
                .containsExactly(new double[] {5.9261243, 14.4322837}, within(1e-6));
        assertThat(AnalysisUnit.DAY.p(
                        Arrays.stream(values).map(value -> value - 8).toArray()))
                .isCloseTo(0.3261868, within(1e-6));
    }

    /** n units of one sign have the chance 2 / 2ⁿ, which Holm multiplies by the number of comparisons. */
    @Test
    void theUnitsNeededFollowFromTheSmallestP() {
        assertThat(IntStream.of(1, 3, 10, 136).map(AnalysisUnit.HOUSE::neededFor))
                .containsExactly(6, 7, 9, 13);
        assertThat(AnalysisUnit.DAY.p(new double[] {5, 5, 5, 5, 5, 5})).isEqualTo(2.0 / 64);
        assertThat(AnalysisUnit.DAY.p(new double[6])).isEqualTo(1);
    }

    @Property(seed = "1")
    void theTestOfDaysRejectsWhatTheirIntervalExcludes(
            @ForAll @Size(min = 6, max = 30) List<@IntRange(min = -20, max = 60) Integer> days) {
        double[] values = days.stream().mapToDouble(day -> day).toArray();
        Interval interval = AnalysisUnit.DAY.interval(values).orElseThrow();

        assertThat(StatUtils.mean(values)).isBetween(interval.low(), interval.high());
        assertThat(AnalysisUnit.DAY.p(values) < 0.05).isEqualTo(interval.low() > 0 || interval.high() < 0);
    }

    @Property(seed = "1")
    void unitsThatWeighAlikeAreTheirOwnPseudoValues(
            @ForAll @Size(min = 2, max = 30) List<@IntRange(max = 500) Integer> days) {
        double[] values = days.stream().mapToDouble(day -> day).toArray();
        double[] samples = days.stream().mapToDouble(day -> 24).toArray();

        assertThat(Jackknife.pseudoValues(List.of(new Jackknife.Ratio(
                        Arrays.stream(values).map(value -> 24 * value).toArray(), samples))))
                .containsExactly(values, within(1e-9));
    }

    /** The first house has targets at 2 and 4 and the second one at 9. Without each the mean of 5 is 9 and 3. */
    @Test
    void aHouseIsLeftOutWithItsTargets() {
        assertThat(Jackknife.pseudoValues(List.of(
                        new Jackknife.Ratio(new double[] {2, 0}, new double[] {1, 0}),
                        new Jackknife.Ratio(new double[] {8, 0}, new double[] {2, 0}),
                        new Jackknife.Ratio(new double[] {0, 9}, new double[] {0, 1}))))
                .containsExactly(2, 8);
    }

    /** SciPy's friedmanchisquare gives 12.1034, which makes F = 5 × 12.1034 / (18 - 12.1034). */
    @Test
    void friedmansTestTakesImanAndDavenportsFormAlsoWithTies() {
        Friedman test = Friedman.of(
                new double[][] {{3, 5, 9, 9}, {2, 1, 8, 7}, {4, 6, 5, 12}, {1, 1, 3, 4}, {7, 9, 8, 20}, {2, 4, 6, 5}});

        assertThat(test.meanRanks())
                .containsExactly(new double[] {1.25, 2.0833333, 3.0833333, 3.5833333}, within(1e-6));
        assertThat(test.statistic()).isCloseTo(10.263157894736848, within(1e-9));
        assertThat(test.p()).isCloseTo(0.0006331723739521074, within(1e-10));
        assertThat(Friedman.of(new double[][] {{1, 1, 1}, {2, 2, 2}}).p()).isEqualTo(1);
    }

    /** Each further house repeats the first one's order with the chance 1 / 3!. */
    @Test
    void housesThatAllAgreeGetTheirExactChance() {
        assertThat(Friedman.of(new double[][] {{1, 2, 3}, {1, 2, 3}, {1, 2, 3}}).p())
                .isCloseTo(1.0 / 36, within(1e-12));
    }
}
