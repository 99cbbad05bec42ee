package org.nilm.classifiers.internal.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;

class LookAlikesTest {
    @Test
    void theyRaiseTheMainsOnSomeDaysAndAreNeverTaughtAsOffForATargetThatTheyMayHold() {
        int size = 40 * 1440;
        float[] quiet = new float[size];
        Arrays.fill(quiet, 100);
        Segment house = new Segment(
                "h", Mains.of(new Grid(Instant.EPOCH, Duration.ofMinutes(1), size), quiet), new float[2][size]);
        Segment mixed = LookAlikes.mixedInto(
                        new TrainingSet(
                                Duration.ofMinutes(1),
                                List.of(new Target("kettle", 2000), new Target("toaster", 50)),
                                List.of(house)),
                        1)
                .segments()
                .get(0);
        int[] raised = IntStream.range(0, size)
                .filter(i -> mixed.mains().power()[i] > 100)
                .toArray();
        assertThat(raised.length).isBetween(size / 20, size / 2);
        assertThat(Arrays.stream(raised))
                .allMatch(i -> mixed.truth()[0][i] == 0 && Float.isNaN(mixed.truth()[1][i]))
                .anyMatch(i -> mixed.mains().power()[i] > 2000);
        assertThat(house.mains().power()).containsOnly(100);
    }
}
