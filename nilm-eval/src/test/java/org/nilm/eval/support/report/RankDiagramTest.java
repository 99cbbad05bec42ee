package org.nilm.eval.support.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.nilm.data.support.Run;

class RankDiagramTest {
    @Test
    void barsJoinTheLongestRunsWithinTheCriticalDifference() {
        assertThat(RankDiagram.groups(new double[] {1, 1.5, 2.2, 2.4, 4, 6, 6.9}, 1))
                .containsExactly(new Run(0, 2), new Run(1, 4), new Run(5, 7));
    }
}
