package org.nilm.features.support.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class RollingTest {
    @Property(seed = "1")
    void extremesMatchBruteForce(
            @ForAll @Size(min = 1, max = 40) int[] values, @ForAll @IntRange(min = 1, max = 50) int span) {
        Rolling max = Rolling.max(values, span);
        Rolling min = Rolling.min(values, span);
        for (int i = 0; i < values.length; i++) {
            assertThat(max.before(i))
                    .isEqualTo(window(values, i - span, i).max().orElseThrow());
            assertThat(max.after(i)).isEqualTo(window(values, i, i + span).max().orElseThrow());
            assertThat(min.before(i))
                    .isEqualTo(window(values, i - span, i).min().orElseThrow());
            assertThat(min.after(i)).isEqualTo(window(values, i, i + span).min().orElseThrow());
        }
    }

    @Test
    void openingRemovesOnlyShortPeaks() {
        assertThat(Rolling.opening(new int[] {1, 1, 9, 9, 1, 5, 5, 5, 1}, 2))
                .containsExactly(1, 1, 1, 1, 1, 5, 5, 5, 1);
    }

    @Test
    void closingFillsOnlyShortDips() {
        assertThat(Rolling.closing(new int[] {9, 9, 1, 1, 9, 5, 5, 5, 9}, 2))
                .containsExactly(9, 9, 9, 9, 9, 5, 5, 5, 9);
    }

    @Test
    void meansCountOnlySamplesWithinTheSignal() {
        Sums sums = new Sums(4, i -> 10 * (i + 1));
        assertThat(new float[] {sums.mean(-5, 1), sums.mean(1, 2), sums.mean(2, 9)})
                .containsExactly(15, 25, 35);
    }

    private static IntStream window(int[] values, int first, int last) {
        return Arrays.stream(values, Math.max(0, first), Math.min(values.length, last + 1));
    }
}
