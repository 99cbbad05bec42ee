package org.nilm.classifiers.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class ConfusionMatrixTest {
    @Test
    void scoresFollowTheirDefinitions() {
        ConfusionMatrix confusion = new ConfusionMatrix(3);
        for (int[] pair : new int[][] {{0, 0}, {0, 0}, {0, 1}, {0, 1}, {1, 1}}) {
            confusion.add(pair[0], pair[1]);
        }
        assertThat(confusion.accuracy()).isEqualTo(0.6);
        assertThat(confusion.recall(0)).isEqualTo(0.5);
        assertThat(confusion.precision(1)).isEqualTo(1 / 3.0);
        assertThat(confusion.f1(2)).isNaN();
        assertThat(confusion.macroF1()).isCloseTo((2 / 3.0 + 0.5) / 2, within(1e-12));
    }

    @Test
    void specificityCountsTheRowsOfAllOtherClasses() {
        ConfusionMatrix counts = new ConfusionMatrix(3);
        counts.add(0, 0, 6);
        counts.add(0, 1, 2);
        counts.add(2, 0, 1);
        counts.add(2, 1, 1);
        counts.add(1, 1, 50);
        assertThat(counts.specificity(1)).isCloseTo(0.7, Offset.offset(1e-12));
    }
}
