package org.nilm.eval.internal.disaggregation.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.nilm.data.support.Run;
import org.nilm.eval.metrics.Score;

class HouseRanksTest {
    @Test
    void barsJoinTheLongestRunsInWhichNoTwoDiffer() {
        double[] ranks = {1, 1.5, 2.2, 2.4, 4, 6, 6.9};

        assertThat(HouseRanks.groups(ranks.length, (first, second) -> ranks[second] - ranks[first] >= 1))
                .containsExactly(new Run(0, 2), new Run(1, 4), new Run(5, 7));
    }

    @Test
    void aPairThatNoBarCanJoinIsNamed() {
        List<String> names = List.of("a", "b", "c");

        assertThat(HouseRanks.unjoined(names, (first, second) -> first == 0 && second == 1))
                .endsWith("do not differ either: a and c.");
        assertThat(HouseRanks.unjoined(names, (first, second) -> first == 0 && second == 2))
                .isEmpty();
    }

    @Test
    void aSignificantPIsNotRoundedUpToTheLevel() {
        assertThat(Leaderboard.shown(Score.of(0.0497)).text()).isEqualTo("0.049");
        assertThat(Leaderboard.shown(Score.of(0.05)).text()).isEqualTo("0.050");
    }

    @Property(seed = "1")
    void noBarJoinsTwoThatDiffer(@ForAll long pairs) {
        BiPredicate<Integer, Integer> differ = (first, second) -> ((pairs >> (8 * first + second)) & 1) == 1;

        for (Run bar : HouseRanks.groups(8, differ)) {
            for (int first = bar.from(); first < bar.to(); first++) {
                for (int second = first + 1; second < bar.to(); second++) {
                    assertThat(differ.test(first, second)).isFalse();
                }
            }
        }
    }
}
