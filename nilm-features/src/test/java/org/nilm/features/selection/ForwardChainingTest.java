package org.nilm.features.selection;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.nilm.features.selection.ForwardChaining.Fold;

class ForwardChainingTest {
    @Test
    void eachBlockIsTestedOnAllBeforeIt() {
        assertThat(ForwardChaining.folds(10, 20, 4))
                .containsExactly(new Fold(10, 12, 15), new Fold(10, 15, 17), new Fold(10, 17, 20));
    }

    @Test
    void aShortSpanGivesFewerFoldsButNoEmptyOne() {
        assertThat(ForwardChaining.folds(0, 3, 12)).containsExactly(new Fold(0, 1, 2), new Fold(0, 2, 3));
        assertThat(ForwardChaining.folds(0, 1, 12)).isEmpty();
    }
}
