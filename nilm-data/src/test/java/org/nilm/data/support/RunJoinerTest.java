package org.nilm.data.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RunJoinerTest {
    private static final float GAP = Float.NaN;

    @Test
    void bridgesShortPausesButNoGap() {
        float[] watts = {0, 50, 0, 0, 60, 0, 0, 0, 70, GAP, 80, 90, 49};

        assertThat(RunJoiner.runs(watts, 50, 2, 1)).containsExactly(new Run(1, 5), new Run(8, 9), new Run(10, 12));
        assertThat(RunJoiner.runs(watts, 50, 2, 2)).containsExactly(new Run(1, 5), new Run(10, 12));
        assertThat(RunJoiner.runs(watts, 50, 3, 1)).containsExactly(new Run(1, 9), new Run(10, 12));
    }

    @Property(seed = "1")
    void agreesWithARegularExpressionHoweverItIsFed(
            @ForAll long seed, @ForAll @IntRange(max = 4) int pause, @ForAll @IntRange(min = 1, max = 5) int shortest) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder states = new StringBuilder();
        float[] watts = new float[80];
        for (int i = 0; i < watts.length; i++) {
            states.append("111000000-".charAt(random.nextInt(10)));
            watts[i] = states.charAt(i) == '-' ? GAP : states.charAt(i) == '1' ? 100 : 0;
        }
        List<Run> found = new ArrayList<>();
        RunJoiner joiner = new RunJoiner(50, pause, shortest, found::add);
        int cut = random.nextInt(watts.length);
        joiner.add(Arrays.copyOfRange(watts, 0, cut));
        joiner.add(Arrays.copyOfRange(watts, cut, watts.length));
        joiner.finish();

        assertThat(found)
                .isEqualTo(Pattern.compile("1(0{0," + pause + "}1)*")
                        .matcher(states)
                        .results()
                        .map(match -> new Run(match.start(), match.end()))
                        .filter(run -> run.length() >= shortest)
                        .toList());
    }

    @Test
    void runsThatOverlapOrNearlyTouchBecomeOne() {
        List<Run> runs = List.of(new Run(80, 90), new Run(0, 50), new Run(10, 20), new Run(59, 70));

        assertThat(RunJoiner.union(runs, 10)).containsExactly(new Run(0, 70), new Run(80, 90));
        assertThat(RunJoiner.union(List.of(new Run(0, 5), new Run(5, 8), new Run(7, 9)), 0))
                .containsExactly(new Run(0, 5), new Run(5, 9));
    }
}
