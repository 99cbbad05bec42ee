package org.nilm.events.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.nilm.data.support.Run;

class RunningMedianTest {
    @Test
    void agreesWithSortingEachWindow() {
        float[] choices = {0f, -0f, -3, 5, 5.5f, 2000};
        SplittableRandom random = new SplittableRandom(1);
        float[] values = new float[200];
        for (int i = 0; i < values.length; i++) {
            values[i] = choices[random.nextInt(choices.length)];
        }
        Run run = new Run(7, 190);
        for (int radius : new int[] {0, 1, 4, 300}) {
            float[] medians = RunningMedian.of(values, run, radius);
            for (int i = run.from(); i < run.to(); i++) {
                float[] window = new float[2 * radius + 1];
                for (int j = 0; j < window.length; j++) {
                    window[j] = values[Math.max(run.from(), Math.min(run.to() - 1, i - radius + j))];
                }
                Arrays.sort(window);
                assertThat(medians[i - run.from()]).isEqualTo(window[radius]);
            }
        }
    }
}
