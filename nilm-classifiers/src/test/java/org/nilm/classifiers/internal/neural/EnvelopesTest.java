package org.nilm.classifiers.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class EnvelopesTest {
    @Property(seed = "1")
    void theMinimumIsThatOfEachWindow(@ForAll @Size(max = 60) int[] values, @ForAll @IntRange(max = 40) int radius) {
        int[] expected = IntStream.range(0, values.length)
                .map(i -> Arrays.stream(values, Math.max(0, i - radius), Math.min(values.length, i + radius + 1))
                        .min()
                        .orElseThrow())
                .toArray();
        assertThat(Envelopes.minimum(values, radius)).isEqualTo(expected);
    }

    @Test
    void onlyPulsesNarrowerThanTheWindowAreShavedOff() {
        assertThat(Envelopes.withoutPulses(new int[] {1, 1, 9, 9, 1, 5, 7, 5, 1, 1}, 1))
                .containsExactly(1, 1, 1, 1, 1, 5, 5, 5, 1, 1);
    }
}
