package org.nilm.events.detectors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class GlrTest {
    @Property(tries = 30, seed = "1")
    void marksWhatTheDefinitionDoes(@ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int window) {
        SplittableRandom random = new SplittableRandom(seed);
        float[] watts = new float[500];
        int level = 0;
        for (int i = 0; i < watts.length; i++) {
            level = random.nextInt(20) == 0 ? random.nextInt(300) : level;
            watts[i] = level + random.nextInt(640) / 16f;
        }
        Glr options = new Glr();
        BitSet marks = new BitSet();
        new Glr.Ballot(options, window).mark(watts, window, watts.length - window, marks);

        double[] ratios = new double[watts.length];
        int[] votes = new int[watts.length];
        for (int at = window; at < watts.length - window; at++) {
            double ratio = window * Math.log(variance(watts, at - window, at + window))
                    - window / 2.0 * Math.log(variance(watts, at - window, at) * variance(watts, at, at + window));
            boolean large = Math.abs(mean(watts, at, at + window) - mean(watts, at - window, at)) >= 25;
            ratios[at] = large && ratio >= options.threshold() ? ratio : 0;
            int winner = IntStream.rangeClosed(at - window + 1, at)
                    .reduce((one, other) -> ratios[other] > ratios[one] ? other : one)
                    .orElseThrow();
            votes[winner] += ratios[winner] > 0 ? 1 : 0;
        }
        assertThat(marks.stream().toArray())
                .isNotEmpty()
                .isEqualTo(IntStream.range(0, votes.length)
                        .filter(at -> votes[at] >= options.votes() * window)
                        .toArray());
    }

    private static double mean(float[] watts, int from, int to) {
        return IntStream.range(from, to).mapToDouble(i -> watts[i]).average().orElseThrow();
    }

    private static double variance(float[] watts, int from, int to) {
        double mean = mean(watts, from, to);
        return 2.5 * 2.5
                + IntStream.range(from, to)
                        .mapToDouble(i -> Math.pow(watts[i] - mean, 2))
                        .average()
                        .orElseThrow();
    }
}
