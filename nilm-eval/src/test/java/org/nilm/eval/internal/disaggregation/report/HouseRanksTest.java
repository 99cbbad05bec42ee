package org.nilm.eval.internal.disaggregation.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BiPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.nilm.data.support.Run;

class HouseRanksTest {
    @Test
    void barsJoinTheLongestRunsInWhichNoTwoDiffer() {
        double[] ranks = {1, 1.5, 2.2, 2.4, 4, 6, 6.9};

        assertThat(HouseRanks.groups(ranks.length, (first, second) -> ranks[second] - ranks[first] >= 1))
                .containsExactly(new Run(0, 2), new Run(1, 4), new Run(5, 7));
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
